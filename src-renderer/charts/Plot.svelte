<script lang="ts" module>
  export type Ranges = Record<'x' | 'y', { min?: number; max?: number }>;
</script>

<script lang="ts">
  import type { Chart, Plugin } from 'chart.js';
  import zoomPlugin from 'chartjs-plugin-zoom';
  import { onDestroy } from 'svelte';
  import type { Figure } from '../../src-core/figures/figure';
  import { FigureChart, type Surface } from '../../src-core/figures/figure-chart';
  import { appearance } from '../state/theme.svelte';
  import { makeImage } from './surface';

  interface Props {
    figure: Figure;
    label: string;
    height?: number;
    /** Turns zooming and panning on, and hears where they end. */
    onrange?(ranges: Ranges): void;
  }

  const { figure, label, height = 230, onrange }: Props = $props();

  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let view: FigureChart | undefined;

  function report({ chart: { scales } }: { chart: Chart }): void {
    const [x, y] = [scales.x, scales.y].map(({ min, max }) => ({ min, max }));
    onrange?.({ x, y });
  }

  function createSurface(): Surface {
    const zoom = {
      pan: { enabled: true, onPanComplete: report },
      zoom: { wheel: { enabled: true }, onZoomComplete: report },
    };
    return {
      makeImage,
      detail: 0.4,
      plugins: onrange ? [zoomPlugin as Plugin<'scatter'>] : [],
      adjust: (options) =>
        Object.assign(options, { responsive: false, plugins: { ...options.plugins, zoom } }),
    };
  }

  $effect(() => {
    if (width === 0) return;
    view ??= new FigureChart(canvas, figure, appearance.charts, createSurface());
    if (view.chart.width !== width || view.chart.height !== height) view.chart.resize(width, height);
    view.show(figure, appearance.charts);
  });

  onDestroy(() => view?.chart.destroy());
</script>

<div
  role="img"
  aria-label={label}
  data-lines={figure.lines.length}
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
