<script lang="ts">
  import { describeFault } from '../../src-core/base/errors';
  import { formatPath, valueAt, type Path } from '../../src-core/base/paths';
  import type { Field } from '../../src-core/base/schema/fields';
  import { childFields, circumstancesOf } from '../../src-core/case/field-tree';
  import FieldEditor from './FieldEditor.svelte';
  import LeafField from './LeafField.svelte';
  import { starterOf, switchVariant, variantOf, type FormContext } from './editing';

  const { field, path, form }: { field: Field; path: Path; form: FormContext } = $props();

  const KEPT_IN_SIGHT: (string | number)[] = [
    'pressure',
    'meanFreePath',
    'rarefaction',
    'gradient',
    'accuracy',
    'order',
    'nodes',
  ];
  const key = $derived(formatPath(path));
  const value = $derived(valueAt(form.draft, path));
  const faulty = (name: string | number): boolean =>
    form.problems.some((problem) => problem.key === formatPath([...path, name]));
  // A field that does not apply still shows while it is at fault, so that it can be cleared.
  const children = $derived(
    childFields(field, value)
      .filter(([name]) => name !== 'type' || field.kind === 'group')
      .filter(
        ([name, child]) =>
          (child.when?.(circumstancesOf(form.draft, path)) ?? true) ||
          faulty(name) ||
          (KEPT_IN_SIGHT.includes(name) && valueAt(value, [name]) !== undefined),
      ),
  );
  const advanced = $derived(children.filter(([, child]) => child.advanced));
  const problem = $derived(
    form.problems.find(
      (candidate) => candidate.key === key || (field.kind === 'variant' && candidate.key === `${key}.type`),
    ),
  );
  /** While a group is left out, the fields in it have no place to show their faults. */
  const inner = $derived(form.problems.find((candidate) => candidate.key.startsWith(`${key}.`)));
  const isItem = $derived(typeof path.at(-1) === 'number');

  let open = $state(false);
  $effect(() => {
    if (advanced.some(([name]) => faulty(name))) open = true;
  });
</script>

{#snippet editors(fields: [string | number, Field][])}
  {#each fields as [name, child] (name)}
    <FieldEditor field={child} path={[...path, name]} {form} />
  {/each}
{/snippet}

{#if field.kind === 'list'}
  {@render editors(children)}
  {#if problem}<p class="problem" role="alert">{field.label} {problem.message}</p>{/if}
  <div>
    <button type="button" onclick={() => form.set([...path, children.length], starterOf(field.item))}>
      Add a {field.item.label}
    </button>
  </div>
{:else if field.removable && !value}
  <header class="row" class:top={path.length === 1}>
    <h3 class="grow">{field.label}</h3>
    <button
      type="button"
      id={key}
      aria-label="Add {field.label.toLowerCase()}"
      onclick={() => form.set(path, starterOf(field))}
    >
      Add
    </button>
  </header>
  {#if problem}<p class="problem" role="alert">{problem.message}</p>
  {:else if inner}<p class="problem" role="alert">{describeFault(inner)}</p>{/if}
{:else if field.kind === 'group' || field.kind === 'variant'}
  <section class:nested={path.length > 1} class:top={path.length === 1} aria-label={field.label}>
    {#if path.length > 0}
      <header class="row">
        <h3 class="grow">{field.label} {isItem ? Number(path.at(-1)) + 1 : ''}</h3>
        {#if field.kind === 'variant'}
          {@const { variants } = field}
          <select
            id="{key}.type"
            aria-label={field.label}
            value={variantOf(value)}
            onchange={({ currentTarget }) =>
              form.set(path, switchVariant(variants[currentTarget.value], value))}
          >
            {#each Object.entries(variants) as [name, variant] (name)}
              <option value={name}>{variant.label}</option>
            {/each}
          </select>
        {/if}
        {#if isItem || field.removable}
          <button class="quiet" type="button" onclick={() => form.set(path, undefined)}>Remove</button>
        {/if}
      </header>
      {#if problem}<p class="problem" role="alert">{problem.message}</p>{/if}
    {/if}
    {@render editors(children.filter(([, child]) => !child.advanced))}
    {#if advanced.length > 0}
      <details bind:open>
        <summary>Advanced</summary>
        <section>{@render editors(advanced)}</section>
      </details>
    {/if}
  </section>
{:else}
  <LeafField {field} {path} {form} />
{/if}

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 7px;
  }
  .top {
    padding-top: 8px;
    border-top: 1px solid var(--border);
  }
  .nested {
    padding-left: 8px;
    border-left: 2px solid var(--border);
  }
  .nested h3 {
    font-weight: 500;
  }
  select {
    width: 170px;
  }
  .nested select {
    width: auto;
  }
  details section {
    margin-top: 6px;
  }
</style>
