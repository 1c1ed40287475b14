<script lang="ts">
  import { formatNumber } from '../../src-core/base/number-format';
  import { meshOf } from '../../src-core/case/resolved';
  import { fieldColumns } from '../../src-core/diagnostics/profiles';
  import { withLayer, type Layer } from '../../src-core/figures/description';
  import { viewsOf } from '../../src-core/figures/fields/views-of-f';
  import { namingOf, pickerLabel } from '../../src-core/figures/formulas/names';
  import { leadingField } from '../../src-core/figures/leading-field';
  import { plainText } from '../../src-core/figures/text/markup';
  import { AXIS_NAMES } from '../../src-core/phase-space/velocity-grid';
  import {
    distributionCard,
    profileCards,
    seriesCards,
    type Card,
  } from '../../src-core/project/figures/run-cards';
  import type { ProjectRun } from '../../src-core/project/model';
  import { frameLength, frameOf } from '../../src-core/results/frames';
  import type { Table } from '../../src-core/results/tables/table';
  import ChartCard from '../figure/ChartCard.svelte';
  import { KeptPlot } from '../state/kept-plot';
  import type { LiveData } from '../state/live-data';

  interface Props {
    run: ProjectRun;
    data: LiveData;
    series: Table;
    profiles?: Table;
    time?: number;
    ontime(time?: number): void;
  }

  const { run, data, series, profiles, time, ontime }: Props = $props();

  const indices = $state([0, 0]);
  const { dimensions, cells: meshCells } = $derived(meshOf(run.case));
  // A steady run has nodes of its own.
  const cells = $derived(dimensions === 1 && profiles ? [frameLength(profiles)] : meshCells);
  const cell = $derived(
    cells.reduce((index, count, axis) => index * count + Math.min(indices[axis], count - 1), 0),
  );
  // As text, so that new rows make no new cards.
  const [seriesColumns, profileColumns] = $derived(
    [series, profiles].map((table) => (table?.rows ? table.columns.join() : '')),
  );
  const hasPicture = $derived(Boolean(run.case.time || (data.summary(run.id) && profileColumns)));
  const cards = $derived.by(() => {
    const [first, ...rest] = seriesCards(run, seriesColumns.split(','));
    const fields = profileColumns ? profileCards(run, profileColumns.split(',')) : [];
    return [first ?? [], fields, hasPicture ? distributionCard(run) : [], rest].flat();
  });

  const layerOf = (plot: KeptPlot): Layer | undefined => plot.description.panels[0].layers[0];

  /** Another quantity starts from the usual axes. */
  const choose = (plot: KeptPlot, { description }: Card, changes: Partial<Layer>): void =>
    plot.change({
      ...withLayer(description, description.panels[0].layers[0].id, changes),
      page: plot.description.page,
    });

  function toggleLog(plot: KeptPlot): void {
    const { id, colours, view = '' } = layerOf(plot) ?? {};
    const [panel] = plot.description.panels;
    if (/v.-v/.test(view))
      plot.change(withLayer(plot.description, id, { colours: { ...colours, log: !colours?.log } }));
    else
      plot.change({
        ...plot.description,
        panels: plot.description.panels.with(0, { ...panel, y: { ...panel.y, log: !panel.y?.log } }),
      });
  }
</script>

{#snippet place()}
  {#each cells as count, axis (axis)}
    <label class="row">
      <span>
        {AXIS_NAMES[axis]} = {profiles ? formatNumber(frameOf(profiles, AXIS_NAMES[axis], 0)[cell] ?? 0) : ''}
      </span>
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

{#each cards as card (card.id)}
  {@const plot = new KeptPlot(
    () => run,
    card.id,
    () => card.description,
  )}
  {@const isF = card.id === 'distribution'}
  {@const isTimed = !card.id.startsWith('series-') && card.id !== 'history'}
  <ChartCard
    title={card.title}
    {plot}
    {data}
    time={isTimed ? time : undefined}
    cell={isF ? cell : undefined}
    {ontime}
    footer={isF ? place : undefined}
  >
    {#if isF}
      <select
        aria-label="View of f"
        value={layerOf(plot)?.view}
        onchange={({ currentTarget }) => choose(plot, card, { view: currentTarget.value })}
      >
        {#each viewsOf(run.case.velocity.dimensions) as { id, label } (id)}<option value={id}>
            {label}
          </option>{/each}
      </select>
      <label class="row toggle">
        <input
          type="checkbox"
          checked={layerOf(plot)?.colours?.log ?? plot.description.panels[0].y?.log}
          onchange={() => toggleLog(plot)}
        />log
      </label>
    {:else if card.id === 'history' || card.id === 'field'}
      {@const member = card.id === 'field' && dimensions === 1 ? 'y' : 'value'}
      <select
        aria-label="Field of the {card.id === 'field' ? 'profile' : 'history'}"
        value={layerOf(plot)?.[member] ?? leadingField(run.case)}
        onchange={({ currentTarget }) => choose(plot, card, { [member]: currentTarget.value })}
      >
        {#each [...fieldColumns(run.case.velocity.dimensions), 'pressure'] as name (name)}
          <option value={name}>{plainText(pickerLabel(namingOf(name, false))).replace('_', '')}</option>
        {/each}
      </select>
    {/if}
  </ChartCard>
{/each}

<style>
  span {
    min-width: 76px;
    font-variant-numeric: tabular-nums;
  }
  select {
    max-width: 130px;
  }
  .toggle {
    flex-wrap: nowrap;
    gap: 1px;
  }
</style>
