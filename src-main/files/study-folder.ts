import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { within } from '../../src-core/base/errors';
import { formatJson } from '../../src-core/base/json';
import { LIMITS } from '../../src-core/base/limits';
import { remembered } from '../../src-core/base/memo';
import { convergenceReport } from '../../src-core/project/studies/convergence';
import {
  pointFolder,
  readStudyManifest,
  STUDY_MANIFEST,
  type StudyManifest,
} from '../../src-core/project/studies/manifest';
import { sweepTable, type PointResult } from '../../src-core/project/studies/outcomes';
import { CHECKPOINT, readCheckpoint, type Checkpoint } from '../../src-core/results/checkpoint';
import { readSummary } from '../../src-core/results/result-files';
import { readCsv } from '../../src-core/results/tables/csv-reader';
import { emptyTable } from '../../src-core/results/tables/table';
import { textTableToCsv, type TextTable } from '../../src-core/results/tables/text-table';
import { readLimited, writeAtomically } from './disk';
import { writing } from './errors';
import { readResultFolder } from './result-reader';
import { clearResult } from './result-writer';

export const statusIn = (folder: string): string | undefined =>
  readSummary(readResultFolder(folder, ['summary.json']))?.status;

/** The folder of a sweep: its manifest, a result folder for each point, and the table of outcomes. */
export class StudyFolder {
  constructor(readonly path: string) {}

  get exists(): boolean {
    return existsSync(join(this.path, STUDY_MANIFEST));
  }

  pointPath(index: number): string {
    return join(this.path, pointFolder(index));
  }

  read(): StudyManifest {
    return within(this.path, () =>
      readStudyManifest(readLimited(join(this.path, STUDY_MANIFEST), LIMITS.projectBytes)),
    );
  }

  /** Starts afresh, without the results of any earlier sweep here. */
  create(manifest: StudyManifest): void {
    writing(this.path, () => {
      mkdirSync(this.path, { recursive: true });
      const inside = (folder: string, pattern: RegExp): string[] =>
        readdirSync(folder)
          .filter((name) => pattern.test(name))
          .map((name) => join(folder, name));
      for (const folder of inside(this.path, /^point-\d+$/).flatMap((point) => [
        point,
        ...inside(point, /^batch-\d+$/),
      ]))
        clearResult(folder);
      for (const name of ['sweep.csv', 'convergence.csv', 'slurm/submissions.json'])
        rmSync(join(this.path, name), { force: true });
    });
    writeAtomically(join(this.path, STUDY_MANIFEST), formatJson(manifest));
  }

  /** That of the point before this one, if it can be read. */
  checkpointBefore(index: number): Checkpoint | undefined {
    try {
      return readCheckpoint(readLimited(join(this.pointPath(index - 1), CHECKPOINT), LIMITS.projectBytes));
    } catch {
      return undefined;
    }
  }

  private resultOf(index: number): PointResult {
    const files = readResultFolder(this.pointPath(index), ['summary.json', 'series.csv']);
    const [summary, series] = [readSummary(files), files.get('series.csv')];
    return { summary, series: summary?.status === 'completed' && series ? readCsv(series) : emptyTable([]) };
  }

  /** Writes the tables, and gives that of the points, with the verdict of a convergence study. */
  tabulate({ kind, points }: StudyManifest): { table: TextTable; verdict?: string } {
    // A sweep may have thousands of series, and needs each only once. A convergence study has a few, and needs them again.
    const read = (index: number): PointResult => this.resultOf(index);
    const resultOf = kind === 'sweep' ? read : remembered(read, points.length);
    const { columns, rows } = sweepTable(points, resultOf);
    writeAtomically(
      join(this.path, 'sweep.csv'),
      textTableToCsv({
        columns: [...columns, 'folder'],
        rows: rows.map((row, index) => [...row, pointFolder(index)]),
      }),
    );
    if (kind === 'sweep') return { table: { columns, rows } };
    const { table, verdict } = convergenceReport(points, resultOf as never);
    writeAtomically(join(this.path, 'convergence.csv'), textTableToCsv(table));
    return { table: { columns, rows }, verdict };
  }
}
