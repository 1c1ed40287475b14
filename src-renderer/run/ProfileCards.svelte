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
  import { KeptPlot } from '../state/kept-plot';

  const { run, profiles, time }: { run: ProjectRun; profiles: Table; time?: number } = $props();

  const [history, density, velocity, temperature, field] = [
    'history',
    'density',
    'velocity',
    'temperature',
    'field',
  ].map((key) => new KeptPlot(() => run, key));
  const { dimensions } = $derived(run.case.velocity);
  const names = $derived(fieldColumns(dimensions));
  const chosen = $derived(
    field.choice('field', names) ?? (run.case.space?.gradient ? 'heat_flux_y' : 'heat_flux_x'),
  );
  const pictured = $derived(
    history.choice('field', names) ??
      (boundariesOf(run.case)[0]?.state?.velocity[1] ? 'velocity_y' : 'density'),
  );
  const mesh = $derived(meshOf(run.case));
  const frame = $derived(frameNear(profiles, time));
  const at = $derived(run.case.time ? `at t = ${formatNumber(frameOf(profiles, 't', frame)[0])}` : '');
  const temperatures = $derived(profiles.columns.filter((name) => /^temperature(?!_error)/.test(name)));
  const velocities = $derived(vectorColumns('velocity', mesh.dimensions === 1 ? 2 : 1));
</script>

{#snippet fields(label: string, value: string, plot: KeptPlot)}
  <select
    aria-label={label}
    {value}
    onchange={({ currentTarget }) => plot.chooseAfresh('field', currentTarget.value)}
  >
    {#each names as name (name)}<option>{name}</option>{/each}
  </select>
{/snippet}

{#if run.case.time && mesh.dimensions === 1}
  <ChartCard title="History in x and t" plot={history} figure={historyFigure(profiles, run.case, pictured)}>
    {@render fields('Field of the history', pictured, history)}
  </ChartCard>
{/if}
<ChartCard
  title="Density {at}"
  plot={density}
  figure={profileFigure(profiles, run.case, ['density'], 'density', frame)}
/>
<ChartCard
  title="Velocity {at}"
  plot={velocity}
  figure={profileFigure(profiles, run.case, velocities, 'velocity', frame)}
/>
<ChartCard
  title="Temperature {at}"
  plot={temperature}
  figure={profileFigure(profiles, run.case, temperatures, 'temperature', frame)}
/>
<ChartCard
  title="Field {at}"
  plot={field}
  figure={profileFigure(profiles, run.case, [chosen], labelOf(chosen), frame)}
>
  {@render fields('Field of the profile', chosen, field)}
</ChartCard>
