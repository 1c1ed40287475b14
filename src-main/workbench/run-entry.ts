import { appendRows, emptyTable } from '../../src-core/formats/table';
import type { RunResult, Snapshot } from '../../src-core/project/model';
import type { Progress } from '../../src-core/stepping/run';
import type { SolverReport } from '../solver/protocol';
import type { RunState, RunStatus } from './api';

/** One run's results and state, as they grow from the solver's reports. */
export class RunEntry {
  state: RunState = 'queued';
  result: RunResult = { series: emptyTable([]), snapshots: [] };
  private progress?: Progress;
  private latest?: Snapshot;
  private error?: string;

  get status(): RunStatus {
    const { state, progress, error, result } = this;
    return {
      state,
      progress,
      error,
      summary: result.summary,
      rows: result.series.rows,
      snapshots: result.snapshots.length,
    };
  }

  snapshot(index?: number): Snapshot | undefined {
    return index === undefined ? (this.latest ?? this.result.snapshots.at(-1)) : this.result.snapshots[index];
  }

  receive(report: SolverReport): void {
    const { result } = this;
    switch (report.kind) {
      case 'begun':
        result.series = emptyTable(report.layout.seriesColumns);
        return;
      case 'results': {
        const { series, snapshots, latest } = report.batch;
        appendRows(result.series, series);
        result.snapshots.push(...snapshots);
        if (series.length > 0) this.latest = latest;
        this.progress = report.progress ?? this.progress;
        return;
      }
      case 'finished':
        Object.assign(result, report.outcome);
        return this.end(report.outcome.summary.status);
      case 'error':
        return this.end('failed', report.message);
    }
  }

  end(state: RunState, error?: string): void {
    if (this.latest) this.result.snapshots.push(this.latest);
    this.latest = undefined;
    this.state = state;
    this.error = error;
  }
}
