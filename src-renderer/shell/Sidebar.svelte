<script lang="ts">
  import { caseName } from '../../src-core/project/model';
  import type { RunState } from '../../src-main/workbench/api';
  import { perform } from '../state/commands';
  import { appearance } from '../state/theme.svelte';
  import { workbench, type View } from '../state/workbench.svelte';

  const MARKS: Record<RunState, string> = {
    queued: '…',
    running: '▶',
    paused: '‖',
    stopping: '■',
    stopped: '■',
    completed: '✓',
    failed: '✕',
  };

  const isShown = (view: View): boolean => JSON.stringify(view) === JSON.stringify(workbench.view);
</script>

{#snippet link(view: View, text: string, mark = '', state = '')}
  <button class="link" aria-current={isShown(view)} title={text} onclick={() => (workbench.view = view)}>
    {#if mark}<span class="mark {state}" role="img" aria-label={state}>{mark}</span>{/if}
    <span class="name">{text}</span>
  </button>
{/snippet}

<nav aria-label="Project">
  {@render link({ kind: 'gallery' }, 'Examples')}
  <div class="lists">
    <header class="row">
      <h2 class="grow muted">Cases</h2>
      <button class="quiet" onclick={() => perform('newCase')}>New case</button>
    </header>
    {#each workbench.project.cases as { id, draft } (id)}
      {@render link({ kind: 'case', id }, caseName(draft))}
    {/each}
    <header><h2 class="muted">Runs</h2></header>
    {#each workbench.project.runs as { id, name } (id)}
      {@const { state, summary } = workbench.statuses[id]}
      {@const warned = state === 'completed' && summary?.warnings.length}
      {@render link({ kind: 'run', id }, name, warned ? '▲' : MARKS[state], warned ? 'warned' : state)}
    {/each}
  </div>
  <button class="quiet" onclick={() => perform('theme')}>{appearance.dark ? 'Light' : 'Dark'} theme</button>
</nav>

<style>
  nav {
    display: flex;
    flex-direction: column;
    flex: none;
    width: 210px;
    padding: 8px;
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
  .lists {
    flex: 1;
    overflow-y: auto;
  }
  header {
    margin: 12px 0 2px 8px;
  }
  h2 {
    font-size: 11px;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }
  .link {
    display: flex;
    gap: 6px;
    width: 100%;
    padding: 4px 8px;
    border: none;
    outline-offset: -2px;
    text-align: left;
    white-space: normal;
  }
  .link[aria-current='true'] {
    background: var(--selected);
  }
  .name {
    overflow-wrap: anywhere;
  }
  .mark {
    flex: none;
    width: 12px;
    color: var(--muted);
  }
  .completed {
    color: var(--good);
  }
  .warned {
    color: var(--warning);
  }
  .failed {
    color: var(--error);
  }
</style>
