import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { formatBytes } from '../../src-core/formats/numbers';
import { InputError } from '../../src-core/problems';
import { reading, writing } from './errors';

/** Reads a user's file, unless it is larger than such a file can sensibly be. */
export function readLimited(path: string, limit: number): Uint8Array {
  return reading(path, () => {
    const status = statSync(path);
    if (status.isCharacterDevice() && path !== '/dev/stdin')
      throw new InputError(path, 'is a device. Name a file.');
    if (status.size > limit) {
      throw new InputError(
        path,
        `is ${formatBytes(status.size)}, past the limit of ${formatBytes(limit)} for such a file.`,
      );
    }
    return readFileSync(path);
  });
}

/** Replaces a file in one step, so that a crash or a full disk leaves the old one whole. */
export function writeAtomically(path: string, ...parts: (Uint8Array | string)[]): void {
  writing(path, () => {
    const existing = existsSync(path);
    const target = existing ? realpathSync(path) : path;
    const temporary = join(dirname(target), `.${basename(target)}.partial`);
    try {
      const file = openSync(temporary, 'w', existing ? statSync(target).mode : undefined);
      try {
        for (const part of parts) writeFileSync(file, part);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
      renameSync(temporary, target);
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
  });
}
