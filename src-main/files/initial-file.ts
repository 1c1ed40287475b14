import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError, messageOf } from '../../src-core/base/errors';
import { LIMITS } from '../../src-core/base/limits';
import { valueAt, type Draft } from '../../src-core/base/paths';
import { readLimited } from './disk';

/** Where the array that a case names lies. That counts from the case file, or else from here. */
export function initialPathOf(source: string, draft: Draft): string | undefined {
  const given = valueAt(draft, ['initial', 'path']);
  if (typeof given !== 'string') return undefined;
  const candidates = [given, given.replaceAll('\\', '/')].flatMap((path) => [
    resolve(dirname(source), path),
    resolve(path),
  ]);
  return candidates.find(existsSync) ?? candidates[0];
}

/** Reads the array that a case names, once for each path. */
export function initialFileReader(source: string): (draft: Draft) => Uint8Array | undefined {
  const known = new Map<string, Uint8Array>();
  return (draft) => {
    const path = initialPathOf(source, draft);
    if (path === undefined) return undefined;
    try {
      if (!known.has(path)) known.set(path, readLimited(path, LIMITS.arrayFileBytes));
      return known.get(path);
    } catch (error) {
      throw new InputError('initial.path', messageOf(error));
    }
  };
}
