import { least } from 'd3-array';
import type { ResolvedCase } from '../../src-core/case/resolved';
import { countRows, outputFiles, readResult } from '../../src-core/formats/result-files';
import { appendRows, emptyTable } from '../../src-core/formats/table';
import type { Files, RunResult, Snapshot } from '../../src-core/project/model';
import type { OutputBatch } from '../../src-core/project/output-batch';
import type { Progress } from '../../src-core/stepping/run';
import type { SolverReport } from '../../src-core/service/protocol';
import { isActiveState, type RunState, type RunStatus } from './states';

/** One run's results and state, as they were stored or as they grow from the solver's reports. */
export class RunEntry {
  state: RunState = 'queued';
  result: RunResult = { series: emptyTable([]), profiles: emptyTable([]), snapshots: [] };
  /** The newest results of a run under way, where they are not among the stored ones. */
  latest: OutputBatch['latest'];
  private progress?: Progress;
  private error?: string;
  private rows = 0;
  /** The whole result folder, once it no longer changes. */
  private settled?: Files;

  /** `inputs` are the files of the run's case. */
  constructor(readonly inputs: Files) {}

  static stored(files: Files, resolved: ResolvedCase): RunEntry {
    const entry = new RunEntry(files);
    entry.result = readResult(files, resolved);
    entry.state = entry.result.summary?.status ?? 'stopped';
    entry.rows = countRows(files.get('series.csv'));
    entry.settled = files;
    return entry;
  }

  get status(): RunStatus {
    const { state, progress, error, rows, result } = this;
    return { state, progress: result.summary ? undefined : progress, error, summary: result.summary, rows };
  }

  get files(): Files {
    const files = this.settled ?? new Map([...this.inputs, ...outputFiles(this.result)]);
    if (!isActiveState(this.state)) this.settled = files;
    return files;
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
        this.rows = result.series.rows;
        this.latest = latest ?? this.latest;
        this.progress = report.progress ?? this.progress;
        return;
      }
      case 'finished':
        Object.assign(result, report.outcome);
        return this.end(report.outcome.summary.status);
      case 'spectrum':
        return;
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
