import { existsSync, statSync } from 'node:fs';
import { checkCase, readDraft } from '../../src-core/case/check';
import { EXAMPLES, findExample } from '../../src-core/case/examples';
import { parsePath, withValue, type Draft } from '../../src-core/case/paths';
import { nearest } from '../../src-core/case/spelling';
import { parseJson, type Json } from '../../src-core/formats/json';
import { LIMITS } from '../../src-core/limits';
import { blaming, InputError, messageOf, quote } from '../../src-core/problems';
import { readLimited } from '../files/disk';
import { dirname, resolve } from 'node:path';
import type { CaseSource } from '../../src-core/plan/plan';

/** JSON where it is JSON, and otherwise the text itself: `rk4` and `2pi` need no quotes. */
export function readValue(text: string): Json {
  const bare = /^\[([^[\]{}"]*)\]$/.exec(text.trim());
  try {
    return parseJson(text);
  } catch (error) {
    if (bare) return bare[1].split(',').map(readValue);
    if (/^\s*[[{]/.test(text)) throw error;
    return text;
  }
}

export function splitAssignment(flag: string, assignment: string): [string, string] {
  const at = assignment.indexOf('=');
  if (at < 1)
    throw new InputError(flag, `${quote(assignment)} needs the form key.path=value, such as time.end=2.`);
  return [assignment.slice(0, at).trim(), assignment.slice(at + 1)];
}

function readSource(source: string): Draft {
  const example = findExample(source);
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

/** Adds the array that a case names. Its path counts from the case file, or else from the working folder. */
export function withInitialFile(source: string, draft: Draft): CaseSource {
  const { initial } = checkCase(draft);
  if (initial.type !== 'file') return { draft };
  const candidates = [initial.path, initial.path.replaceAll('\\', '/')].flatMap((path) => [
    resolve(dirname(source), path),
    resolve(path),
  ]);
  try {
    return { draft, file: readLimited(candidates.find(existsSync) ?? candidates[0], LIMITS.arrayFileBytes) };
  } catch (error) {
    throw new InputError('initial.path', messageOf(error));
  }
}

export const loadCase = (source: string, assignments?: readonly string[]): CaseSource =>
  withInitialFile(source, loadDraft(source, assignments));
