<script lang="ts">
  import { nameOf } from '../../src-core/project/edits';
  import type { CommandName } from '../../src-main/workbench/commands';
  import { isActiveState, type RunState } from '../../src-main/workbench/states';
  import { perform } from '../state/commands';
  import { appearance } from '../state/theme.svelte';
  import { workbench, type View } from '../state/workbench.svelte';
  import Menu from './Menu.svelte';

  type Mark = RunState | 'warned';

  const MARKS: Record<Mark, string> = {
    queued: '…',
    running: '▶',
    paused: '‖',
    stopping: '■',
    stopped: '■',
    completed: '✓',
    warned: '▲',
    failed: '✕',
  };
  const FILE_COMMANDS: [string, CommandName][] = [
    ['New project', 'newProject'],
    ['Open…', 'openProject'],
    ['Save', 'save'],
    ['Save as…', 'saveAs'],
    ['Import cases or tables…', 'importFiles'],
    ['Import a result folder…', 'importFolder'],
  ];

  const { project, document, statuses } = $derived(workbench);
  const studied = $derived(
    new Set(project.studies.flatMap(({ points }) => points.map(({ runId }) => runId))),
  );
  const groups = $derived([
    { title: 'Runs', items: project.runs.filter(({ id }) => !studied.has(id)) },
    { title: 'Studies', items: project.studies },
    { title: 'Figures', items: project.figures },
    { title: 'Your data', items: project.datasets },
  ]);

  function markOf(id: string): Mark | undefined {
    const status = statuses[id];
    if (status)
      return status.state === 'completed' && status.summary?.warnings.length ? 'warned' : status.state;
    const points = project.studies.find((study) => study.id === id)?.points ?? [];
    return points.some(({ runId = '' }) => isActiveState(statuses[runId]?.state)) ? 'running' : undefined;
  }
</script>

{#snippet link(view: View, text: string)}
  {@const mark = markOf(view)}
  <button class="link" aria-current={workbench.view === view} onclick={() => (workbench.view = view)}>
    {#if mark}<span class="mark {mark}" role="img" aria-label={mark}>{MARKS[mark]}</span>{/if}
    <span class="name">{text}</span>
  </button>
{/snippet}

<nav aria-label="Project">
  <strong class="project" title={document.name} data-testid="project">
    {document.name}{document.unsaved ? ' •' : ''}
  </strong>
  <div class="row tools">
    <Menu label="Project" items={FILE_COMMANDS.map(([text, command]) => [text, () => perform(command)])} />
    <button aria-label="Undo" title="Undo" disabled={!document.canUndo} onclick={() => perform('undo')}>
      ↶
    </button>
    <button aria-label="Redo" title="Redo" disabled={!document.canRedo} onclick={() => perform('redo')}>
      ↷
    </button>
  </div>
  {@render link(':gallery', 'Examples')}
  {@render link(':runs', 'Compare runs')}
  {@render link(':notes', 'Notes')}
  <div class="lists">
    <header class="row">
      <h2 class="grow muted">Cases</h2>
      <button class="quiet" onclick={() => perform('newCase')}>New case</button>
    </header>
    {#each project.cases as item (item.id)}{@render link(item.id, nameOf(item))}{/each}
    {#each groups.filter(({ items }) => items.length > 0) as { title, items } (title)}
      <header><h2 class="muted">{title}</h2></header>
      {#each items as item (item.id)}{@render link(item.id, item.name)}{/each}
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
  .project {
    margin: 2px 8px 6px;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .tools {
    margin: 0 0 6px 6px;
  }
  .tools :global(details > div) {
    right: auto;
    left: 0;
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
