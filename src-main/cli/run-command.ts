import type { Summary } from '../../src-core/formats/summary';
import { planRun, type Plan, type RunOptions } from '../../src-core/plan/plan';
import { checkOutputFolder, ResultWriter } from '../files/result-writer';
import { thisMachine } from '../machine';
import { solve } from '../solver/solve';
import { loadCase } from './case-source';
import { wasInterrupted, watchForInterruption } from './interruption';
import { ProgressBar } from './progress-bar';
import { exitStatusOf, reportPlan, reportSummary } from './report';
import type { Output } from '../../src-core/stepping/solve';

export interface RunFlags extends RunOptions {
  out: string;
  set?: string[];
  overwrite?: boolean;
}

export interface FolderRunOptions {
  /** Keeps the progress out of a log, where a run is one of many. */
  quiet?: boolean;
  watch?(output: Output, columns: string[]): void;
}

export async function runIntoFolder(
  plan: Plan,
  folder: string,
  { quiet, watch }: FolderRunOptions = {},
): Promise<Summary> {
  let columns: string[] = [];
  const writer = new ResultWriter(folder, plan);
  const bar = new ProgressBar(quiet);
  try {
    const outcome = await solve(plan, {
      begin: (layout) => {
        columns = layout.seriesColumns;
        writer.begin(layout);
      },
      output: (output) => {
        writer.output(output);
        watch?.(output, columns);
      },
      proceed: async (progress) => {
        bar.show(progress);
        return !(await wasInterrupted());
      },
    });
    writer.finish(outcome);
    return outcome.summary;
  } finally {
    bar.clear();
    writer.close();
  }
}

export async function runCommand(source: string, flags: RunFlags): Promise<number> {
  const plan = planRun(loadCase(source, flags.set), flags, thisMachine());
  checkOutputFolder(flags.out, flags.overwrite ?? false);
  watchForInterruption();
  reportPlan(plan);
  const summary = await runIntoFolder(plan, flags.out);
  reportSummary(plan, summary, flags.out);
  return exitStatusOf(summary);
}
