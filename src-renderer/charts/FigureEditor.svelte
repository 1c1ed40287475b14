<script lang="ts">
  import type { Snippet } from 'svelte';
  import { innerHeight } from 'svelte/reactivity/window';
  import type { Figure } from '../../src-core/figures/figure';
  import { applyStyle, FIGURE_FORMATS, type FigureStyle } from '../../src-core/figures/style';
  import { ask } from '../state/connection';
  import { exportWith } from '../state/files';
  import Plot, { type Ranges } from './Plot.svelte';
  import Proof from './Proof.svelte';
  import StyleControls from './StyleControls.svelte';

  interface Props {
    name: string;
    figure: Figure;
    style: FigureStyle;
    runIds: string[];
    onchange(style: FigureStyle): void;
    /** Controls for what is plotted. */
    children?: Snippet;
  }

  const { name, figure, style, runIds, onchange, children }: Props = $props();

  let proofing = $state(false);
  const styled = $derived(applyStyle(figure, style));
  const height = $derived(Math.max(300, Math.min(680, (innerHeight.current ?? 720) - 190)));
  const zoomed = $derived(
    [style.x?.min, style.x?.max, style.y?.min, style.y?.max].some((end) => end !== undefined),
  );

  const setRanges = ({ x, y }: Ranges): void =>
    onchange({ ...style, x: { ...style.x, ...x }, y: { ...style.y, ...y } });
  const WHOLE = { min: undefined, max: undefined };
</script>

<div class="editor">
  <div class="stack grow">
    <div class="card chart">
      {#if proofing}
        <Proof figure={styled} page={style.page} {height} />
      {:else}
        <Plot figure={styled} label={name} {height} onrange={figure.heatmap ? undefined : setRanges} />
      {/if}
    </div>
    <div class="row">
      {#each FIGURE_FORMATS as format (format)}
        <button
          onclick={() =>
            exportWith(() => ask('exportFigure', { name, figure: styled, format, page: style.page, runIds }))}
        >
          Export {format.toUpperCase()}
        </button>
      {/each}
      <label class="grow"><input type="checkbox" bind:checked={proofing} /> As printed</label>
      {#if zoomed}
        <button onclick={() => setRanges({ x: WHOLE, y: WHOLE })}>Whole range</button>
      {:else if !figure.heatmap}
        <span class="muted">Scroll to zoom, drag to pan.</span>
      {/if}
    </div>
  </div>
  <div class="controls" style:max-height="{height + 60}px">
    {@render children?.()}
    <StyleControls {figure} {style} {onchange} />
  </div>
</div>

<style>
  .editor {
    display: flex;
    align-items: start;
    gap: 12px;
  }
  .chart {
    padding: 8px;
  }
  .controls {
    display: grid;
    flex: none;
    gap: 6px;
    width: 310px;
    overflow-y: auto;
  }
</style>
