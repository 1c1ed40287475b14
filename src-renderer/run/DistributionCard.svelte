<script lang="ts">
  import { gridOf } from '../../src-core/case/resolved';
  import { pictureLayout } from '../../src-core/figures/pictures';
  import { distributionFigure } from '../../src-core/figures/run-figures';
  import { formatNumber } from '../../src-core/formats/numbers';
  import type { ProjectRun } from '../../src-core/project/model';
  import ChartCard from '../charts/ChartCard.svelte';
  import { ask } from '../state/connection';
  import { Fetched } from '../state/fetched.svelte';

  const { run, rows }: { run: ProjectRun; rows: number } = $props();

  let plane = $state(0);
  let log = $state(false);
  const planes = $derived(pictureLayout(gridOf(run.case).points).planes);

  const latest = new Fetched(
    () => rows,
    () => ask('getPicture', { runId: run.id, cell: 0 }),
  );
</script>

{#if latest.value}
  <ChartCard
    title="f at t = {formatNumber(latest.value.time)}"
    figure={distributionFigure(run.case, latest.value.picture, plane, log)}
  >
    {#if planes.length > 1}
      <select aria-label="View of f" bind:value={plane}>
        {#each planes as { label }, index (label)}<option value={index}>{label}</option>{/each}
      </select>
    {/if}
    <label class="row"><input type="checkbox" bind:checked={log} />log</label>
  </ChartCard>
{/if}
