<script lang="ts">
  import { describeFault } from '../../src-core/base/errors';
  import { seriesFigures } from '../../src-core/figures/run-figures';
  import type { ProjectRun } from '../../src-core/project/model';
  import { frameOf } from '../../src-core/results/frames';
  import { hasAnswers } from '../../src-core/results/outcome-text';
  import { isActiveState } from '../../src-main/workbench/states';
  import ChartCard from '../charts/ChartCard.svelte';
  import { Fetched } from '../state/fetched.svelte';
  import { KeptPlot } from '../state/kept-plot';
  import { Paced } from '../state/paced.svelte';
  import { extendTable, type TableCopy } from '../state/tables';
  import { workbench } from '../state/workbench.svelte';
  import Answers from './Answers.svelte';
  import DistributionCard from './DistributionCard.svelte';
  import FinalValues from './FinalValues.svelte';
  import ProfileCards from './ProfileCards.svelte';
  import RunHeader from './RunHeader.svelte';
  import TimeSlider from './TimeSlider.svelte';
  import Trust from './Trust.svelte';

  const { run }: { run: ProjectRun } = $props();

  let time: number | undefined = $state();
  const status = $derived(workbench.statuses[run.id]);
  const paced = new Paced(() => status.rows);
  const rows = $derived(isActiveState(status.state) && paced.value > 0 ? paced.value : status.rows);
  const report = $derived(status.summary ?? status.progress);
  const [series, profiles] = (['series', 'profiles'] as const).map((name) => {
    const copy: Fetched<number, TableCopy> = new Fetched(
      // A steady run's last profiles come after its last row.
      () => (run.case.steady && status.summary ? -rows : rows),
      () => extendTable(run.id, name, copy.value),
    );
    return copy;
  });
  const charts = $derived(series.value?.rows ? seriesFigures(run.case, series.value) : []);
</script>

<RunHeader {run} {status} shownTime={time} />
{#each [...series.problems, ...profiles.problems] as problem (problem)}<p class="problem" role="alert">
    {describeFault(problem)}
  </p>{/each}
{#if report && (run.case.accuracy === undefined || report.warnings.length > 0)}<Trust
    resolved={run.case}
    accuracy={report.accuracy}
    warnings={report.warnings}
  />{/if}
{#if status.summary && hasAnswers(status.summary, run.case)}<Answers
    summary={status.summary}
    resolved={run.case}
  />{/if}
{#if rows > 0 && run.case.time}<TimeSlider
    end={report?.time ?? run.case.time.end}
    {time}
    onchange={(next) => (time = next)}
  />{/if}
<div class="chart-grid">
  {#each charts as { panel, figure }, index (panel.id)}
    <ChartCard title={panel.title} {figure} plot={new KeptPlot(() => run, `series-${panel.id}`)} />
    {#if index === 0}
      {#if profiles.value?.rows}<ProfileCards {run} profiles={profiles.value} {time} />{/if}
      {#if run.case.time || (status.summary && profiles.value?.rows)}<DistributionCard
          {run}
          {rows}
          {time}
          places={run.case.steady && profiles.value && frameOf(profiles.value, 'x', 0)}
        />{/if}
    {/if}
  {/each}
</div>
{#if series.value?.rows && !status.summary?.converged}<FinalValues
    series={series.value}
    isSteady={Boolean(run.case.steady)}
  />{/if}
