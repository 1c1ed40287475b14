import { describeItems } from '../../src-core/project/changes';
import { sortFiles } from '../../src-core/project/importing';
import type { Request, UserFile } from '../../src-main/workbench/api';
import { readClipboard } from './clipboard';
import { ask, desktop } from './connection';
import { pickFiles, receive } from './files';
import { notices } from './notices.svelte';
import { Question } from './question.svelte';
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

/** The user sees how files or pasted text were read, and answers with the files to add. */
export const tableReview = new Question<UserFile[] | string, UserFile[]>();

async function addFiles(files: UserFile[] = []): Promise<string[]> {
  if (files.length === 0) return [];
  const ids = await ask('importFiles', { files });
  await workbench.refresh();
  notices.show(`Imported ${describeItems(workbench.project, ids)}.`);
  return ids;
}

/** Brings files into the project, tables after a preview, and gives the ids of the new items. */
export async function importFiles(files: UserFile[]): Promise<string[]> {
  const { tables } = sortFiles(new Map(files.map(({ name, bytes }) => [name, bytes])));
  return addFiles(tables.length > 0 ? await tableReview.ask(files) : files);
}

export function showFirst([first]: string[]): void {
  if (first) workbench.view = first;
}

export async function takeFiles(files: UserFile[]): Promise<void> {
  const file = files.find(({ name }) => /^[^/]*\.boltz$/i.test(name));
  return file ? openProject({ file }) : showFirst(await importFiles(files));
}

/** Imports the tables that the user chooses, and gives their ids. The view stays as it is. */
export async function chooseTables(): Promise<string[]> {
  // OpenFOAM and SPARTA give their files no ending, so the dialog offers all.
  return importFiles(await pickFiles({ multiple: true }));
}

export const importText = async (text: string): Promise<string[]> => addFiles(await tableReview.ask(text));

/** Imports the table on the clipboard, and gives its id. The view stays as it is. */
export async function pasteTable(): Promise<string[]> {
  return importText(await readClipboard());
}
