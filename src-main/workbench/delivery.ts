import { writeAtomically } from '../files/disk';
import type { Delivery } from './api';

/** The desktop's native dialogs. Only they ever give the workbench a path. */
export interface Dialogs {
  chooseSavePath(suggestedName: string): Promise<string | undefined>;
}

/** A user's name for something, made safe as a file's name on every system. */
export function fileNameOf(name: string, extension: string): string {
  const stem = name
    .replace(/[^\p{L}\p{N}_.=+]+/gu, '-')
    .replace(/^[-.=+]+|[-.]+$/g, '')
    .slice(0, 80);
  return `${stem || 'untitled'}.${extension}`;
}

export async function deliver(
  dialogs: Dialogs | undefined,
  name: string,
  bytes: Uint8Array,
): Promise<Delivery> {
  if (!dialogs) return { kind: 'download', name, bytes };
  const path = await dialogs.chooseSavePath(name);
  if (path === undefined) return { kind: 'cancelled' };
  writeAtomically(path, bytes);
  return { kind: 'saved', path };
}
