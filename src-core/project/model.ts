import type { Draft } from '../case/paths';
import type { ResolvedCase } from '../case/resolved';
import type { NumericArray } from '../formats/npy';
import type { Summary } from '../formats/summary';
import type { Table } from '../formats/table';

export interface ProjectCase {
  id: string;
  draft: Draft;
  /** The stored array that `initial.path` stands for. A case in a project never reads the disk. */
  fileId?: string;
}

/** A run keeps its own copy of the case, so that editing the case never changes it. */
export interface ProjectRun {
  id: string;
  name: string;
  caseId: string;
  case: ResolvedCase;
  fileId?: string;
}

/** Never changed in place: an edit makes a new one that shares the rest. */
export interface Project {
  cases: readonly ProjectCase[];
  runs: readonly ProjectRun[];
}

export const EMPTY_PROJECT: Project = { cases: [], runs: [] };

/** The pictures of f in every cell at one time. */
export interface Snapshot {
  time: number;
  pictures: Float32Array;
}

export interface RunResult {
  series: Table;
  profiles: Table;
  snapshots: Snapshot[];
  summary?: Summary;
  final?: NumericArray;
}

export const caseName = ({ name }: Draft): string =>
  (typeof name === 'string' || typeof name === 'number' ? String(name).trim() : '') || 'Untitled case';

/** `name`, or else the first of "name (2)", "name (3)", … that is free. */
export function freeName(name: string, taken: readonly string[]): string {
  const names = new Set(taken);
  let candidate = name;
  for (let count = 2; names.has(candidate); count++) candidate = `${name} (${count})`;
  return candidate;
}
