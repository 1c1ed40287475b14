import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../../src-core/base/errors';
import { LIMITS } from '../../src-core/base/limits';
import { valueAt, type Draft } from '../../src-core/base/paths';
import { readLimited } from './disk';

/** Reads the array that a case names, once for each path. That counts from the case file, or else from here. */
export function initialFileReader(source: string): (draft: Draft) => Uint8Array | undefined {
  const known = new Map<string, Uint8Array>();
  return (draft) => {
    const given = valueAt(draft, ['initial', 'path']);
    if (typeof given !== 'string') return undefined;
    const candidates = [given, given.replaceAll('\\', '/')].flatMap((path) => [
      resolve(dirname(source), path),
      resolve(path),
    ]);
    try {
      if (!known.has(given))
        known.set(given, readLimited(candidates.find(existsSync) ?? candidates[0], LIMITS.arrayFileBytes));
      return known.get(given);
    } catch (error) {
      throw new InputError('initial.path', messageOf(error));
    }
  };
}
