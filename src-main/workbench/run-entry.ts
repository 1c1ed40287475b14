import { appendRows, emptyTable } from '../../src-core/formats/table';
import type { RunResult, Snapshot } from '../../src-core/project/model';
import type { Progress } from '../../src-core/stepping/run';
import type { SolverReport } from '../solver/protocol';
import type { RunState, RunStatus } from './api';
import { least } from 'd3-array';
import type { OutputBatch } from '../../src-core/project/output-batch';

/** One run's results and state, as they grow from the solver's reports. */
export class RunEntry {
  state: RunState = 'queued';
  result: RunResult = { series: emptyTable([]), profiles: emptyTable([]), snapshots: [] };
  private progress?: Progress;
  /** The newest results of a run under way, where they are not among the stored ones. */
  latest: OutputBatch['latest'];
  private error?: string;

  get status(): RunStatus {
    const { state, progress, error, result } = this;
    return {
      state,
      progress,
      error,
      summary: result.summary,
      rows: result.series.rows,
    };
  }

  /** The stored picture that is nearest to a time, or else the newest. */
  snapshot(time = Infinity): Snapshot | undefined {
    const all = [...this.result.snapshots, ...(this.latest?.snapshot ? [this.latest.snapshot] : [])];
    return time === Infinity ? all.at(-1) : least(all, (snapshot) => Math.abs(snapshot.time - time));
  }

  receive(report: SolverReport): void {
    const { result } = this;
    switch (report.kind) {
      case 'begun':
        result.series = emptyTable(report.layout.seriesColumns);
        result.profiles = emptyTable(report.layout.profileColumns);
        return;
      case 'results': {
        const { series, profiles, snapshots, latest } = report.batch;
        appendRows(result.series, series);
        result.snapshots.push(...snapshots);
        for (const rows of profiles) appendRows(result.profiles, rows);
        this.latest = latest ?? this.latest;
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
    if (this.latest?.snapshot) this.result.snapshots.push(this.latest.snapshot);
    if (this.latest?.profiles) appendRows(this.result.profiles, this.latest.profiles);
    this.latest = undefined;
    this.state = state;
    this.error = error;
  }
}
