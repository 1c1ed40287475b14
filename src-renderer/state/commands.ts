import type { Draft } from '../../src-core/base/paths';
import { USUAL_ACCURACY_IN_TIME } from '../../src-core/case/mode';
import { COMMAND_LIST, type CommandName } from '../../src-main/workbench/commands';
import { ask, desktop } from './connection';
import { pickFiles, receive } from './files';
import { attempt, notices } from './notices.svelte';
import { newProject, openProject, saveProject, takeFiles } from './projects';
import { appearance } from './theme.svelte';
import { workbench } from './workbench.svelte';

const NEW_CASE: Draft = {
  name: 'New case',
  accuracy: USUAL_ACCURACY_IN_TIME,
  velocity: { dimensions: 2 },
  initial: { type: 'bkw' },
  time: { end: 10 },
};

function selectedRun(): string {
  if (!workbench.run) throw new Error('Select a run first.');
  return workbench.run.id;
}

function selectedItem(): string {
  if (!workbench.item) throw new Error('Select a case, a run, a study or a figure first.');
  return workbench.item.id;
}

/** A field that is not part of the project keeps its own undo. */
async function travel(direction: 'undo' | 'redo'): Promise<void> {
  if (document.activeElement?.closest('[data-local]')) return void document.execCommand(direction);
  await workbench.settled();
  await ask(direction, {});
}

const ACTIONS: Record<CommandName, () => unknown> = {
  newProject,
  openProject: () => openProject(),
  save: () => saveProject(false),
  saveAs: () => saveProject(true),
  newCase: async () => workbench.show(await ask('addCase', { draft: NEW_CASE })),
  importFiles: async () =>
    takeFiles(await pickFiles({ accept: '.json,.jsonc,.npy,.csv,.tsv,.txt,.dat', multiple: true })),
  importFolder: async () => takeFiles(await pickFiles({ webkitdirectory: true })),
  exportSeries: async () => receive(await ask('exportRun', { runId: selectedRun(), part: 'series' })),
  undo: () => travel('undo'),
  redo: () => travel('redo'),
  rename: () => (workbench.renaming = selectedItem()),
  duplicate: async () => workbench.show(await ask('duplicate', { id: selectedItem() })),
  remove: () => ask('remove', { ids: [selectedItem()] }),
  copyCommand: async () => {
    await workbench.settled();
    await navigator.clipboard.writeText(
      await ask('commandOf', { id: selectedItem(), options: workbench.options }),
    );
    notices.show('The command is on the clipboard.');
  },
  run: () => workbench.case && workbench.startRun(workbench.case.id),
  pause: () => {
    const runId = selectedRun();
    return ask('controlRuns', {
      runIds: [runId],
      wish: workbench.statuses[runId].state === 'paused' ? 'resume' : 'pause',
    });
  },
  stop: () => ask('controlRuns', { runIds: [selectedRun()], wish: 'stop' }),
  gallery: () => (workbench.view = ':gallery'),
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
