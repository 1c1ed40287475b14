import { sum } from '../../src-core/base/arrays';
import { LIMITS } from '../../src-core/base/limits';
import { formatBytes } from '../../src-core/base/number-format';
import type { Delivery, UserFile } from '../../src-main/workbench/api';
import { attempt, notices } from './notices.svelte';

/** Finishes an export: in a browser by a download, on the desktop by saying where it went. */
export function receive(delivery: Delivery): void {
  if (delivery.kind === 'cancelled') return;
  const { unfinished = [], warned = [] } = delivery.remarks ?? {};
  const lines = delivery.kind === 'saved' ? [`Saved ${delivery.path}`, ...warned] : warned;
  if (lines.length > 0) notices.show(lines.join('\n'));
  if (unfinished.length > 0) notices.show(unfinished.join('\n'), true);
  if (delivery.kind === 'saved' && delivery.kept)
    notices.keep(`The project that was there is kept as ${delivery.kept}`);
  if (delivery.kind !== 'download') return;
  const href = URL.createObjectURL(new Blob([delivery.bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement('a'), { href, download: delivery.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export const exportWith = (request: () => Promise<Delivery>): void =>
  attempt(async () => receive(await request()));

async function readAll(files: [string, File][]): Promise<UserFile[]> {
  if (sum(files.map(([, file]) => file.size)) > LIMITS.uploadBytes) {
    const remedy = 'Pack results with "boltzmann export RESULT --out project.boltz", and open that.';
    throw new Error(
      `That is over ${formatBytes(LIMITS.uploadBytes)}, too much to bring in through the window. ${remedy}`,
    );
  }
  return Promise.all(
    files.map(async ([name, file]) => ({ name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
}

/** Lets the user choose files, or a folder. The page gets their content, and never where they lie. */
export function pickFiles(
  settings: Partial<Pick<HTMLInputElement, 'accept' | 'multiple' | 'webkitdirectory'>>,
): Promise<UserFile[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', ...settings });
    input.onchange = (): void =>
      resolve(readAll([...(input.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file])));
    input.oncancel = (): void => resolve([]);
    input.click();
  });
}

async function filesBelow(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.isFile)
    return [
      [
        entry.fullPath.slice(1),
        await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)),
      ],
    ];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: [string, File][] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (entries.length === 0) return found;
    for (const child of entries) found.push(...(await filesBelow(child)));
  }
}

export async function droppedFiles({ items }: DataTransfer): Promise<UserFile[]> {
  const found = [...items].map((item): Promise<[string, File][]> | [string, File][] => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesBelow(entry) : file ? [[file.name, file]] : [];
  });
  return readAll((await Promise.all(found)).flat());
}
