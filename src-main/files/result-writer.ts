import {
  closeSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  openSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { csvHeader, csvRows } from '../../src-core/formats/csv-writer';
import { formatJson } from '../../src-core/formats/json';
import { writeNpy } from '../../src-core/formats/npy';
import type { Plan } from '../../src-core/plan/plan';
import { InputError } from '../../src-core/problems';
import type { Layout, Outcome, Output } from '../../src-core/stepping/solve';
import { writeAtomically } from './disk';
import { writing } from './errors';
import { caseFiles, OUTPUT_FILES } from '../../src-core/formats/result-files';

export const holdsResult = (folder: string): boolean =>
  OUTPUT_FILES.some((name) => existsSync(join(folder, name)));

export function clearResult(folder: string): void {
  for (const name of OUTPUT_FILES) rmSync(join(folder, name), { force: true });
}

export function checkOutputFolder(folder: string, overwrite: boolean): void {
  if (folder === '' || (existsSync(folder) && !statSync(folder).isDirectory())) {
    throw new InputError('--out', `"${folder}" is not a folder. Name a new or an empty one.`);
  }
  if (!overwrite && holdsResult(folder)) {
    throw new InputError(
      '--out',
      `${folder} already holds a result. Name another folder, or add --overwrite.`,
    );
  }
}

/** A CSV file that grows by rows, so that a run's results so far are on disk whatever happens to it. */
class GrowingCsv {
  private readonly file: number;

  constructor(
    private readonly path: string,
    private readonly columns: readonly string[],
  ) {
    this.file = writing(path, () => openSync(path, 'w'));
    this.write(csvHeader(columns));
  }

  private write(text: string): void {
    writing(this.path, () => writeFileSync(this.file, text));
  }

  append(values: Float64Array): void {
    this.write(csvRows(values, this.columns.length));
  }

  close(): void {
    closeSync(this.file);
  }
}

/** Writes a result folder as the run goes. */
export class ResultWriter {
  private series?: GrowingCsv;
  private profiles?: GrowingCsv;

  constructor(
    private readonly folder: string,
    private readonly plan: Plan,
  ) {}

  private path(name: string): string {
    return join(this.folder, name);
  }

  begin({ seriesColumns, profileColumns }: Layout): void {
    writing(this.folder, () => {
      mkdirSync(this.folder, { recursive: true });
      // A case.json without a result is the user's own.
      if (existsSync(this.path('case.json')) && !holdsResult(this.folder)) {
        copyFileSync(this.path('case.json'), this.path('case.original.json'));
      }
      clearResult(this.folder);
    });
    this.series = new GrowingCsv(this.path('series.csv'), seriesColumns);
    if (profileColumns.length > 0) this.profiles = new GrowingCsv(this.path('profiles.csv'), profileColumns);
    for (const [name, bytes] of caseFiles(this.plan.case, this.plan.file))
      writeAtomically(this.path(name), bytes);
  }

  output({ series, profiles }: Output): void {
    if (profiles) this.profiles?.append(profiles);
    this.series?.append(series);
  }

  /** The summary comes last, so a folder that has one is whole. */
  finish({ summary, final }: Outcome): void {
    writeAtomically(this.path('final.npy'), writeNpy(final));
    writeAtomically(this.path('summary.json'), formatJson(summary));
  }

  close(): void {
    this.series?.close();
    this.profiles?.close();
  }
}
