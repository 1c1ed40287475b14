/** Which file of a result folder holds the case of its run: case.json, unless that is the user's own. */
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { formatJson } from '../../src-core/base/json';
import { LIMITS } from '../../src-core/base/limits';
import { valueAt } from '../../src-core/base/paths';
import { encodeText } from '../../src-core/base/text';
import { readDraft } from '../../src-core/case/check';
import { CHECKPOINT, readCheckpoint, type Checkpoint } from '../../src-core/results/checkpoint';
import { INITIAL_COPY, readResolvedCase, RESOLVED_CASE } from '../../src-core/results/result-files';
import { differences } from '../../src-core/results/resume';
import { readLimited } from './disk';

export const caseFileIn = (folder: string): string =>
  existsSync(join(folder, RESOLVED_CASE)) ? RESOLVED_CASE : 'case.json';

export function isResolvedCase(path: string): boolean {
  try {
    readResolvedCase(new Map([['case.json', readLimited(path, LIMITS.caseFileBytes)]]));
    return true;
  } catch {
    return false;
  }
}

function checkpointIn(folder: string): Checkpoint | undefined {
  try {
    return readCheckpoint(readLimited(join(folder, CHECKPOINT), LIMITS.projectBytes));
  } catch {
    return undefined;
  }
}

/** Whether the folder's run wrote this case file, and nobody has edited it. In doubt, it is the user's. */
export function isAsRunWroteIt(folder: string, name: string, known?: Checkpoint): boolean {
  const [path, series] = [join(folder, name), join(folder, 'series.csv')];
  if (!existsSync(series) || !isResolvedCase(path)) return false;
  const bytes = readLimited(path, LIMITS.caseFileBytes);
  const draft = readDraft(bytes);
  if (Buffer.compare(bytes, encodeText(formatJson(draft))) !== 0) return false;
  if ((valueAt(draft, ['initial', 'path']) ?? INITIAL_COPY) !== INITIAL_COPY) return false;
  const checkpoint = known ?? checkpointIn(folder);
  if (checkpoint) return differences(checkpoint.case, draft, ['initial.path']).length === 0;
  // A run that broke down or was killed early has no checkpoint, but it wrote its case before its series.
  return statSync(path).mtimeMs <= statSync(series).mtimeMs;
}

/** Where a run may write its case. */
export function caseFileFor(folder: string, checkpoint?: Checkpoint): string {
  const name = caseFileIn(folder);
  const isFree =
    name === RESOLVED_CASE || !existsSync(join(folder, name)) || isAsRunWroteIt(folder, name, checkpoint);
  return isFree ? name : RESOLVED_CASE;
}
