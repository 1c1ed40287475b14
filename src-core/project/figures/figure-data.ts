import type { RunResult } from '../../results/result-files';
import type { Spectrum } from '../../results/spectrum';
import type { Summary } from '../../results/summary';
import type { Table } from '../../results/tables/table';
import type { TextTable } from '../../results/tables/text-table';
import { pictureLengthOf } from '../../results/pictures';
import type { SideTable } from '../../solvers/solver';
import { tableOfDataset } from '../dataset';
import { find } from '../edits';
import type { Project } from '../model';
import { sweepTable } from '../studies/outcomes';
import { least } from 'd3-array';

export type TableName = 'series' | 'profiles' | SideTable | 'dataset';

export interface Picture {
  time: number;
  picture: Float32Array;
}

/** Where a figure gets its numbers: the window asks the workbench, and an export has them at hand. */
export interface FigureData {
  project: Project;
  summary(runId: string): Summary | undefined;
  table(id: string, name: TableName): Promise<Table>;
  /** The stored picture of f in a cell that is nearest to a time, or else the newest. */
  picture(runId: string, cell: number, time?: number): Promise<Picture | undefined>;
  pictureTimes(runId: string): Promise<number[]>;
  /** A row for each run, as in a sweep's table. */
  outcomes(runIds: readonly string[]): Promise<TextTable>;
  spectrum(caseId: string, wavenumbers?: string): Promise<Spectrum>;
}

/** The data of results that lie in memory. */
export function dataAtHand(
  project: Project,
  resultOf: (runId: string) => Omit<RunResult, 'final'>,
  blobs: ReadonlyMap<string, Uint8Array>,
  spectrum: FigureData['spectrum'],
): FigureData {
  const datasets = new Map<string, Table>();
  const datasetOf = (id: string): Table => {
    const table = datasets.get(id) ?? tableOfDataset(find(project.datasets, id), blobs.get(id));
    datasets.set(id, table);
    return table;
  };
  return {
    project,
    spectrum,
    summary: (runId) => resultOf(runId).summary,
    table: async (id, name) => (name === 'dataset' ? datasetOf(id) : resultOf(id)[name]),
    pictureTimes: async (runId) => resultOf(runId).snapshots.map(({ time }) => time),
    outcomes: async (runIds) =>
      sweepTable(
        runIds.map(() => ({ label: '', changes: {} })),
        (index) => resultOf(runIds[index]),
      ),
    async picture(runId, cell, time): Promise<Picture | undefined> {
      const { snapshots } = resultOf(runId);
      const found =
        time === undefined ? snapshots.at(-1) : least(snapshots, (each) => Math.abs(each.time - time));
      const length = pictureLengthOf(find(project.runs, runId).case);
      return found && { time: found.time, picture: found.pictures.slice(cell * length, (cell + 1) * length) };
    },
  };
}
