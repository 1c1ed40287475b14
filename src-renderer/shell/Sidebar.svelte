<script lang="ts">
  import { tick } from 'svelte';
  import { nameOf } from '../../src-core/project/edits';
  import type { ItemKind, Project } from '../../src-core/project/model';
  import type { CommandName } from '../../src-main/workbench/commands';
  import { isActiveState, type RunState } from '../../src-main/workbench/states';
  import { perform } from '../state/commands';
  import { deleteItems } from '../state/deleting';
  import { attempt } from '../state/notices.svelte';
  import { selection } from '../state/selection.svelte';
  import { appearance } from '../state/theme.svelte';
  import { workbench, type View } from '../state/workbench.svelte';
  import { neighbourFor } from './arrow-keys';
  import ContextMenu from './ContextMenu.svelte';
  import { itemMenu } from './item-menu';
  import Menu from './Menu.svelte';

  type Mark = RunState | 'warned';

  interface Group {
    title: string;
    items: Project[ItemKind];
    add?: [label: string, command: CommandName];
  }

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
    ['Paste a table…', 'pasteTable'],
  ];

  const { project, document, statuses } = $derived(workbench);
  const studied = $derived(
    new Set(project.studies.flatMap(({ points }) => points.map(({ runId }) => runId))),
  );
  const groups: Group[] = $derived([
    { title: 'Cases', items: project.cases, add: ['New case', 'newCase'] },
    { title: 'Runs', items: project.runs.filter(({ id }) => !studied.has(id)) },
    { title: 'Studies', items: project.studies },
    { title: 'Figures', items: project.figures, add: ['New figure', 'newFigure'] },
    { title: 'Your data', items: project.datasets, add: ['Import data', 'importFiles'] },
  ]);
  const order = $derived(groups.flatMap(({ items }) => items.map(({ id }): string => id)));
  /** Tab reaches one link, and the arrow keys the others. */
  const tabStop = $derived(
    order.includes(workbench.view) || workbench.view.startsWith(':') ? workbench.view : ':gallery',
  );

  let navigation: HTMLElement;
  let menu: { x: number; y: number; items: [string, () => void][] } | undefined = $state.raw();

  const links = (): HTMLElement[] => [...navigation.querySelectorAll<HTMLElement>('[data-view]')];

  function pickUpTo(id: string): void {
    const ends = [order.indexOf(workbench.view), order.indexOf(id)].filter((place) => place >= 0);
    selection.pick(order.slice(Math.min(...ends), Math.max(...ends) + 1));
  }

  function choose(view: View, { ctrlKey, metaKey, shiftKey }: MouseEvent | KeyboardEvent): void {
    const { ids } = selection;
    if (!order.includes(view) || !(ctrlKey || metaKey || shiftKey)) selection.show(view);
    else if (shiftKey) pickUpTo(view);
    else selection.pick(ids.includes(view) ? ids.filter((id) => id !== view) : [...ids, view]);
  }

  function openMenu(view: View, event: MouseEvent): void {
    if (!order.includes(view)) return;
    event.preventDefault();
    if (selection.ids.length < 2 || !selection.ids.includes(view)) selection.show(view);
    menu = { x: event.clientX, y: event.clientY, items: itemMenu(selection.ids) };
  }

  /** The item that moves into its place gets the focus. */
  async function deleteAt(view: View): Promise<void> {
    if (!selection.ids.includes(view)) selection.show(view);
    const place = Math.min(...selection.ids.map((id) => order.indexOf(id)));
    if (!(await deleteItems(selection.ids))) return;
    const next = order[place] ?? order.at(-1) ?? ':gallery';
    selection.show(next);
    await tick();
    links()
      .find(({ dataset }) => dataset.view === next)
      ?.focus();
  }

  function press(view: View, event: KeyboardEvent): void {
    const next = neighbourFor(event.key, links());
    const isItem = order.includes(view);
    if (next) {
      next.focus();
      choose(next.dataset.view ?? view, event);
    } else if (isItem && (event.key === 'Delete' || event.key === 'Backspace')) {
      // A key that is held must not empty the list.
      if (!event.repeat) attempt(() => deleteAt(view));
    } else if (isItem && event.key === 'F2') {
      selection.show(view);
      perform('rename');
    } else return;
    event.preventDefault();
  }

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
  <button
    class="link"
    class:picked={order.includes(view) ? selection.ids.includes(view) : workbench.view === view}
    aria-current={workbench.view === view}
    data-view={view}
    tabindex={view === tabStop ? 0 : -1}
    onclick={(event) => choose(view, event)}
    oncontextmenu={(event) => openMenu(view, event)}
    onkeydown={(event) => press(view, event)}
    {@attach (link) => void (workbench.view === view && link.scrollIntoView({ block: 'nearest' }))}
  >
    {#if mark}<span class="mark {mark}" role="img" aria-label={mark}>{MARKS[mark]}</span>{/if}
    <span class="name">{text}</span>
  </button>
{/snippet}

<nav bind:this={navigation} aria-label="Project">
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
    {#each groups.filter(({ items, add }) => items.length > 0 || add) as { title, items, add } (title)}
      <header class="row">
        <h2 class="grow muted">{title}</h2>
        {#if add}<button class="quiet" onclick={() => perform(add[1])}>{add[0]}</button>{/if}
      </header>
      {#each items as item (item.id)}{@render link(item.id, nameOf(item))}{/each}
    {/each}
  </div>
  <button class="quiet" onclick={() => perform('theme')}>{appearance.dark ? 'Light' : 'Dark'} theme</button>
  {#if menu}{#key menu}<ContextMenu
        label="Selected items"
        {...menu}
        onclose={() => (menu = undefined)}
      />{/key}{/if}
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
  .link.picked {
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
