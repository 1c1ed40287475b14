<script lang="ts">
  import type { Draft } from '../../src-core/base/paths';
  import { sharedMixtureOf } from '../../src-core/case/species-names';
  import { capitalised } from '../../src-core/case/wording';
  import { layersOf, type Description } from '../../src-core/figures/description';
  import { keyNaming } from '../../src-core/figures/formulas/case-values';
  import { namingOf } from '../../src-core/figures/formulas/names';
  import { firstFigure } from '../../src-core/project/figures/first-figures';
  import type { Study } from '../../src-core/project/model';
  import { variedKeys } from '../../src-core/project/studies/outcomes';
  import { leadingOutcome, readableSweep } from '../../src-core/project/studies/reading';
  import { inFormWords } from '../../src-core/results/form-words';
  import { nameOfResult } from '../../src-core/results/outcome-text';
  import { isActiveState } from '../../src-main/workbench/states';
  import DataTable from '../compare/DataTable.svelte';
  import FigureEditor from '../figure/FigureEditor.svelte';
  import ItemHeader from '../shell/ItemHeader.svelte';
  import { ask } from '../state/connection';
  import { Fetched } from '../state/fetched.svelte';
  import { KeptPlot } from '../state/kept-plot';
  import { LiveData } from '../state/live-data';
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

  const data = new LiveData();
  const usual = (): Description => firstFigure([study.id], workbench.project);
  const plot = new KeptPlot(() => study, 'outcome', usual);
  const keys = $derived(variedKeys(study.points));
  const table = $derived(report.value?.table ?? { columns: [], rows: [] });
  const outcome = $derived(
    table.columns.find((name) => name === layersOf(plot.description)[0]?.y) ?? leadingOutcome(table),
  );
  const resolved = $derived(workbench.project.runs.find(({ id }) => id === runIds[0])?.case);
  const mixture = $derived(
    sharedMixtureOf(workbench.project.runs.filter(({ id }) => runIds.includes(id)).map((run) => run.case)),
  );
  const labels = $derived(
    resolved &&
      new Map(
        table.columns.map((name) => {
          const { words = name, unit } = keys.includes(name)
            ? keyNaming(resolved, name)
            : { ...namingOf(name, resolved.units === 'si'), words: nameOfResult(name, mixture) };
          return [name, capitalised(words) + (unit ? ` (${unit})` : '')];
        }),
      ),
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
{#if report.value?.verdict}<p data-testid="verdict">
    {inFormWords((resolved ?? {}) as Draft, report.value.verdict)}
  </p>{/if}
{#each report.problems as { message } (message)}<p class="problem" role="alert">{message}</p>{/each}
{#if study.kind === 'sweep'}
  <FigureEditor
    name={study.name}
    description={plot.description}
    {data}
    {usual}
    onchange={(next) => plot.change(next)}
  />
{/if}
<DataTable name={study.name} {table} {labels} shown={readableSweep(table, keys, outcome)} {runIds}>
  {#snippet lead(row: number)}
    {@const { runId = '' } = shown[row] ?? {}}
    <button class="quiet" disabled={!runIds.includes(runId)} onclick={() => (workbench.view = runId)}>
      Open
    </button>
  {/snippet}
</DataTable>
