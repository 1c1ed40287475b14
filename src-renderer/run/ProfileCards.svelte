<script lang="ts">
  import { formatNumber } from '../../src-core/base/number-format';
  import { boundariesOf } from '../../src-core/case/assembly';
  import { meshOf } from '../../src-core/case/resolved';
  import { labelOf } from '../../src-core/diagnostics/catalogue';
  import { vectorColumns } from '../../src-core/diagnostics/columns';
  import { fieldColumns } from '../../src-core/diagnostics/profiles';
  import { historyFigure, profileFigure } from '../../src-core/figures/profile-figures';
  import type { ProjectRun } from '../../src-core/project/model';
  import { frameNear, frameOf } from '../../src-core/results/frames';
  import type { Table } from '../../src-core/results/tables/table';
  import ChartCard from '../charts/ChartCard.svelte';

  const { run, profiles, time }: { run: ProjectRun; profiles: Table; time?: number } = $props();

  let chosen = $derived(run.case.space?.gradient ? 'heat_flux_y' : 'heat_flux_x');
  let pictured = $derived(boundariesOf(run.case)[0]?.state?.velocity[1] ? 'velocity_y' : 'density');
  const { dimensions } = $derived(run.case.velocity);
  const mesh = $derived(meshOf(run.case));
  const frame = $derived(frameNear(profiles, time));
  const at = $derived(run.case.time ? `at t = ${formatNumber(frameOf(profiles, 't', frame)[0])}` : '');
  const temperatures = $derived(profiles.columns.filter((name) => name.startsWith('temperature')));
  const velocities = $derived(vectorColumns('velocity', mesh.dimensions === 1 ? 2 : 1));
</script>

{#snippet fields()}
  {#each fieldColumns(dimensions) as name (name)}<option>{name}</option>{/each}
{/snippet}

{#if run.case.time && mesh.dimensions === 1}
  <ChartCard title="History in x and t" figure={historyFigure(profiles, run.case, pictured)}>
    <select aria-label="Field of the history" bind:value={pictured}>{@render fields()}</select>
  </ChartCard>
{/if}
<ChartCard title="Density {at}" figure={profileFigure(profiles, run.case, ['density'], 'density', frame)} />
<ChartCard title="Velocity {at}" figure={profileFigure(profiles, run.case, velocities, 'velocity', frame)} />
<ChartCard
  title="Temperature {at}"
  figure={profileFigure(profiles, run.case, temperatures, 'temperature', frame)}
/>
<ChartCard title="Field {at}" figure={profileFigure(profiles, run.case, [chosen], labelOf(chosen), frame)}>
  <select aria-label="Field of the profile" bind:value={chosen}>{@render fields()}</select>
</ChartCard>
