import { join } from 'node:path';
import { withChanges, type Changes } from '../../src-core/base/paths';
import { findExample } from '../../src-core/case/examples';
import { planRun, type Plan, type RunOptions } from '../../src-core/case/plan';
import type { Figure } from '../../src-core/figures/figure';
import type { Output } from '../../src-core/results/solve';
import type { Summary } from '../../src-core/results/summary';
import { appendRows, emptyTable, type Table } from '../../src-core/results/tables/table';
import type { TextTable } from '../../src-core/results/tables/text-table';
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
}

/** Runs a plan into a result folder, and shows each output to `watch`. */
export type FolderRunner = (
  plan: Plan,
  folder: string,
  watch: (output: Output, columns: string[]) => void,
) => Promise<Summary>;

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
    watch?: (output: Output) => void,
  ): Promise<Computed> {
    const known = this.done.get(name);
    if (known) return known;
    const draft = withChanges(findExample(example)?.draft ?? {}, { ...changes, name });
    const plan = planRun({ draft }, this.options, thisMachine());
    let series = emptyTable([]);
    const summary = await this.runner(plan, join(this.folder, 'runs', name), (output, columns) => {
      if (output.index === 0) series = emptyTable(columns);
      appendRows(series, output.series);
      watch?.(output);
    });
    const computed = { plan, summary, series };
    this.done.set(name, computed);
    return computed;
  }

  /** The same session on one thread, so that times compare the methods and not how they spread. */
  singleThreaded(): Session {
    return new Session(this.quick, this.folder, { ...this.options, threads: 1 }, this.runner);
  }
}
