<script lang="ts">
  import { describeFault } from '../../src-core/base/errors';
  import {
    comparisonFigure,
    comparisonTable,
    firstComparison,
    overlayLine,
  } from '../../src-core/figures/comparison';
  import { quantityNames } from '../../src-core/figures/quantities';
  import type { SavedFigure } from '../../src-core/project/model';
  import FigureEditor from '../charts/FigureEditor.svelte';
  import TimeSlider from '../run/TimeSlider.svelte';
  import ItemHeader from '../shell/ItemHeader.svelte';
  import { ask } from '../state/connection';
  import { Fetched } from '../state/fetched.svelte';
  import { exportWith } from '../state/files';
  import { Paced } from '../state/paced.svelte';
  import { stampOf, TableCache } from '../state/tables';
  import { workbench } from '../state/workbench.svelte';
  import Choices from './Choices.svelte';
  import Overlays from './Overlays.svelte';

  const { saved }: { saved: SavedFigure } = $props();

  const change = (changes: Partial<SavedFigure>): void => workbench.editFigure({ ...saved, ...changes });
  const runs = $derived(
    saved.runIds.flatMap((id) => workbench.project.runs.find((run) => run.id === id) ?? []),
  );
  const datasets = $derived(
    workbench.project.datasets.filter(({ id }) => saved.overlays.some(({ datasetId }) => datasetId === id)),
  );

  // As text, so that a change of style fetches and computes nothing.
  const cache = new TableCache();
  const wanted = new Paced(() =>
    JSON.stringify([
      ...runs.map(({ id }) => [id, saved.table, stampOf(workbench.statuses[id])]),
      ...datasets.map(({ id }) => [id, 'dataset', 0]),
    ]),
  );
  const tables = new Fetched(
    () => wanted.value,
    (text) => cache.load(JSON.parse(text)),
  );
  const content = $derived(
    JSON.stringify([{ ...saved, style: {} }, runs.map(({ name }) => name), saved.style.y?.log]),
  );
  const compared = $derived.by(() => {
    const [{ runIds, table }] = JSON.parse(content) as [SavedFigure];
    return runIds.flatMap((id) => {
      const [run, found] = [
        workbench.project.runs.find((each) => each.id === id),
        tables.value?.get(`${id} ${table}`),
      ];
      return run && found ? { ...run, table: found } : [];
    });
  });
  const figure = $derived.by(() => {
    const [comparison, , log] = JSON.parse(content) as [SavedFigure, unknown, boolean | null];
    const base = comparisonFigure(compared, comparison, log ?? false);
    const overlays = comparison.overlays.flatMap((overlay) => {
      const [dataset, table] = [
        datasets.find(({ id }) => id === overlay.datasetId),
        tables.value?.get(`${overlay.datasetId} dataset`),
      ];
      return dataset && table ? overlayLine(dataset.name, table, overlay) : [];
    });
    return { ...base, lines: [...base.lines, ...overlays] };
  });
  const names = $derived(
    [
      ...new Set([
        ...saved.columns,
        ...compared.flatMap(({ table }) =>
          saved.table === 'series' ? quantityNames(table.columns) : table.columns.slice(2),
        ),
      ]),
    ].sort((left, right) => left.localeCompare(right)),
  );

  const saveValues = (columns: string[]): void =>
    exportWith(() =>
      ask('exportTable', {
        name: saved.name,
        format: 'csv',
        runIds: saved.runIds,
        table: comparisonTable(compared, { ...saved, columns }),
      }),
    );
</script>

<ItemHeader>
  <button onclick={() => saveValues(saved.columns)}>Shown columns as CSV</button>
  <button onclick={() => saveValues([])}>All columns as CSV</button>
</ItemHeader>
{#each tables.problems as problem (problem)}<p class="problem" role="alert">
    {describeFault(problem)}
  </p>{/each}
{#if saved.table === 'profiles' && runs.some((run) => run.case.time)}
  <TimeSlider
    end={Math.max(
      0,
      ...runs
        .filter((run) => run.case.time)
        .map((run) => workbench.statuses[run.id].summary?.time ?? run.case.time?.end ?? 0),
    )}
    time={saved.time}
    onchange={(time) => change({ time })}
  />
{/if}
<FigureEditor
  name={saved.name}
  {figure}
  style={saved.style}
  runIds={saved.runIds}
  onchange={(style) => change({ style })}
>
  <Choices
    label="Runs"
    options={workbench.project.runs.map(({ id, name }) => [id, name])}
    chosen={saved.runIds}
    onchange={(runIds) => change({ runIds })}
  />
  <Choices
    label="Columns"
    options={names.map((name) => [name, name])}
    chosen={saved.columns}
    onchange={(columns) => change({ columns })}
  />
  <label>
    <input
      type="checkbox"
      checked={saved.difference}
      onchange={() => change({ difference: !saved.difference })}
    /> Difference from the first run
  </label>
  {#if saved.table === 'profiles' || runs.some((run) => run.case.space)}
    <label>
      <input
        type="checkbox"
        checked={saved.table === 'profiles'}
        onchange={() =>
          change(
            firstComparison(
              runs.map((run) => run.case),
              saved.table === 'series' ? 'profiles' : 'series',
            ),
          )}
      />
      Profiles in x{runs.some((run) => run.case.time) ? ', at one time' : ''}
    </label>
  {/if}
  <Overlays overlays={saved.overlays} onchange={(overlays) => change({ overlays })} />
</FigureEditor>
