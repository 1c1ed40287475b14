import type { Request, UserFile } from '../../src-main/workbench/api';
import { ask, desktop } from './connection';
import { pickFiles, receive } from './files';
import { notices } from './notices.svelte';
import { workbench } from './workbench.svelte';

/** The desktop asks in a native dialog, which can also save. */
const mayReplace = (): boolean =>
  desktop !== undefined ||
  !workbench.document.unsaved ||
  confirm(`Discard the unsaved changes to "${workbench.document.name}"?`);

export async function newProject(): Promise<void> {
  if (mayReplace()) await ask('newProject', {});
}

export async function openProject(request: Request<'openProject'> = {}): Promise<void> {
  const choosing = !desktop && request.recent === undefined && !request.file;
  const [file] = choosing ? await pickFiles({ accept: '.boltz' }) : [request.file];
  if ((!choosing || file) && mayReplace()) await ask('openProject', { ...request, file });
}

export async function restoreProject(id: string): Promise<void> {
  if (mayReplace()) await ask('recover', { id, restore: true });
}

export async function saveProject(elsewhere: boolean): Promise<void> {
  await workbench.settled();
  receive(await ask('saveProject', { elsewhere }));
}

/** Brings files into the project, and gives the ids of the new items. */
export async function importFiles(files: UserFile[]): Promise<string[]> {
  if (files.length === 0) return [];
  const ids = await ask('importFiles', { files });
  await workbench.refresh();
  notices.show(`Imported ${ids.length} item${ids.length === 1 ? '' : 's'}.`);
  return ids;
}

export async function takeFiles(files: UserFile[]): Promise<void> {
  const file = files.find(({ name }) => /^[^/]*\.boltz$/i.test(name));
  if (file) return openProject({ file });
  const [first] = await importFiles(files);
  if (first) workbench.view = first;
}

/** Imports the tables that the user chooses, and gives their ids. The view stays as it is. */
export async function chooseTables(): Promise<string[]> {
  return importFiles(await pickFiles({ accept: '.csv,.tsv,.txt,.dat', multiple: true }));
}

/** Imports the table on the clipboard, and gives its id. The view stays as it is. */
export async function pasteTable(): Promise<string[]> {
  const bytes = new TextEncoder().encode(await navigator.clipboard.readText());
  return importFiles([{ name: 'Pasted table.txt', bytes }]);
}
