import { join } from 'node:path';
import type { NumericArray } from '../../src-core/base/npy';
import { withChanges, type Changes } from '../../src-core/base/paths';
import { findExample } from '../../src-core/case/examples';
import { planRun, type Plan, type RunOptions } from '../../src-core/case/plan';
import type { Figure } from '../../src-core/figures/figure';
import type { Summary } from '../../src-core/results/summary';
import { appendRows, emptyTable, type Table } from '../../src-core/results/tables/table';
import type { TextTable } from '../../src-core/results/tables/text-table';
import type { Watch } from '../library/execution';
import { thisMachine } from '../solver/machine';

/** One part of the report. */
export interface Section {
  /** Names its files. */
  id: string;
  title: string;
  text: string;
  table?: TextTable;
  figures?: Figure[];
  /** Data that no run's folder holds. */
  files?: [string, Uint8Array][];
  /** What `--quick` left out of it. */
  omissions?: string[];
}

export interface Computed {
  plan: Plan;
  summary: Summary;
  series: Table;
  /** f at the times that were asked for. */
  frames: { time: number; values: NumericArray['values'] }[];
}

/** Runs a plan into a result folder, and shows each row of its series to `watch`. */
export type FolderRunner = (plan: Plan, folder: string, watch: Watch) => Promise<Summary>;

/** Runs the paper's experiments, each once, into folders of their own. */
export class Session {
  private readonly done = new Map<string, Computed>();

  constructor(
    readonly quick: boolean,
    private readonly folder: string,
    private readonly options: RunOptions,
    private readonly runner: FolderRunner,
  ) {}

  async run(
    name: string,
    example: string,
    changes: Changes,
    times: readonly number[] = [],
  ): Promise<Computed> {
    const known = this.done.get(name);
    if (known) return known;
    const draft = withChanges(findExample(example)?.draft ?? {}, { ...changes, name });
    const plan = planRun({ draft }, this.options, thisMachine());
    let series = emptyTable([]);
    const frames: Computed['frames'] = [];
    const summary = await this.runner(plan, join(this.folder, 'runs', name), {
      times,
      see({ index, time, columns, values, distribution }) {
        if (index === 0) [series, frames.length] = [emptyTable(columns), 0];
        appendRows(series, values);
        if (distribution) frames.push({ time, values: distribution.values });
      },
    });
    const computed = { plan, summary, series, frames };
    this.done.set(name, computed);
    return computed;
  }

  /** The same session on one thread, so that times compare the methods and not how they spread. */
  singleThreaded(): Session {
    return new Session(this.quick, this.folder, { ...this.options, threads: 1 }, this.runner);
  }
}
