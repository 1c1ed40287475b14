<script lang="ts">
  import { seriesFigures } from '../../src-core/figures/run-figures';
  import type { Table } from '../../src-core/formats/table';
  import type { ProjectRun } from '../../src-core/project/model';
  import ChartCard from '../charts/ChartCard.svelte';
  import { Fetched } from '../state/fetched.svelte';
  import { extendSeries } from '../state/series';
  import { workbench } from '../state/workbench.svelte';
  import DistributionCard from './DistributionCard.svelte';
  import FinalValues from './FinalValues.svelte';
  import RunHeader from './RunHeader.svelte';
  import Trust from './Trust.svelte';

  const { run }: { run: ProjectRun } = $props();

  const status = $derived(workbench.statuses[run.id]);
  const rows = $derived(status.rows);
  const report = $derived(status.summary ?? status.progress);
  const series: Fetched<number, Table> = new Fetched(
    () => rows,
    () => extendSeries(run.id, series.value),
  );
  const charts = $derived(series.value?.rows ? seriesFigures(run.case, series.value) : []);
</script>

<RunHeader {run} {status} />
{#if report}<Trust accuracy={report.accuracy} warnings={report.warnings} />{/if}
<div class="chart-grid">
  {#each charts as { panel, figure }, index (panel.id)}
    <ChartCard title={panel.title} {figure} />
    {#if index === 0}<DistributionCard {run} {rows} />{/if}
  {/each}
</div>
{#if series.value?.rows}<FinalValues series={series.value} />{/if}
