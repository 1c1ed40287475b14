import type { Draft } from '../../src-core/base/paths';
import { USUAL_ACCURACY_IN_TIME } from '../../src-core/case/mode';
import { COMMAND_LIST, type CommandName } from '../../src-main/workbench/commands';
import { writeClipboard } from './clipboard';
import { ask, desktop } from './connection';
import { deleteItems } from './deleting';
import { pickFiles, receive } from './files';
import { attempt, notices } from './notices.svelte';
import {
  importText,
  newProject,
  openProject,
  pasteTable,
  saveProject,
  showFirst,
  takeFiles,
} from './projects';
import { selection } from './selection.svelte';
import { appearance } from './theme.svelte';
import { travel } from './undoing';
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
  if (!workbench.item) throw new Error('Select a case, a run, a study, a figure or a table first.');
  return workbench.item.id;
}

function selectedCase(): string {
  if (!workbench.case) throw new Error('Select a case first.');
  return workbench.case.id;
}

/** The runs, studies and tables among some items. */
export function plottable(ids: string[]): string[] {
  const { runs, studies, datasets } = workbench.project;
  return ids.filter((id) => [...runs, ...studies, ...datasets].some((item) => item.id === id));
}

async function exportSeries(): Promise<void> {
  const runId = selectedRun();
  if (workbench.statuses[runId].rows === 0) throw new Error('This run has no rows to export yet.');
  receive(await ask('exportRun', { runId, part: 'series' }));
}

async function copyCommand(): Promise<void> {
  const id = workbench.run?.id ?? workbench.case?.id;
  if (!id) throw new Error('Select a case or a run first.');
  await workbench.settled();
  await writeClipboard(await ask('commandOf', { id, options: workbench.options }));
  notices.show('The command is on the clipboard.');
}

const ACTIONS: Record<CommandName, () => unknown> = {
  newProject,
  openProject: () => openProject(),
  save: () => saveProject(false),
  saveAs: () => saveProject(true),
  newCase: async () => workbench.show(await ask('addCase', { draft: NEW_CASE })),
  newFigure: () => workbench.makeFigure(plottable(selection.ids)),
  importFiles: async () => takeFiles(await pickFiles({ multiple: true })),
  importFolder: async () => takeFiles(await pickFiles({ webkitdirectory: true })),
  exportSeries,
  undo: () => travel('undo'),
  redo: () => travel('redo'),
  rename: () => (workbench.renaming = selectedItem()),
  duplicate: async () => workbench.show(await ask('duplicate', { id: selectedItem() })),
  remove: () => deleteItems(selection.ids.length > 0 ? selection.ids : [selectedItem()]),
  copyCommand,
  pasteTable: async () => showFirst(await pasteTable()),
  run: () => workbench.startRun(selectedCase()),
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

/** Numbers that are pasted outside any field are a table. */
function takePaste({ clipboardData }: ClipboardEvent): void {
  const text = clipboardData?.getData('text/plain') ?? '';
  if (/\d/.test(text) && !document.querySelector(':modal, :read-write:focus'))
    attempt(async () => showFirst(await importText(text)));
}

/** The desktop has native menus; in a browser the page watches for the same shortcuts. */
export function listenForCommands(): void {
  addEventListener('paste', takePaste);
  if (desktop) return desktop.onCommand(perform);
  addEventListener('keydown', (event) => {
    const match = COMMAND_LIST.find(([, { shortcut }]) => shortcut === shortcutOf(event));
    if (!match || event.defaultPrevented) return;
    event.preventDefault();
    perform(match[0]);
  });
}
