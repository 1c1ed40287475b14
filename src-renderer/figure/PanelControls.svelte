<script lang="ts">
  import { MOST_PANELS, withPanel, type Description, type Layer } from '../../src-core/figures/description';
  import { letterOf } from '../../src-core/figures/figure';
  import type { Composed } from '../../src-core/project/figures/compose';
  import { attempt } from '../state/notices.svelte';
  import { chooseTables, pasteTable } from '../state/projects';
  import { workbench } from '../state/workbench.svelte';
  import AxisControls from './AxisControls.svelte';
  import { newLayer, withNewLayer, withPanels } from './editing';
  import LayerControls from './LayerControls.svelte';
  import LineControls from './LineControls.svelte';
  import SourceMenu from './SourceMenu.svelte';

  interface Props {
    description: Description;
    /** The panel that is being edited. */
    index: number;
    composed?: Composed;
    onchange(description: Description): void;
    onpick(panel: number): void;
  }

  const { description, index, composed, onchange, onpick }: Props = $props();

  const { panels } = $derived(description);
  const figure = $derived(composed?.sheet.panels[index]);

  function addPanel(layer: Layer): void {
    const place = panels.length;
    onchange(withPanels(description, [...panels, { layers: [layer] }]));
    onpick(place);
  }

  const addTables = (bring: () => Promise<string[]>): void =>
    attempt(async () => {
      const ids = await bring();
      const add = (changed: Description, id: string): Description =>
        withNewLayer(changed, index, newLayer(changed, 'dataset', workbench.project, [id]));
      if (ids.length > 0) onchange(ids.reduce(add, description));
    });
</script>

<div class="row">
  {#if panels.length > 1}
    {#each panels.keys() as each (each)}
      <button
        class="letter"
        aria-label="Panel {letterOf(each)}"
        aria-pressed={each === index}
        onclick={() => onpick(each)}
      >
        {letterOf(each)}
      </button>
    {/each}
    <button class="quiet" onclick={() => onchange(withPanels(description, panels.toSpliced(index, 1)))}>
      Remove {letterOf(index)}
    </button>
  {/if}
  {#if panels.length < MOST_PANELS}
    <SourceMenu
      label="Add a panel"
      onchoose={(source) => addPanel(newLayer(description, source, workbench.project))}
    />
  {/if}
</div>
{#each panels[index].layers as layer, place (layer.id)}
  <LayerControls
    {description}
    {layer}
    {place}
    report={composed?.reports.get(layer.id)}
    {onchange}
    onpanel={addPanel}
    onreplace={(layers) =>
      onchange(
        withPanel(description, index, {
          layers: panels[index].layers.toSpliced(place, 1, ...layers),
          ...(place === 0 && layers.length > 0 && { x: {}, y: {} }),
        }),
      )}
  />
{/each}
<div class="row">
  <SourceMenu
    label="Add a layer"
    onchoose={(source) =>
      onchange(withNewLayer(description, index, newLayer(description, source, workbench.project)))}
  />
  <button onclick={() => addTables(chooseTables)}>Add a table…</button>
  <button title="Paste a table from the clipboard" onclick={() => addTables(pasteTable)}>Paste</button>
</div>
{#if figure}
  <AxisControls
    panel={panels[index]}
    {figure}
    onchange={(changes) => onchange(withPanel(description, index, changes))}
  />
  {#if figure.lines.length > 0}<LineControls {description} lines={figure.lines} {onchange} />{/if}
{/if}

<style>
  .letter {
    padding: 3px 7px;
  }
</style>
