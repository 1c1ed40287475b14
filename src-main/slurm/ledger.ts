import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { z } from 'zod';
import { range } from '../../src-core/base/arrays';
import { formatJson } from '../../src-core/base/json';
import { LIMITS } from '../../src-core/base/limits';
import { batchFolder } from '../../src-core/project/studies/batches';
import { readStored } from '../../src-core/results/stored-json';
import { ENGINE_NAMES } from '../../src-core/runtime/engines/catalogue';
import { readLimited, writeAtomically } from '../files/disk';
import { writing } from '../files/errors';
import { statusIn, type StudyFolder } from '../files/study-folder';
import { queuedTasks } from './cluster';

const FORMAT = 1;

const recordSchema = z.object({
  format: z.literal(FORMAT),
  /** For each point: into how many batches it is cut, and the threads that it was planned for. */
  points: z.array(z.object({ batches: z.int().min(1), threads: z.int().min(1) })),
  engine: z.enum(['auto', ...ENGINE_NAMES]),
  /** Each array, with the pieces that each of its tasks works through. */
  submissions: z.array(
    z.object({ jobId: z.string().optional(), tasks: z.array(z.array(z.int().nonnegative())) }),
  ),
});

export type LedgerRecord = z.output<typeof recordSchema>;

/** A point, or one batch of a Monte Carlo point: a result folder that one task fills. */
export interface Piece {
  point: number;
  batch?: number;
  path: string;
}

export type PieceState = 'completed' | 'failed' | 'running' | 'pending' | 'unfinished';

export const slurmFolder = (study: StudyFolder): string => resolve(study.path, 'slurm');
const pathOf = (study: StudyFolder): string => join(slurmFolder(study), 'submissions.json');

/** What has been handed to Slurm for one sweep. */
export class Ledger {
  readonly pieces: Piece[];

  constructor(
    readonly study: StudyFolder,
    readonly record: LedgerRecord,
  ) {
    this.pieces = record.points.flatMap(({ batches }, point) =>
      batches === 1
        ? { point, path: study.pointPath(point) }
        : range(batches).map((batch) => ({
            point,
            batch,
            path: join(study.pointPath(point), batchFolder(batch)),
          })),
    );
  }

  static read(study: StudyFolder): Ledger | undefined {
    const path = pathOf(study);
    return existsSync(path)
      ? new Ledger(study, readStored(path, readLimited(path, LIMITS.projectBytes), recordSchema, FORMAT))
      : undefined;
  }

  static start(study: StudyFolder, points: LedgerRecord['points'], engine: LedgerRecord['engine']): Ledger {
    return new Ledger(study, { format: FORMAT, points, engine, submissions: [] });
  }

  write(): void {
    writing(this.study.path, () => mkdirSync(slurmFolder(this.study), { recursive: true }));
    writeAtomically(pathOf(this.study), formatJson(this.record));
  }

  /** The queue is asked first, so that a task which ends in between is not taken for unfinished. */
  states(): PieceState[] {
    const queue = this.record.submissions.length > 0 ? queuedTasks() : new Map<string, string>();
    const queued = new Map<number, string>();
    for (const { jobId, tasks } of this.record.submissions) {
      tasks.forEach((pieces, task) => {
        const state = queue.get(`${jobId}_${task}`);
        if (state) for (const piece of pieces) queued.set(piece, state);
      });
    }
    return this.pieces.map(({ path }, index) => {
      const status = statusIn(path);
      if (status === 'completed' || status === 'failed') return status;
      return queued.has(index) ? (queued.get(index) === 'PENDING' ? 'pending' : 'running') : 'unfinished';
    });
  }
}

export const isQueued = (state: PieceState): boolean => state === 'running' || state === 'pending';
