<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Figure } from '../../src-core/figures/figure';
  import Plot from './Plot.svelte';
  import type { FigureStyle } from '../../src-core/figures/style';
  import Dialog from '../shell/Dialog.svelte';
  import { workbench } from '../state/workbench.svelte';
  import FigureEditor from './FigureEditor.svelte';

  const {
    title,
    figure,
    children,
    footer,
  }: { title: string; figure: Figure; children?: Snippet; footer?: Snippet } = $props();

  let enlarged = $state(false);
  let style: FigureStyle = $state.raw({});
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
  <Plot {figure} label={title} />
  {@render footer?.()}
</section>
{#if enlarged}
  <Dialog {title} width={1180} onclose={() => (enlarged = false)}>
    <FigureEditor
      name={title}
      {figure}
      {style}
      runIds={workbench.run ? [workbench.run.id] : []}
      onchange={(next) => (style = next)}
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
