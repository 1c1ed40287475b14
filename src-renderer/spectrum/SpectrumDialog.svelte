<script lang="ts">
  import {
    layersOf,
    withLayer,
    withPanel,
    type Description,
    type Layer,
  } from '../../src-core/figures/description';
  import { quantityNames } from '../../src-core/figures/quantities';
  import { seriesScope } from '../../src-core/project/figures/run-sources';
  import { modesIn, usualModeColumn } from '../../src-core/project/figures/spectrum-sources';
  import type { ProjectCase } from '../../src-core/project/model';
  import { describeState } from '../../src-core/project/studies/spectrum-state';
  import { diffusionTable } from '../../src-core/results/diffusion';
  import { describeCoefficients, spectrumTable } from '../../src-core/results/spectrum';
  import DataTable from '../compare/DataTable.svelte';
  import FigureEditor from '../figure/FigureEditor.svelte';
  import Dialog from '../shell/Dialog.svelte';
  import { Fetched } from '../state/fetched.svelte';
  import { KeptPlot } from '../state/kept-plot';
  import { LiveData } from '../state/live-data';
  import { workbench } from '../state/workbench.svelte';

  const { item, onclose }: { item: ProjectCase; onclose(): void } = $props();

  const modesOf = (runId?: string): Layer[] =>
    runId ? [{ id: 'modes', source: 'modes', items: [runId] }] : [];
  const usual = (): Description => ({
    panels: [
      {
        layers: [
          { id: 'layer-1', source: 'spectrum', items: [item.id] },
          ...modesOf(workbench.run?.case.time && workbench.run.id),
        ],
        legend: 'auto',
      },
    ],
  });

  const data = new LiveData();
  const plot = new KeptPlot(() => item, 'spectrum', usual);
  const runs = $derived(workbench.project.runs.filter((run) => run.case.time));
  const [own, modes] = $derived(
    ['spectrum', 'modes'].map((kind) => layersOf(plot.description).find(({ source }) => source === kind)),
  );
  const wavenumbers = $derived(own?.wavenumbers?.trim() || undefined);
  const run = $derived(runs.find(({ id }) => id === modes?.items[0]));

  const spectrum = new Fetched(
    () => wavenumbers,
    async (asked) => ({ asked, ...(await data.spectrum(item.id, asked)) }),
  );
  const measured = new Fetched(
    () => ({ run, column: modes?.column }),
    async (asked) => {
      if (!asked.run) return undefined;
      const series = await data.table(asked.run.id, 'series');
      const column = asked.column?.trim() || usualModeColumn(series.columns);
      return {
        column,
        names: quantityNames(series.columns),
        modes: modesIn(series, seriesScope(asked.run, data, series), column),
      };
    },
  );

  function setRun(runId: string, description = plot.description): void {
    const kept = description.panels[0].layers.filter(({ source }) => source !== 'modes');
    plot.change(withPanel(description, 0, { layers: [...kept, ...modesOf(runId)] }));
  }

  /** The modes of a run have no wavenumber. */
  function setChart(chart: string): void {
    const axes = chart === 'plane' ? { x: undefined, y: undefined } : { x: 'wavenumber', y: chart };
    const changed = withPanel(withLayer(plot.description, own?.id, axes), 0, { x: {}, y: {} });
    if (chart === 'plane') plot.change(changed);
    else setRun('', changed);
  }
</script>

<Dialog title="Spectrum of the linearised operator" width={1180} {onclose}>
  {#if spectrum.problems.length === 0 && (!spectrum.value || spectrum.value.asked !== wavenumbers)}
    <p class="muted">Computing…</p>
  {:else if spectrum.value}
    <p class="muted">{describeState(item.draft, spectrum.value)}</p>
    <p class="coefficients" data-testid="coefficients">{describeCoefficients(spectrum.value)}</p>
  {/if}
  <FigureEditor
    name="Spectrum"
    description={plot.description}
    {data}
    {usual}
    onchange={(next) => plot.change(next)}
  >
    <fieldset>
      <legend>Eigenvalues, and the modes of a run</legend>
      <select
        aria-label="Chart"
        value={own?.x === 'wavenumber' ? own.y : 'plane'}
        onchange={({ currentTarget }) => setChart(currentTarget.value)}
      >
        <option value="plane">Complex plane</option>
        <option value="real">Decay rates against k</option>
        <option value="imag">Frequencies against k</option>
      </select>
      {#if own?.x !== 'wavenumber'}
        <select
          aria-label="Run"
          value={run?.id ?? ''}
          onchange={({ currentTarget }) => setRun(currentTarget.value)}
        >
          <option value="">No run</option>
          {#each runs as { id, name } (id)}<option value={id}>{name}</option>{/each}
        </select>
      {/if}
      {#if measured.value}
        <select
          aria-label="Column"
          value={measured.value.column}
          onchange={({ currentTarget }) =>
            plot.change(withLayer(plot.description, modes?.id, { column: currentTarget.value }))}
        >
          {#each measured.value.names as name (name)}<option>{name}</option>{/each}
        </select>
      {/if}
    </fieldset>
  </FigureEditor>
  {#if measured.value?.modes.length}
    <DataTable
      name="Modes of {measured.value.column}"
      table={{
        columns: ['real', 'imag', 'amplitude'],
        rows: measured.value.modes.map(({ real, imag, amplitude }) => [real, imag, amplitude]),
      }}
    />
  {/if}
  {#if spectrum.value?.pairs}<DataTable name="Diffusion" table={diffusionTable(spectrum.value.pairs)} />{/if}
  {#if spectrum.value}<DataTable name="Eigenvalues" table={spectrumTable(spectrum.value)} />{/if}
</Dialog>

<style>
  .coefficients {
    white-space: pre-line;
  }
</style>
