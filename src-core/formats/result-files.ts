import type { ResolvedCase } from '../case/resolved';
import { formatJson } from './json';
import { encodeText } from './text';

/** A result keeps its own copy of an initial array, so that its case.json runs from anywhere. */
export const INITIAL_COPY = 'initial.copy.npy';

export function caseFiles(resolved: ResolvedCase, file?: Uint8Array): [string, Uint8Array][] {
  const stored = file ? { ...resolved, initial: { ...resolved.initial, path: INITIAL_COPY } } : resolved;
  const files: [string, Uint8Array][] = [['case.json', encodeText(formatJson(stored))]];
  return file ? [...files, [INITIAL_COPY, file]] : files;
}
