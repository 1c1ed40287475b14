<script lang="ts">
  import { bisectCenter } from 'd3-array';
  import { formatNumber } from '../../src-core/base/number-format';
  import { hasSurfaces, meshOf } from '../../src-core/case/resolved';
  import { fieldColumns } from '../../src-core/diagnostics/profiles';
  import { withLayer, type Layer } from '../../src-core/figures/description';
  import { distinctValues } from '../../src-core/figures/fields/grid';
  import { viewsOf } from '../../src-core/figures/fields/views-of-f';
  import { namingOf, pickerLabel } from '../../src-core/figures/formulas/names';
  import { leadingField } from '../../src-core/figures/leading-field';
  import { plainText } from '../../src-core/figures/text/markup';
  import { AXIS_NAMES } from '../../src-core/phase-space/velocity-grid';
  import type { Card } from '../../src-core/project/figures/card';
  import {
    deviceCards,
    distributionCard,
    profileCards,
    wallCard,
  } from '../../src-core/project/figures/run-cards';
  import { seriesCards } from '../../src-core/project/figures/series-cards';
  import {
    chosenSpecies,
    concentrationChoices,
    distributionChoices,
    type SpeciesChoice,
  } from '../../src-core/project/figures/species-choices';
  import { leadingWallField, wallFields } from '../../src-core/project/figures/wall-source';
  import type { ProjectRun } from '../../src-core/project/model';
  import { frameOf } from '../../src-core/results/frames';
  import { PlaneNodes } from '../../src-core/results/plane-nodes';
  import type { Table } from '../../src-core/results/tables/table';
  import ChartCard from '../figure/ChartCard.svelte';
  import SpeciesMenu from '../figure/SpeciesMenu.svelte';
  import { KeptPlot } from '../state/kept-plot';
  import type { LiveData } from '../state/live-data';

  interface Props {
    run: ProjectRun;
    data: LiveData;
    series: Table;
    profiles?: Table;
    walls?: Table;
    time?: number;
    ontime(time?: number): void;
  }

  const { run, data, series, profiles, walls, time, ontime }: Props = $props();

  const { dimensions, lengths } = $derived(meshOf(run.case));
  const isDevice = $derived(hasSurfaces(run.case));
  const places = $derived(
    AXIS_NAMES.slice(0, dimensions).map((name) => (profiles ? frameOf(profiles, name, 0) : [])),
  );
  const axes = $derived(places.map(distinctValues));
  const nodes = $derived(isDevice && profiles?.rows ? new PlaneNodes(run.case, profiles) : undefined);
  /** Where f is wanted. It is a point, since a steady run changes its mesh as it goes. */
  let picked: number[] | undefined = $state();
  const point = $derived(
    picked ?? lengths.map((length, axis) => (isDevice ? length / 2 : (axes[axis][0] ?? 0))),
  );
  const indices = $derived(axes.map((points, axis) => Math.max(0, bisectCenter(points, point[axis]))));
  const cell = $derived(
    nodes?.rowNear(point) ?? axes.reduce((index, { length }, axis) => index * length + indices[axis], 0),
  );
  const spot = $derived(places.map((values) => values[cell] ?? 0));
  // As text, so that new rows make no new cards.
  const [seriesColumns, profileColumns, wallColumns] = $derived(
    [series, profiles, walls].map((table) => (table?.rows ? table.columns.join() : '')),
  );
  const hasPicture = $derived(Boolean(run.case.time || (data.summary(run.id) && profileColumns)));
  const cards = $derived.by(() => {
    const [first, ...rest] = seriesCards(run, seriesColumns.split(','));
    if (isDevice) {
      const [leading, ...others] = profileColumns ? deviceCards(run) : [];
      // f stands near the field that one clicks on.
      const near = [leading ?? [], others.slice(0, 1), hasPicture ? distributionCard(run) : []];
      return [...near, others.slice(1), wallColumns ? wallCard(run) : [], first ?? [], rest].flat();
    }
    const fields = profileColumns ? profileCards(run, profileColumns.split(',')) : [];
    return [first ?? [], fields, hasPicture ? distributionCard(run) : [], rest].flat();
  });

  const fieldNames = $derived([
    ...fieldColumns(run.case.velocity.dimensions, run.case.gas),
    'pressure',
    ...(isDevice ? ['speed'] : []),
    ...(isDevice && run.case.steady ? ['stream_function'] : []),
  ]);

  const layerOf = (plot: KeptPlot): Layer | undefined => plot.description.panels[0].layers[0];

  /** Another quantity starts from the usual axes. */
  const choose = (plot: KeptPlot, { description }: Card, changes: Partial<Layer>): void =>
    plot.change({
      ...withLayer(description, description.panels[0].layers[0].id, changes),
      page: plot.description.page,
    });

  const nameInList = (name: string): string =>
    plainText(pickerLabel({ ...namingOf(name, run.case.units === 'si', run.case.gas), unit: '' })).replace(
      '_',
      '',
    );

  /** The species stays. */
  function chooseView(plot: KeptPlot, card: Card, view: string): void {
    const before = distributionChoices(run.case, layerOf(plot)?.view);
    const chosen = chosenSpecies(layerOf(plot) ?? {}, before);
    const kept =
      chosen === before[0]
        ? undefined
        : distributionChoices(run.case, view).find(({ label }) => label === chosen?.label);
    choose(plot, card, { view, ...kept?.changes });
  }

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

