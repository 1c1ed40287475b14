<script lang="ts">
  import { range, repeat } from '../../src-core/base/arrays';
  import type { Json } from '../../src-core/base/json';
  import { formatPath, valueAt, type Path } from '../../src-core/base/paths';
  import type { Field } from '../../src-core/base/schema/fields';
  import { withChoiceLabels } from '../../src-core/case/choice-words';
  import { describeRarefaction, describeRarefactionBriefly } from '../../src-core/case/describe';
  import { dimensionsOf, isInSi, isPlaneDraft, isProbe } from '../../src-core/case/field-tree';
  import { hintAt } from '../../src-core/case/hints';
  import { formulaHint, isInitialOnlyAGuess } from '../../src-core/case/mode';
  import { capitalised } from '../../src-core/case/wording';
  import { AXIS_NAMES } from '../../src-core/phase-space/velocity-grid';
  import { inFormWords } from '../../src-core/results/form-words';
  import FileField from './FileField.svelte';
  import ValueInput from './ValueInput.svelte';
  import { textOf, type FormContext } from './editing';
  import { markOfChoice, rarefactionKey } from './layout';
  import { withoutItem } from './shapes';

  const { field, path, form }: { field: Field; path: Path; form: FormContext } = $props();

  const key = $derived(formatPath(path));
  const value = $derived(valueAt(form.draft, path));
  const hint = $derived(hintAt(form.plan, path) ?? field.usual);
  const problem = $derived(form.problems.find((candidate) => candidate.key === key));
  const isPlane = $derived(isPlaneDraft(form.draft));
  const isPoint = $derived(isProbe(path));
  const label = $derived(isPoint ? `${field.label} ${Number(path[1]) + 1}` : field.label);
  const axes = $derived.by(() => {
    if (isPoint) return isPlane ? 2 : 1;
    return path[0] === 'space' && field.kind === 'perAxis' ? 2 : dimensionsOf(form.draft);
  });
  const names = $derived(field.ends ? ['from', 'to'] : AXIS_NAMES);
  const components = $derived(Array.isArray(value) ? value : isPoint ? [value] : []);
  const canBeOne = $derived(field.kind === 'perAxis' && !field.ends && !isPoint);
  const listed = $derived(
    field.kind === 'vector' || (field.kind === 'perAxis' && (!canBeOne || Array.isArray(value))),
  );
  const takesFormula = $derived(field.variables !== undefined);
  const help = $derived.by(() => {
    // Once is enough, for a list of probes and for the values of a boundary.
    if (isPoint) return path[1] === 0 ? field.help : undefined;
    return (takesFormula && field.unit === 'K' && formulaHint(form.draft)) || field.help;
  });
  const choices = $derived(
    field.kind === 'choice'
      ? field.choices.map(([name, text]) => [name, text + markOfChoice(form.draft, key, name)] as const)
      : field.kind === 'perAxis'
        ? field.choices?.map((size) => [size, String(size)] as const)
        : undefined,
  );
  const shared = $derived({ choices, invalid: problem !== undefined, describedBy: `${key}-help` });

  function setComponent(axis: number, component: Json | undefined): void {
    const empty = field.kind === 'vector' ? 0 : '';
    form.set(
      path,
      range(axes).map((index) => (index === axis ? component : components[index]) ?? empty),
    );
  }

  const toggleAxes = (): void =>
    form.set(path, Array.isArray(value) ? value[0] || undefined : repeat(value ?? hint ?? '', axes));
</script>

<div class="field" class:listed class:wide={field.kind === 'text' || isPoint}>
  <label for={key} title={key}>
    {label}
    {#if field.symbol}<i>{field.symbol}</i>{/if}
    {#if field.unit && isInSi(form.draft)}({field.unit}){/if}
  </label>
  <div class="inputs">
    {#if field.kind === 'flag'}
      <input
        id={key}
        type="checkbox"
        aria-describedby="{key}-help"
        checked={String(value ?? hint).toLowerCase() === 'true'}
        onchange={({ currentTarget }) => form.set(path, currentTarget.checked)}
      />
    {:else if field.file}
      <FileField id={key} name={textOf(value)} {form} />
    {:else if listed}
      {#each range(axes) as axis (axis)}
        <span class="component" class:growing={takesFormula && typeof components[axis] === 'string'}>
          <svelte:element this={field.ends ? 'small' : 'i'} class="muted" aria-hidden="true">
            {names[axis]}
          </svelte:element>
          <ValueInput
            {...shared}
            id={axis === 0 ? key : `${key}[${axis}]`}
            label="{label} {names[axis]}"
            value={components[axis]}
            hint={field.kind === 'vector' ? 0 : undefined}
            onchange={(component) => setComponent(axis, component)}
          />
        </span>
      {/each}
      {#if isPoint}
        <button
          class="quiet"
          type="button"
          aria-label="Remove {label.toLowerCase()}"
          onclick={() => form.replace(withoutItem(form.draft, path))}
        >
          Remove
        </button>
      {/if}
    {:else}
      <ValueInput
        {...shared}
        id={key}
        label={field.label}
        {value}
        {hint}
        verbatim={field.kind === 'text'}
        onchange={(next) => form.set(path, next)}
      />
    {/if}
  </div>
  <p id="{key}-help" class:problem class:muted={!problem} role={problem ? 'alert' : undefined}>
    {problem ? capitalised(inFormWords(form.draft, withChoiceLabels(field, problem.message))) : help}
    {#if canBeOne}
      <button class="quiet" type="button" onclick={toggleAxes}>{listed ? 'One value' : 'Per axis'}</button>
    {/if}
  </p>
  {#if form.plan && form.problems.length === 0 && key === rarefactionKey(form.draft)}
    <p class="rarefaction" data-testid="rarefaction" title={describeRarefaction(form.plan)}>
      {describeRarefactionBriefly(form.plan)}
      {#if isInitialOnlyAGuess(form.draft)}<br />at the initial state, which here is only a first guess{/if}
    </p>
  {/if}
  {#if key in form.inRun}<p class="in-run">In the run on show: {form.inRun[key]}</p>{/if}
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 170px;
    align-items: center;
    gap: 1px 6px;
  }
  .listed {
    grid-template-columns: minmax(0, 1fr) 200px;
  }
  .wide {
    grid-template-columns: auto minmax(0, 1fr);
  }
  .component {
    display: flex;
    flex: 1;
    align-items: baseline;
    gap: 2px;
    min-width: 0;
  }
  .growing {
    flex: 3;
  }
  .component :global(input) {
    padding-inline: 3px;
  }
  .rarefaction {
    color: var(--accent);
    font-size: 12px;
    text-align: right;
  }
  .inputs {
    display: flex;
    gap: 3px;
  }
  i {
    font-family: serif;
    font-size: 14px;
  }
  p {
    grid-column: 1 / -1;
    font-size: 11px;
  }
  button {
    padding: 0 2px;
  }
</style>
