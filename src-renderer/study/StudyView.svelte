<script lang="ts">
  import type { Study } from '../../src-core/project/model';
  import { sweepFigure, variedKeys } from '../../src-core/project/studies/outcomes';
  import { withPublished } from '../../src-core/project/studies/published';
  import {
    leadingKey,
    leadingOutcome,
    readableSweep,
    tellingOutcomes,
  } from '../../src-core/project/studies/reading';
  import { isActiveState } from '../../src-main/workbench/states';
  import FigureEditor from '../charts/FigureEditor.svelte';
  import DataTable from '../compare/DataTable.svelte';
  import ItemHeader from '../shell/ItemHeader.svelte';
  import { ask } from '../state/connection';
  import { Fetched } from '../state/fetched.svelte';
  import { KeptPlot } from '../state/kept-plot';
  import { attempt } from '../state/notices.svelte';
  import { workbench } from '../state/workbench.svelte';

  const { study }: { study: Study } = $props();

  const runIds = $derived(study.points.flatMap(({ runId = '' }) => (workbench.statuses[runId] ? runId : [])));
  const active = $derived(runIds.filter((id) => isActiveState(workbench.statuses[id].state)));
  const stopped = $derived(runIds.filter((id) => workbench.statuses[id].state === 'stopped'));
  const resume = async (): Promise<void> => {
    for (const runId of stopped) await ask('continueRun', { runId });
  };
  const completed = $derived(runIds.filter((id) => workbench.statuses[id].state === 'completed').length);
  const progress = $derived(`${runIds.length} ${active.length}`);
  const report = new Fetched(
    () => progress,
    () => ask('getStudy', { studyId: study.id }),
  );

  const plot = new KeptPlot(() => study, 'outcome');
  const keys = $derived(variedKeys(study.points));
  const table = $derived(report.value?.table ?? { columns: [], rows: [] });
  const outcomes = $derived(tellingOutcomes(table, keys));
  const parameters = $derived([...keys, ...outcomes.filter((name) => name === 'kn' || name === 'delta')]);
  const across = $derived(plot.choice('parameter', parameters) ?? leadingKey(table, keys));
  const outcome = $derived(plot.choice('outcome', outcomes) ?? leadingOutcome(table));
  const resolved = $derived(workbench.project.runs.find(({ id }) => id === runIds[0])?.case);
  const figure = $derived(
    withPublished(sweepFigure(table, keys, across, outcome, resolved), resolved?.name ?? '', across, outcome),
  );
  const shown = $derived(
    study.points.filter(({ against }) => study.kind === 'sweep' || against !== undefined),
  );
</script>

<ItemHeader>
  {#if active.length > 0}<button
      onclick={() => attempt(() => ask('controlRuns', { runIds: active, wish: 'stop' }))}
    >
      Stop
    </button>{:else if stopped.length > 0}<button onclick={() => attempt(resume)}>Continue</button>{/if}
  <button onclick={() => attempt(() => workbench.makeFigure(runIds))}>Overlay the runs</button>
</ItemHeader>
<div class="row">
  <strong role="status">{completed} of {study.points.length} runs completed</strong>
  <progress
    class="grow"
    aria-label="Progress"
    max={study.points.length}
    value={study.points.length - active.length}
  ></progress>
</div>
{#if report.value?.verdict}<p data-testid="verdict">{report.value.verdict}</p>{/if}
{#each report.problems as { message } (message)}<p class="problem" role="alert">{message}</p>{/each}
{#if study.kind === 'sweep' && report.value}
  <FigureEditor
    name={study.name}
    {figure}
    style={plot.style}
    {runIds}
    onchange={(next) => plot.restyle(next)}
  >
    <fieldset>
      <legend>Outcome against parameter</legend>
      <select
        aria-label="Outcome"
        value={outcome}
        onchange={({ currentTarget }) => plot.chooseAfresh('outcome', currentTarget.value)}
      >
        {#each outcomes as name (name)}<option>{name}</option>{/each}
      </select>
      <select
        aria-label="Parameter"
        value={across}
        onchange={({ currentTarget }) => plot.chooseAfresh('parameter', currentTarget.value)}
      >
        {#each parameters as key (key)}<option>{key}</option>{/each}
      </select>
    </fieldset>
  </FigureEditor>
{/if}
<DataTable name={study.name} {table} shown={readableSweep(table, keys, outcome)} {runIds}>
  {#snippet lead(row: number)}
    {@const { runId = '' } = shown[row] ?? {}}
    <button class="quiet" disabled={!runIds.includes(runId)} onclick={() => (workbench.view = runId)}>
      Open
    </button>
  {/snippet}
</DataTable>
