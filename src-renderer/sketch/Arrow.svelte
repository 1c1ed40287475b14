<script lang="ts">
  const { along, size }: { along: [number, number]; size: number } = $props();

  // On a screen, y runs downwards.
  const degrees = $derived((-Math.atan2(along[1], along[0]) * 180) / Math.PI);
  const isUpright = $derived(along[0] === 0);
  const [width, height] = $derived(isUpright ? [12, size] : [size, along[1] === 0 ? 12 : size]);
</script>

<svg {width} {height} viewBox="{-width / 2} {-height / 2} {width} {height}" aria-hidden="true">
  <g transform="rotate({degrees})">
    <path d="M {-size / 2} 0 H {size / 2 - 6}" stroke="currentColor" stroke-width="2" />
    <path d="M {size / 2} 0 l -9 -4.5 v 9 z" fill="currentColor" />
  </g>
</svg>

<style>
  svg {
    flex: none;
    color: var(--accent);
  }
</style>
