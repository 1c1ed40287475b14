<script lang="ts">
  import { range } from '../../src-core/base/arrays';
  import { formatPath, valueAt, type Path } from '../../src-core/base/paths';
  import { normalChoice, type Field } from '../../src-core/base/schema/fields';
  import { scaledTo, withTypedFraction } from '../../src-core/case/fractions';
  import { speciesIn } from '../../src-core/case/mixture-editing';
  import { capitalised } from '../../src-core/case/wording';
  import { inFormWords } from '../../src-core/results/form-words';
  import ValueInput from './ValueInput.svelte';
  import type { FormContext } from './editing';

  const { field, path, form }: { field: Field; path: Path; form: FormContext } = $props();

  const key = $derived(formatPath(path));
  const species = $derived(speciesIn(form.draft));
  const given = $derived([valueAt(form.draft, path) ?? []].flat());
  const problem = $derived(form.problems.find((each) => each.key === key || each.key.startsWith(`${key}[`)));
  /** A formula may give each species its own amount. */
  const isOptional = $derived(valueAt(form.draft, [...path.slice(0, -1), 'f']) !== undefined);

  const nameOf = (index: number): string => normalChoice(species[index].species) || `species ${index + 1}`;
  const mend = (): void =>
    form.set(
      path,
      species.length > 0
        ? scaledTo(
            1,
            range(species.length).map((index) => given[index] ?? 0),
          )
        : undefined,
    );
</script>

<div class="fractions setting" role="group" aria-labelledby="{key}-label">
  <span id="{key}-label" title={key}>{field.label} <i>{field.symbol}</i></span>
  <div class="boxes" class:many={species.length > 2}>
    {#each species.keys() as index (index)}
      <label>
        <small class="muted">{nameOf(index)}</small>
        <ValueInput
          id={index === 0 ? key : `${key}[${index}]`}
          label="Fraction of {nameOf(index)}"
          describedBy="{key}-help"
          value={given[index]}
          invalid={problem !== undefined}
          onchange={(typed) => form.set(path, withTypedFraction(given, species.length, index, typed))}
        />
      </label>
    {/each}
  </div>
  <p id="{key}-help" class={problem ? 'problem' : 'muted'} role={problem ? 'alert' : undefined}>
    {#if problem}
      {capitalised(inFormWords(form.draft, problem.message))}
      <button class="quiet" type="button" onclick={mend}>
        {species.length > 0 ? 'Scale to 1' : 'Remove them'}
      </button>
    {:else if isOptional}
      Each species has the formula{given.length > 0 ? ' times its fraction' : ' as it stands'}.
      {#if given.length > 0}
        <button class="quiet" type="button" onclick={() => form.set(path, undefined)}>Leave them out</button>
      {/if}
    {:else}
      Shares of the molecules. The {species.length > 2 ? 'last' : 'other'} takes the rest.
    {/if}
  </p>
  {#if key in form.inRun}<p class="in-run">In the run on show: {form.inRun[key]}</p>{/if}
</div>

<style>
  .fractions {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    justify-content: space-between;
    gap: 1px 6px;
  }
  span {
    padding-bottom: 3px;
  }
  .boxes {
    display: flex;
    gap: 4px;
    width: 170px;
  }
  .many {
    width: 100%;
  }
  label {
    display: grid;
    flex: 1;
    min-width: 0;
  }
  i {
    font: italic 14px serif;
  }
</style>
