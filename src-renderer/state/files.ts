import type { Delivery, UserFile } from '../../src-main/workbench/api';
import { notices } from './notices.svelte';
import { formatBytes } from '../../src-core/formats/numbers';
import { LIMITS } from '../../src-core/limits';

/** Finishes an export: in a browser by a download, on the desktop by saying where it went. */
export function receive(delivery: Delivery): void {
  if (delivery.kind === 'saved') notices.show(`Saved ${delivery.path}`);
  if (delivery.kind !== 'download') return;
  const href = URL.createObjectURL(new Blob([delivery.bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement('a'), { href, download: delivery.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export async function readFile(file: File): Promise<UserFile> {
  if (file.size > LIMITS.uploadBytes)
    throw new Error(
      `${file.name} is over ${formatBytes(LIMITS.uploadBytes)}, too large to bring into the window.`,
    );
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

/** Lets the user choose files. The page gets their content, and never their paths. */
export function pickFiles(accept: string, multiple = false): Promise<UserFile[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept, multiple });
    input.onchange = (): void => resolve(Promise.all([...(input.files ?? [])].map(readFile)));
    input.oncancel = (): void => resolve([]);
    input.click();
  });
}
