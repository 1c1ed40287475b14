<script lang="ts">
  import type { Snippet } from 'svelte';
  import { formatPath, valueAt, type Path } from '../../src-core/base/paths';
  import type { Field } from '../../src-core/base/schema/fields';
  import { isPlaneDraft } from '../../src-core/case/field-tree';
  import { withWallsAcross } from '../../src-core/case/plane-editing';
  import { capitalised, fieldIn } from '../../src-core/case/wording';
  import { faultInFormWords, inFormWords } from '../../src-core/results/form-words';
  import FieldEditor from './FieldEditor.svelte';
  import FractionsField from './FractionsField.svelte';
  import LeafField from './LeafField.svelte';
  import ListAddition from './ListAddition.svelte';
  import PairConstants from './PairConstants.svelte';
  import SegmentActions from './SegmentActions.svelte';
  import { variantOf, type FormContext } from './editing';
  import { markOfChoice, shownChildren, type Part } from './layout';
  import { sideAt, withoutItem } from './shapes';
  import { starterOf, switchVariant } from './starters';

  interface Props {
    field: Field;
    path: Path;
    form: FormContext;
    part?: Part;
    /** What stands before the group's own fields. */
    lead?: Snippet;
  }

  const { field, path, form, part = 'problem', lead }: Props = $props();

  const key = $derived(formatPath(path));
  const value = $derived(valueAt(form.draft, path));
  const faulty = (name: string | number): boolean =>
    form.problems.some((problem) => problem.key === formatPath([...path, name]));
  const children = $derived(shownChildren(form, path, field, part));
  const advanced = $derived(children.filter(([, child]) => child.advanced));
  const problem = $derived(
    form.problems.find(
      (candidate) => candidate.key === key || (field.kind === 'variant' && candidate.key === `${key}.type`),
    ),
  );
  const complaint = $derived(problem && part === 'problem' && inFormWords(form.draft, problem.message));
  /** While a group is left out, the fields in it have no place to show their faults. */
  const inner = $derived(form.problems.find((candidate) => candidate.key.startsWith(`${key}.`)));
  const isItem = $derived(typeof path.at(-1) === 'number');
  const side = $derived(
    isPlaneDraft(form.draft) || Array.isArray(valueAt(form.draft, path.slice(0, 2)))
      ? sideAt(path)
      : undefined,
  );
  const isSegmented = $derived(field.listable && Array.isArray(value));
  const title = $derived(isItem && !side ? `${field.label} ${Number(path.at(-1)) + 1}` : field.label);

  const setsKernel = $derived(
    key === 'gas' && ['alpha', 'kernel', 'constants'].some((name) => valueAt(value, [name])),
  );

  let open = $state(false);
  $effect(() => {
    if (setsKernel || advanced.some(([name]) => faulty(name))) open = true;
  });
</script>

{#snippet editors(fields: [string | number, Field][])}
  {#each fields as [name, child] (name)}
    <FieldEditor field={child} path={[...path, name]} {form} {part} />
  {/each}
{/snippet}

{#if key === 'gas.constants'}
  <PairConstants {field} {form} />
{:else if field.perSpecies}
  <FractionsField {field} {path} {form} />
{:else if field.kind === 'list'}
  {@render editors(children)}
  {#if complaint}<p class="problem" role="alert">{field.label} {complaint}</p>{/if}
  <ListAddition item={field.item} path={[...path, children.length]} {form} />
{:else if field.removable && !value}
  <header class="row" class:top={path.length === 1}>
    <h2>{field.label}</h2>
    {#if side && !complaint}<span class="muted">periodic</span>{/if}
    <button
      type="button"
      id={key}
      aria-label="Add {field.label.toLowerCase()}"
      onclick={() =>
        side ? form.replace(withWallsAcross(form.draft, side)) : form.set(path, starterOf(field, form.draft))}
    >
      Add
    </button>
  </header>
  {#if complaint}<p class="problem" role="alert">{capitalised(complaint)}</p>
  {:else if inner}<p class="problem" role="alert">{faultInFormWords(form.draft, inner)}</p>{/if}
{:else if field.kind === 'group' || field.kind === 'variant'}
  <section class:nested={path.length > 1} class:top={path.length === 1} aria-label={title}>
    {#if path.length > 0}
      <header class="row">
        <h2>{title}</h2>
        {#if field.kind === 'variant' && !isSegmented}
          {@const { variants } = field}
          <select
            id="{key}.type"
            aria-label={field.label}
            value={variantOf(value)}
            onchange={({ currentTarget }) =>
              form.set(path, switchVariant(variants[currentTarget.value], value, form.draft))}
          >
            {#each Object.entries(variants) as [name, variant] (name)}
              <option value={name}>{variant.label}{markOfChoice(form.draft, `${key}.type`, name)}</option>
            {/each}
          </select>
        {/if}
        {#if side && isSegmented}<SegmentActions {side} {form} />{/if}
        {#if isItem || field.removable}
          <button class="quiet" type="button" onclick={() => form.replace(withoutItem(form.draft, path))}>
            Remove
          </button>
        {/if}
      </header>
      {#if complaint}<p class="problem" role="alert">{capitalised(complaint)}</p>{/if}
    {/if}
    {@render lead?.()}
    {@render editors(children.filter(([, child]) => !child.advanced))}
    {#if side && !isSegmented}<SegmentActions {side} index={Number(path[2] ?? 0)} {form} />{/if}
    {#if advanced.length > 0}
      <details bind:open>
        <summary>Advanced</summary>
        <section>{@render editors(advanced)}</section>
      </details>
    {/if}
  </section>
{:else}
  <LeafField field={fieldIn(form.draft, field)} {path} {form} />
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
  .nested:focus-within {
    border-left-color: var(--accent);
  }
  header {
    flex-wrap: nowrap;
  }
  h2 {
    flex: 1;
    white-space: nowrap;
  }
  .nested h2 {
    font-weight: 500;
    white-space: normal;
  }
  .nested select {
    flex-basis: 140px;
    flex-shrink: 0;
  }
  select {
    flex: 0 1 170px;
  }
  details section {
    margin-top: 6px;
  }
</style>
