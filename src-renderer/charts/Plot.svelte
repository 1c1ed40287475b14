<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Figure } from '../../src-core/figures/figure';
  import { FigureChart, type Surface } from '../../src-core/figures/figure-chart';
  import { appearance } from '../state/theme.svelte';
  import { makeImage } from './surface';

  const { figure, label, height = 230 }: { figure: Figure; label: string; height?: number } = $props();

  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let view: FigureChart | undefined;

  const surface: Surface = { makeImage, detail: 0.5, adjust: (options) => (options.responsive = false) };

  $effect(() => {
    if (width === 0) return;
    view ??= new FigureChart(canvas, figure, appearance.charts, surface);
    if (view.chart.width !== width || view.chart.height !== height) view.chart.resize(width, height);
    view.show(figure, appearance.charts);
  });

  onDestroy(() => view?.chart.destroy());
</script>

<div
  role="img"
  aria-label={label}
  data-points={figure.lines[0]?.x.length}
  bind:clientWidth={width}
  style:height="{height}px"
>
  <canvas bind:this={canvas}></canvas>
</div>

<style>
  div {
    position: relative;
    overflow: hidden;
  }
  canvas {
    position: absolute;
    width: 100% !important;
    height: 100% !important;
  }
</style>
