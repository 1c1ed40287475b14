<script lang="ts">
  import { formatNumber } from '../../src-core/base/number-format';
  import { gridOf, meshOf } from '../../src-core/case/resolved';
  import { distributionFigure } from '../../src-core/figures/run-figures';
  import { createMesh, placeOf } from '../../src-core/phase-space/mesh';
  import { AXIS_NAMES } from '../../src-core/phase-space/velocity-grid';
  import type { ProjectRun } from '../../src-core/project/model';
  import { pictureLayout } from '../../src-core/results/pictures';
  import ChartCard from '../charts/ChartCard.svelte';
  import { ask } from '../state/connection';
  import { Fetched } from '../state/fetched.svelte';
  import { KeptPlot } from '../state/kept-plot';

  /** With no `time`, the picture follows the run. A steady run has `places` of its own. */
  const { run, rows, time, places }: { run: ProjectRun; rows: number; time?: number; places?: Float64Array } =
    $props();

  const plot = new KeptPlot(() => run, 'distribution');
  const indices = $state([0, 0]);
  const planes = $derived(pictureLayout(gridOf(run.case).points).planes);
  const plane = $derived(
    Math.max(
      0,
      planes.findIndex(({ label }) => label === plot.choice('plane')),
    ),
  );
  const log = $derived(plot.choice('scale') === 'log');
  const mesh = $derived(places ? createMesh([places.length], [1]) : meshOf(run.case));
  const cell = $derived(mesh.cells.reduce((index, count, axis) => index * count + indices[axis], 0));

  const shown = new Fetched(
    () => ({ rows, time, cell }),
    (wanted) => ask('getPicture', { runId: run.id, time: wanted.time, cell: wanted.cell }),
  );
</script>

{#snippet place()}
  {#each mesh.cells as count, axis (axis)}
    <label class="row">
      <span>{AXIS_NAMES[axis]} = {formatNumber(places?.[cell] ?? placeOf(mesh, cell).position[axis])}</span>
      <input
        class="grow"
        type="range"
        aria-label="Cell along {AXIS_NAMES[axis]}"
        min="0"
        max={count - 1}
        bind:value={indices[axis]}
      />
    </label>
  {/each}
{/snippet}

{#if shown.value}
  <ChartCard
    title={places ? 'f' : `f at t = ${formatNumber(shown.value.time)}`}
    figure={distributionFigure(run.case, shown.value.picture, plane, log)}
    {plot}
    footer={place}
  >
    {#if planes.length > 1}
      <select
        aria-label="View of f"
        value={plane}
        onchange={({ currentTarget }) =>
          plot.chooseAfresh('plane', planes[currentTarget.selectedIndex].label)}
      >
        {#each planes as { label }, index (label)}<option value={index}>{label}</option>{/each}
      </select>
    {/if}
    <label class="row toggle">
      <input type="checkbox" checked={log} onchange={() => plot.choose('scale', log ? 'linear' : 'log')} />log
    </label>
  </ChartCard>
{/if}

<style>
  span {
    min-width: 76px;
    font-variant-numeric: tabular-nums;
  }
  .toggle {
    flex-wrap: nowrap;
    gap: 1px;
  }
</style>
