<script lang="ts">
  import type { Changes, Draft } from '../../src-core/base/paths';
  import { isFatal, type Warning } from '../../src-core/base/warnings';
  import { inFormWords } from '../../src-core/results/form-words';

  const {
    draft,
    warnings,
    action,
    onapply,
  }: { draft: Draft; warnings: Warning[]; action: string; onapply(changes: Changes): void } = $props();
</script>

<ul>
  {#each warnings as warning (warning.code)}
    {@const { message, changes } = warning}
    <li class:fatal={isFatal(warning)}>
      <span class="grow">{inFormWords(draft, message)}</span>
      {#if changes}<button onclick={() => onapply(changes)}>{action}</button>{/if}
    </li>
  {/each}
</ul>

<style>
  ul {
    display: flex;
    flex-direction: column;
    gap: 4px;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 4px 8px;
    border-radius: 5px;
    background: var(--warning-surface);
    color: var(--warning);
  }
  .fatal {
    background: var(--error-surface);
    color: var(--error);
  }
  button {
    padding: 2px 8px;
    color: var(--text);
  }
</style>
