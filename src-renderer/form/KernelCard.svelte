<script lang="ts">
  import type { KernelPortrait } from '../../src-core/project/studies/kernel-portrait';
  import Plot from '../charts/Plot.svelte';

  const { portrait, isStale }: { portrait: KernelPortrait; isStale: boolean } = $props();
</script>

<section aria-label="Kernel" class:stale={isStale}>
  <Plot figure={portrait.overAngle} label="The kernel against the deflection" height={170} />
  <Plot figure={portrait.overSpeed} label="The kernel against the relative speed" height={150} />
  <dl>
    {#each portrait.facts as [name, value] (name)}
      <dt class="muted">{name}</dt>
      <dd>{value}</dd>
    {/each}
  </dl>
</section>

<style>
  .stale {
    filter: grayscale(1);
  }
  .stale :global([role='img']) {
    opacity: 0.4;
  }
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 2px 12px;
    margin: 4px 0 0;
  }
  dd {
    margin: 0;
    text-align: right;
  }
</style>
