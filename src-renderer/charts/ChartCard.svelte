<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Figure } from '../../src-core/figures/figure';
  import { applyStyle } from '../../src-core/figures/style';
  import Plot from './Plot.svelte';
  import Dialog from '../shell/Dialog.svelte';
  import type { KeptPlot } from '../state/kept-plot';
  import { workbench } from '../state/workbench.svelte';
  import FigureEditor from './FigureEditor.svelte';

  const {
    title,
    figure,
    plot,
    children,
    footer,
  }: { title: string; figure: Figure; plot: KeptPlot; children?: Snippet; footer?: Snippet } = $props();

  let enlarged = $state(false);
</script>

<section class="card">
  <header class="row">
    <h2 class="grow">{title}</h2>
    {@render children?.()}
    <button
      class="quiet"
      aria-label="Enlarge and export: {title}"
      title="Enlarge and export"
      onclick={() => (enlarged = true)}
    >
      ↗
    </button>
  </header>
  <Plot figure={applyStyle(figure, plot.style)} label={title} />
  {@render footer?.()}
</section>
{#if enlarged}
  <Dialog {title} width={1180} onclose={() => (enlarged = false)}>
    <FigureEditor
      name={title}
      {figure}
      style={plot.style}
      runIds={workbench.run ? [workbench.run.id] : []}
      onchange={(next) => plot.restyle(next)}
    />
  </Dialog>
{/if}

<style>
  section {
    min-width: 0;
    padding: 6px 10px;
  }
  header {
    min-height: 26px;
    flex-wrap: nowrap;
  }
  h2 {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
