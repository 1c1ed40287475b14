<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Figure } from '../../src-core/figures/figure';
  import Plot from './Plot.svelte';

  const {
    title,
    figure,
    children,
    footer,
  }: { title: string; figure: Figure; children?: Snippet; footer?: Snippet } = $props();
</script>

<section class="card">
  <header class="row">
    <h2 class="grow">{title}</h2>
    {@render children?.()}
  </header>
  <Plot {figure} label={title} />
  {@render footer?.()}
</section>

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
