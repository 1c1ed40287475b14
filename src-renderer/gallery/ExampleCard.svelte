<script lang="ts">
  import { formatDuration } from '../../src-core/base/number-format';
  import type { Example } from '../../src-core/case/examples';
  import { heatmapPixels } from '../../src-core/figures/colours';
  import { distributionFigure } from '../../src-core/figures/run-figures';
  import { makeImage } from '../charts/surface';
  import { ask } from '../state/connection';
  import { Fetched } from '../state/fetched.svelte';
  import { attempt } from '../state/notices.svelte';
  import { workbench } from '../state/workbench.svelte';

  const { example }: { example: Example } = $props();

  const SIZE = 176;
  let canvas: HTMLCanvasElement;

  const preview = new Fetched(
    () => example.draft,
    (draft) => ask('preview', { draft, options: {}, vary: example.vary }),
  );

  $effect(() => {
    const heatmap =
      preview.value && distributionFigure(preview.value.plan.case, preview.value.picture, 0, false).heatmap;
    // The middle of the box, where the mass is.
    if (heatmap)
      canvas
        .getContext('2d')
        ?.drawImage(
          makeImage(heatmapPixels(heatmap), ...heatmap.shape),
          -SIZE / 2,
          -SIZE / 2,
          2 * SIZE,
          2 * SIZE,
        );
  });

  async function start(): Promise<void> {
    const caseId = await ask('addCase', { draft: example.draft });
    await (example.vary ? workbench.startStudy(caseId, example.vary) : workbench.startRun(caseId));
  }
</script>

<button class="card" onclick={() => attempt(start)}>
  <canvas bind:this={canvas} width={SIZE} height={SIZE} aria-hidden="true"></canvas>
  <span class="text">
    <strong>{example.draft.name}</strong>
    <span>{example.sentence}</span>
    <span class="muted">
      {preview.value ? `Run time: ${formatDuration(preview.value.seconds)}` : ''}
    </span>
  </span>
</button>

<style>
  button {
    display: flex;
    gap: 12px;
    padding: 10px;
    text-align: left;
    white-space: normal;
  }
  canvas {
    flex: none;
    width: 88px;
    height: 88px;
    border-radius: 5px;
    background: #440154;
  }
  .text {
    display: flex;
    flex-direction: column;
    gap: 3px;
  }
</style>
