<script lang="ts">
  import { freeName } from '../../src-core/base/names';
  import { valueAt } from '../../src-core/base/paths';
  import { describeRarefactionBriefly, describeSettings, describeGas } from '../../src-core/case/describe';
  import { PROBLEM_KINDS, type ProblemKind, type UnitSystem } from '../../src-core/case/kinds';
  import { planeSketchOfDraft } from '../../src-core/case/plane-sketch';
  import { sketchOf } from '../../src-core/case/sketch';
  import type { ProjectCase } from '../../src-core/project/model';
  import { caseName } from '../../src-core/project/names';
  import type { CasePreview } from '../form/case-preview.svelte';
  import { focusField, showField } from '../form/focus';
  import ItemHeader from '../shell/ItemHeader.svelte';
  import { perform } from '../state/commands';
  import { ask } from '../state/connection';
  import { exportWith } from '../state/files';
  import { workbench } from '../state/workbench.svelte';
  import DomainSketch from '../sketch/DomainSketch.svelte';
  import PlaneEditor from '../sketch/PlaneEditor.svelte';
  import KindChoice from './KindChoice.svelte';

  const { item, preview }: { item: ProjectCase; preview: CasePreview } = $props();

  const GIVEN_NAMES = ['New case', 'Untitled case', ...PROBLEM_KINDS.map(({ name }) => name)];

  let isChoosing = $state(false);
  const plan = $derived(preview.value?.plan);
  /** It follows the draft at once, and even into a fault, which a drag can then mend. */
  const plane = $derived(planeSketchOfDraft(item.draft));
  const sketch = $derived(plane ?? (plan && sketchOf(plan.case)));
  const runs = $derived(workbench.project.runs.filter(({ caseId }) => caseId === item.id).slice(-50));
  const isBlank = $derived(
    valueAt(item.draft, ['initial', 'type']) === 'bkw' && !item.draft.space && runs.length === 0,
  );
  const more: [string, () => void][] = [
    ['Copy as command', () => perform('copyCommand')],
    ['Export the case…', () => exportWith(() => ask('exportCase', { caseId: item.id }))],
  ];

  /** A name that the user gave stays. */
  function choose(kind: ProblemKind, units: UnitSystem): void {
    const present = caseName(item.draft);
    const taken = workbench.project.cases
      .filter(({ id }) => id !== item.id)
      .map(({ draft }) => caseName(draft));
    const name = GIVEN_NAMES.includes(present.replace(/ \(\d+\)$/, ''))
      ? freeName(kind.name, taken)
      : present;
    workbench.editCase(item.id, { ...kind.drafts[units], name });
    isChoosing = false;
  }
</script>

<ItemHeader {more} />
{#if isBlank}
  <h2>Choose a kind of problem</h2>
  <p class="muted">Each runs as it stands. In SI a single gas is argon; in scaled units, hard spheres.</p>
  <KindChoice onchoose={choose} />
{:else}
  {#if sketch}
    <figure
      class="card"
      class:stale={preview.problems.length > 0 && !plane}
      aria-label="Sketch of the domain"
    >
      {#if plan}
        <figcaption>
          <strong>{describeGas(plan.case.gas, plan.case.units === 'si')}.</strong>
          {describeRarefactionBriefly(plan)}
        </figcaption>
      {/if}
      {#if sketch.kind === 'plane'}
        {#key item.id}
          <PlaneEditor
            {sketch}
            draft={item.draft}
            {plan}
            problems={preview.problems}
            isLocked={!plane && preview.problems.length > 0}
            onedit={focusField}
            onshow={showField}
            onchange={(draft) => workbench.editCase(item.id, draft, true)}
          />
        {/key}
      {:else}
        <DomainSketch {sketch} onedit={focusField} />
      {/if}
    </figure>
  {/if}
  <p class="muted">
    Click a part of the sketch to edit it on the right, then press Run. An empty field takes the value shown
    in it.
  </p>
  <details bind:open={isChoosing}>
    <summary>Start over from another kind of problem</summary>
    {#if isChoosing}<KindChoice onchoose={choose} />{/if}
  </details>
{/if}
{#if runs.length > 0}<h2>Its runs</h2>{/if}
{#each runs as run (run.id)}
  <button class="card" onclick={() => (workbench.view = run.id)}>
    <strong>{run.name}</strong> ({workbench.statuses[run.id].state})<br />
    <span class="muted">{describeSettings(run.case)}</span>
  </button>
{/each}

<style>
  figure {
    margin: 0;
    padding: 10px 12px;
  }
  figcaption {
    margin-bottom: 12px;
    text-align: center;
  }
  .stale {
    border-style: dashed;
    filter: grayscale(1);
  }
  details[open] summary {
    margin-bottom: 8px;
  }
  button {
    padding: 6px 10px;
    text-align: left;
    white-space: normal;
  }
</style>