{#snippet options(names: string[])}
  {#each names as name (name)}
    <option value={name}>{nameInList(name)}</option>
  {/each}
{/snippet}

{#snippet species(label: string, plot: KeptPlot, card: Card, choices: SpeciesChoice[])}
  <SpeciesMenu
    {label}
    {choices}
    layer={layerOf(plot)}
    onchoose={(changes) => choose(plot, card, { view: layerOf(plot)?.view, ...changes })}
  />
{/snippet}

{#snippet place()}
  {#each axes as points, axis (axis)}
    <label class="row">
      <span>{AXIS_NAMES[axis]} = {formatNumber(spot[axis])}</span>
      <input
        class="grow"
        type="range"
        aria-label="Cell along {AXIS_NAMES[axis]}"
        min="0"
        max={points.length - 1}
        value={indices[axis]}
        oninput={({ currentTarget }) => (picked = point.with(axis, points[currentTarget.valueAsNumber]))}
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
  {#snippet below()}
    {#if run.case.gas.mixture}
      <div class="row">
        <span aria-hidden="true">Species</span>
        {@render species('Species of f', plot, card, distributionChoices(run.case, layerOf(plot)?.view))}
      </div>
    {/if}
    {@render place()}
  {/snippet}
  <ChartCard
    title={card.title}
    {plot}
    {data}
    time={isTimed ? time : undefined}
    cell={isF ? cell : undefined}
    height={isDevice && !isF ? 280 : undefined}
    spot={dimensions === 2 && hasPicture && (isDevice || picked) ? spot : undefined}
    onspot={dimensions === 2 ? (next) => (picked = next) : undefined}
    {ontime}
    footer={isF ? below : undefined}
  >
    {#if isF}
      <select
        aria-label="View of f"
        value={layerOf(plot)?.view}
        onchange={({ currentTarget }) => chooseView(plot, card, currentTarget.value)}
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
        {@render options(fieldNames)}
      </select>
    {:else if card.id === 'concentration'}
      {@render species('Species of the concentration', plot, card, concentrationChoices(run.case))}
    {:else if card.id === 'walls'}
      <select
        aria-label="Quantity along the walls"
        value={layerOf(plot)?.y ?? leadingWallField(run)}
        onchange={({ currentTarget }) => choose(plot, card, { y: currentTarget.value })}
      >
        {@render options(wallFields(wallColumns.split(',')))}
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
