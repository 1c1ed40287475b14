import { gridOf } from '../case/resolved';
import { drawPictures } from '../figures/pictures';
import type { Plan } from '../plan/plan';
import { Schedule } from '../plan/schedule';
import type { Output } from '../stepping/solve';
import type { VelocityGrid } from '../velocity/grid';
import type { Snapshot } from './model';

/** The results since the last batch. */
export interface OutputBatch {
  series: number[];
  snapshots: Snapshot[];
  /** A picture that is newer than any stored one, to show until the next comes. */
  latest?: Snapshot;
}

/** However long a run is, its stored pictures stay within both. */
export const SNAPSHOT_BUDGET = { count: 100, bytes: 24e6 };

/** Gathers a run's outputs into batches, with pictures of f at evenly spaced output times. */
export class OutputBatcher {
  private batch: OutputBatch = { series: [], snapshots: [] };
  private readonly grid: VelocityGrid;
  private readonly intervals: number;
  private stride?: number;
  private unpictured?: Output;

  constructor(plan: Plan) {
    this.grid = gridOf(plan.case);
    this.intervals = new Schedule(plan.case.time).intervals;
  }

  private picture(output: Output): Snapshot {
    return {
      time: output.time,
      pictures: drawPictures(output.distribution().values, this.grid.points, this.grid.halfWidths),
    };
  }

  add(output: Output): void {
    const { batch, intervals } = this;
    batch.series.push(...output.series);
    this.unpictured = output;
    if (this.stride !== undefined && output.index % this.stride !== 0 && output.index !== intervals) return;
    const snapshot = this.picture(output);
    const affordable = Math.min(
      SNAPSHOT_BUDGET.count,
      Math.floor(SNAPSHOT_BUDGET.bytes / snapshot.pictures.byteLength) - 1,
    );
    this.stride ??= Math.ceil(intervals / Math.max(1, affordable));
    batch.snapshots.push(snapshot);
    this.unpictured = undefined;
  }

  take(): OutputBatch {
    const batch = { ...this.batch, latest: this.unpictured && this.picture(this.unpictured) };
    this.batch = { series: [], snapshots: [] };
    this.unpictured = undefined;
    return batch;
  }
}
