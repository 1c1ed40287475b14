<script lang="ts">
  import type { Dataset } from '../../src-core/project/model';

  const { curves = [], remarks = [] }: Pick<Dataset, 'curves' | 'remarks'> = $props();

  const SHOWN = 12;
</script>

{#if curves.length > 0}
  <ul class="row curves" aria-label="Curves">
    {#each curves.slice(0, SHOWN) as { name, from, to }, index (index)}
      <li class="card">
        {name} <span class="muted">{to - from} {to - from === 1 ? 'point' : 'points'}</span>
      </li>
    {/each}
    {#if curves.length > SHOWN}<li class="muted">and {curves.length - SHOWN} more</li>{/if}
  </ul>
{/if}
{#if remarks.length > 0}
  <ul class="card remarks" aria-label="Remarks">
    {#each remarks as remark, index (index)}<li>{remark}</li>{/each}
  </ul>
{/if}

<style>
  ul {
    margin: 0;
    overflow-wrap: anywhere;
  }
  .curves {
    padding: 0;
    list-style: none;
  }
  .curves .card {
    padding: 1px 8px;
  }
  .remarks {
    padding: 6px 10px 6px 26px;
    background: var(--warning-surface);
  }
</style>
