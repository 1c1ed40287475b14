import type { Draft } from '../../src-core/case/paths';
import { COMMAND_LIST, type CommandName } from '../../src-main/workbench/commands';
import { ask, desktop } from './connection';
import { receive } from './files';
import { attempt } from './notices.svelte';
import { appearance } from './theme.svelte';
import { workbench } from './workbench.svelte';

const NEW_CASE: Draft = {
  name: 'New case',
  velocity: { dimensions: 2 },
  initial: { type: 'bkw' },
  time: { end: 10 },
};

function selectedRun(): string {
  if (!workbench.run) throw new Error('Select a run first.');
  return workbench.run.id;
}

const ACTIONS: Record<CommandName, () => unknown> = {
  newCase: async () => workbench.show({ kind: 'case', id: await ask('addCase', { draft: NEW_CASE }) }),
  exportSeries: async () => receive(await ask('exportSeries', { runId: selectedRun() })),
  run: () => workbench.case && workbench.startRun(workbench.case.id),
  pause: () => {
    const runId = selectedRun();
    return ask('controlRun', {
      runId,
      wish: workbench.statuses[runId].state === 'paused' ? 'resume' : 'pause',
    });
  },
  stop: () => ask('controlRun', { runId: selectedRun(), wish: 'stop' }),
  gallery: () => (workbench.view = { kind: 'gallery' }),
  theme: () => appearance.toggle(),
};

export const perform = (command: CommandName): void => attempt(ACTIONS[command]);

function shortcutOf({ ctrlKey, metaKey, shiftKey, key }: KeyboardEvent): string {
  const name = key === ' ' ? 'Space' : key.length === 1 ? key.toUpperCase() : key;
  return `${ctrlKey || metaKey ? 'CmdOrCtrl+' : ''}${shiftKey ? 'Shift+' : ''}${name}`;
}

/** The desktop has native menus; in a browser the page watches for the same shortcuts. */
export function listenForCommands(): void {
  if (desktop) return desktop.onCommand(perform);
  addEventListener('keydown', (event) => {
    const match = COMMAND_LIST.find(([, { shortcut }]) => shortcut === shortcutOf(event));
    if (!match) return;
    event.preventDefault();
    perform(match[0]);
  });
}
