<script lang="ts">
  import { describeGas } from '../../src-core/case/describe';
  import { sketchOf } from '../../src-core/case/sketch';
  import { capitalised } from '../../src-core/case/wording';
  import type { ProjectRun } from '../../src-core/project/model';
  import { differencesFromCase, draftOfRun, settingsOf } from '../../src-core/project/run-settings';
  import DomainSketch from '../sketch/DomainSketch.svelte';
  import { workbench } from '../state/workbench.svelte';

  const { run, summary }: { run: ProjectRun; summary: string } = $props();

  const MOST_LISTED = 4;

  let open = $state(false);
  const item = $derived(workbench.case);
  const differences = $derived(item ? differencesFromCase(run, item.draft) : []);

  function restore(): void {
    if (item) workbench.editCase(item.id, { ...draftOfRun(run), name: item.draft.name });
  }
</script>

<details bind:open>
  <summary>Settings of this run: {summary}</summary>
  {#if open}
    <div class="card">
      <p class="gas">{describeGas(run.case.gas, run.case.units === 'si')}</p>
      <DomainSketch sketch={sketchOf(run.case)} />
      <dl>
        {#each settingsOf(run) as { key, name, text, isChosen } (key)}
          <div class:chosen={isChosen}>
            <dt class="muted">{capitalised(name)}</dt>
            <dd>{text}</dd>
          </div>
        {/each}
      </dl>
      <p class="muted">
        {#if run.startedFrom}Values in italics were left to the program.{/if}
        {#if run.case.steady}The grids are those at which refinement started.{/if}
      </p>
    </div>
  {/if}
</details>
{#if differences.length > 0}
  <section class="row" aria-label="Differences from the case">
    <p class="grow">
      <strong>This run differs from the case on the right.</strong>
      {#each differences.slice(0, MOST_LISTED) as { key, name, first, second } (key)}
        <span>{capitalised(name)}: {first ?? 'not set'} here, {second ?? 'not set'} in the case.</span>
      {/each}
      {#if differences.length > MOST_LISTED}<span>And {differences.length - MOST_LISTED} more.</span>{/if}
    </p>
    {#if run.case.initial.type !== 'file'}
      <button title="Give the case the settings of this run" onclick={restore}>Restore the case</button>
    {/if}
  </section>
{/if}

<style>
  .card {
    margin: 4px 0;
    padding: 8px 10px;
  }
  .gas {
    margin-bottom: 8px;
    text-align: center;
  }
  dl {
    margin: 8px 0;
    columns: 300px;
    column-gap: 28px;
  }
  dl div {
    display: flex;
    justify-content: space-between;
    gap: 12px;
    break-inside: avoid;
  }
  dd {
    margin: 0;
    font-variant-numeric: tabular-nums;
    overflow-wrap: anywhere;
    text-align: right;
  }
  .chosen dd {
    font-style: italic;
  }
  section {
    padding: 4px 8px;
    border-radius: 5px;
    background: var(--selected);
  }
  section span {
    display: block;
    overflow-wrap: anywhere;
  }
</style>
