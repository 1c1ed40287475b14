<script lang="ts">
  import { describeFault } from '../../src-core/base/errors';
  import { quantityNames, quantityOf } from '../../src-core/figures/quantities';
  import { dispersionFigure, planeFigure } from '../../src-core/figures/spectrum-figures';
  import type { ProjectCase } from '../../src-core/project/model';
  import { describeCoefficients, spectrumTable } from '../../src-core/results/spectrum';
  import { seriesModes } from '../../src-core/solvers/spectrum/series-modes';
  import FigureEditor from '../charts/FigureEditor.svelte';
  import DataTable from '../compare/DataTable.svelte';
  import Dialog from '../shell/Dialog.svelte';
  import { ask } from '../state/connection';
  import { Fetched } from '../state/fetched.svelte';
  import { KeptPlot } from '../state/kept-plot';
  import { extendTable } from '../state/tables';
  import { workbench } from '../state/workbench.svelte';

  const { item, onclose }: { item: ProjectCase; onclose(): void } = $props();

  const plot = new KeptPlot(() => item, 'spectrum');
  const runs = $derived(workbench.project.runs.filter((run) => run.case.time));
  const wavenumbers = $derived(plot.choice('wavenumbers') ?? '');
  const chart = $derived(plot.choice('chart', ['real', 'imag'] as const) ?? 'plane');
  const runId = $derived(
    plot.choice('run', ['', ...runs.map(({ id }) => id)]) ??
      (workbench.run?.case.time ? workbench.run.id : ''),
  );

  const spectrum = new Fetched(
    () => wavenumbers,
    async (asked) => ({
      asked,
      ...(await ask('computeSpectrum', { caseId: item.id, wavenumbers: asked.trim() || undefined })),
    }),
  );
  const series = new Fetched(
    () => runId,
    async (id) => (id ? extendTable(id, 'series') : undefined),
  );
  const names = $derived(quantityNames(series.value?.columns ?? []));
  const chosen = $derived(
    plot.choice('column', names) ?? (names.includes('density_mode') ? 'density_mode' : 'stress_xx'),
  );
  const measured = new Fetched(
    () => ['t', chosen].map((name) => series.value && quantityOf(series.value, name)),
    async ([times, values]) => (times && values ? seriesModes(times, values) : []),
  );
</script>

{#snippet wavenumberInput()}
  <input
    aria-label="Wavenumbers"
    placeholder="0 and 2π/L; or a range, 0:5:11"
    value={wavenumbers}
    onchange={({ currentTarget }) => plot.choose('wavenumbers', currentTarget.value)}
  />
{/snippet}

<Dialog title="Spectrum of the linearised operator" width={1180} {onclose}>
  {#each [...spectrum.problems, ...measured.problems] as problem (problem)}<p class="problem" role="alert">
      {describeFault(problem)}
    </p>{/each}
  {#if spectrum.value?.asked !== wavenumbers && spectrum.problems.length === 0}<p class="muted">
      Computing…
    </p>{/if}
  {#if spectrum.value}
    <p data-testid="coefficients">{describeCoefficients(spectrum.value)}</p>
    {#each spectrum.value.notes.slice(0, 1) as note (note)}<p class="muted">{note}</p>{/each}
    <FigureEditor
      name="Spectrum"
      figure={chart === 'plane'
        ? planeFigure(spectrum.value, measured.value)
        : dispersionFigure(spectrum.value, chart)}
      style={plot.style}
      runIds={runId ? [runId] : []}
      onchange={(next) => plot.restyle(next)}
    >
      <fieldset>
        <legend>Wavenumbers</legend>
        {@render wavenumberInput()}
        <select
          aria-label="Chart"
          value={chart}
          onchange={({ currentTarget }) => plot.chooseAfresh('chart', currentTarget.value)}
        >
          <option value="plane">Complex plane</option>
          <option value="real">Decay rates against k</option>
          <option value="imag">Frequencies against k</option>
        </select>
      </fieldset>
      <fieldset>
        <legend>Modes in a run's series</legend>
        <select
          aria-label="Run"
          value={runId}
          onchange={({ currentTarget }) => plot.choose('run', currentTarget.value)}
        >
          <option value="">none</option>
          {#each runs as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </select>
        {#if runId}
          <select
            aria-label="Column"
            value={chosen}
            onchange={({ currentTarget }) => plot.choose('column', currentTarget.value)}
          >
            {#each names as name (name)}<option>{name}</option>{/each}
          </select>
        {/if}
      </fieldset>
    </FigureEditor>
    {#if measured.value?.length}
      <DataTable
        name="Modes of {chosen}"
        table={{
          columns: ['real', 'imag', 'amplitude'],
          rows: measured.value.map(({ real, imag, amplitude }) => [real, imag, amplitude]),
        }}
      />
    {/if}
    <DataTable name="Eigenvalues" table={spectrumTable(spectrum.value)} />
  {:else if wavenumbers}
    <!-- Kept wavenumbers may be slow or refused, and must stay within reach. -->
    {@render wavenumberInput()}
  {/if}
</Dialog>
