import { copyFileSync, existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src-core/base/errors';
import { formatJson } from '../../src-core/base/json';
import { writeNpy } from '../../src-core/base/npy';
import type { Plan } from '../../src-core/case/plan';
import { CHECKPOINT, writeCheckpoint, type Checkpoint } from '../../src-core/results/checkpoint';
import { caseFiles, OUTPUT_FILES } from '../../src-core/results/result-files';
import type { Layout, Origin, Outcome, Output } from '../../src-core/results/solve';
import type { Summary } from '../../src-core/results/summary';
import { csvHeader, csvRows } from '../../src-core/results/tables/csv-writer';
import { writeAtomically } from './disk';
import { writing } from './errors';
import { GrowingCsv, lengthUpTo } from './growing-csv';
import { lockFolder } from './lock';

export const holdsResult = (folder: string): boolean =>
  OUTPUT_FILES.some((name) => existsSync(join(folder, name)));

export function clearResult(folder: string, names: readonly string[] = OUTPUT_FILES): void {
  for (const name of names) rmSync(join(folder, name), { force: true });
}

export function checkOutputFolder(folder: string, overwrite: boolean): void {
  if (folder === '' || (existsSync(folder) && !statSync(folder).isDirectory())) {
    throw new InputError('--out', `"${folder}" is not a folder. Name a new or an empty one.`);
  }
  if (!overwrite && holdsResult(folder)) {
    throw new InputError(
      '--out',
      `${folder} already holds a result. Name another folder, or add --resume or --overwrite.`,
    );
  }
}

/** A run into a folder. */
export interface Job extends Origin {
  plan: Plan;
  /** Whether a case.json in the folder is this run's, and not a user's file to keep. */
  ownsFolder?: boolean;
  /** If nothing is left to do. */
  finished?: Summary;
}

/** Writes a result folder as the run goes, in an order that leaves it fit to resume at every moment. */
export class ResultWriter {
  private tables: GrowingCsv[] = [];
  private profileColumns: string[] = [];
  private unlock?: () => void;

  constructor(
    private readonly folder: string,
    private readonly job: Job,
  ) {}

  private path(name: string): string {
    return join(this.folder, name);
  }

  begin({ seriesColumns, profileColumns, keepsOnlyLastProfiles }: Layout): void {
    this.profileColumns = profileColumns;
    writing(this.folder, () => mkdirSync(this.folder, { recursive: true }));
    this.unlock = lockFolder(this.folder);
    const times = this.job.checkpoint?.times;
    const tables = [
      { path: this.path('series.csv'), columns: seriesColumns, rows: times?.length },
      ...(profileColumns.length > 0 && !keepsOnlyLastProfiles
        ? [{ path: this.path('profiles.csv'), columns: profileColumns }]
        : []),
    ];
    const lengths = tables.map(
      ({ path, columns, rows }) => times && lengthUpTo(path, columns, times[times.length - 1], rows),
    );
    writing(this.folder, () => {
      // A case.json without a result is the user's own.
      if (!this.job.ownsFolder && existsSync(this.path('case.json')) && !holdsResult(this.folder))
        copyFileSync(this.path('case.json'), this.path('case.original.json'));
      clearResult(this.folder, times ? ['summary.json', 'snapshots.npy', 'snapshot-times.npy'] : undefined);
    });
    for (const [name, bytes] of [...caseFiles(this.job.plan.case, this.job.plan.file)].reverse())
      writeAtomically(this.path(name), bytes);
    this.tables = tables.map(({ path, columns }, index) => new GrowingCsv(path, columns, lengths[index]));
  }

  output({ series, profiles }: Output): void {
    this.tables[0].append(series);
    if (profiles) this.tables[1]?.append(profiles);
  }

  checkpoint(checkpoint: Checkpoint): void {
    for (const table of this.tables) table.flush();
    writeAtomically(this.path(CHECKPOINT), writeCheckpoint(checkpoint));
  }

  /** The summary comes last, so a folder that has one is whole. */
  finish({ summary, final, profiles }: Outcome): void {
    if (profiles)
      writeAtomically(
        this.path('profiles.csv'),
        csvHeader(this.profileColumns) + csvRows(profiles, this.profileColumns.length),
      );
    writeAtomically(this.path('final.npy'), writeNpy(final));
    writeAtomically(this.path('summary.json'), formatJson(summary));
  }

  close(): void {
    for (const table of this.tables) table.close();
    this.unlock?.();
  }
}
