import { existsSync, statSync } from 'node:fs';
import { readDraft } from '../../src-core/case/check';
import { EXAMPLES, findExample } from '../../src-core/case/examples';
import { parsePath, valueAt, withValue, type Draft } from '../../src-core/case/paths';
import { nearest } from '../../src-core/case/spelling';
import { BLANK_CASE, readValue, splitAssignment } from '../../src-core/case/assignments';
import { LIMITS } from '../../src-core/limits';
import { blaming, InputError, messageOf } from '../../src-core/problems';
import { readLimited } from '../files/disk';
import { dirname, resolve } from 'node:path';
import type { CaseSource } from '../../src-core/plan/plan';

function readSource(source: string): Draft {
  const example = source === BLANK_CASE ? { draft: {} } : findExample(source);
  const exists = existsSync(source);
  if (example && !(exists && statSync(source).isFile())) return example.draft;
  if (!exists) {
    const meant = nearest(
      source,
      EXAMPLES.map(({ id }) => id),
    );
    throw new InputError(
      source,
      `is neither a file nor an example. The nearest example is ${meant}; "boltzmann examples" lists them.`,
    );
  }
  return blaming(source, () => readDraft(readLimited(source, LIMITS.caseFileBytes)));
}

/** A case file or an example, with the changes of `--set`. */
export function loadDraft(source: string, assignments: readonly string[] = []): Draft {
  return assignments.reduce((draft, assignment) => {
    const [key, text] = splitAssignment('--set', assignment);
    return withValue(
      draft,
      parsePath(key),
      blaming(key, () => readValue(text)),
    );
  }, readSource(source));
}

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

export function loadCase(source: string, assignments?: readonly string[]): CaseSource {
  const draft = loadDraft(source, assignments);
  return { draft, file: initialFileReader(source)(draft) };
}
