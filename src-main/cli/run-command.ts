import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readDraft } from '../../src-core/case/check';
import { valueAt } from '../../src-core/case/paths';
import { CHECKPOINT, readCheckpoint, type Checkpoint } from '../../src-core/formats/checkpoint';
import { readSummary } from '../../src-core/formats/result-files';
import type { Summary } from '../../src-core/formats/summary';
import { planRun, type CaseSource, type Plan, type RunOptions } from '../../src-core/plan/plan';
import { continuedCase, planResumption } from '../../src-core/plan/resume';
import { InputError, within } from '../../src-core/problems';
import type { Output } from '../../src-core/stepping/solve';
import { readResultFolder } from '../files/result-reader';
import { checkOutputFolder, holdsResult, ResultWriter } from '../files/result-writer';
import { thisMachine } from '../machine';
import { solve } from '../solver/solve';
import { loadCase } from './case-source';
import { wasInterrupted, watchForInterruption } from './interruption';
import { ProgressBar } from './progress-bar';
import { exitStatusOf, reportPlan, reportSummary, say } from './report';

export interface RunFlags extends RunOptions {
  out: string;
  set?: string[];
  overwrite?: boolean;
  resume?: boolean;
}

export interface Resumption {
  plan: Plan;
  checkpoint?: Checkpoint;
  /** If nothing is left to do. */
  finished?: Summary;
}

export interface FolderRunOptions {
  /** Keeps the progress out of a log, where a run is one of many. */
  quiet?: boolean;
  resumed?: Resumption;
  watch?(output: Output, columns: string[]): void;
}

export async function runIntoFolder(
  plan: Plan,
  folder: string,
  { quiet, resumed, watch }: FolderRunOptions = {},
): Promise<Summary> {
  if (resumed?.finished) return resumed.finished;
  let columns: string[] = [];
  const writer = new ResultWriter(folder, plan, resumed);
  const bar = new ProgressBar(quiet);
  try {
    const outcome = await solve(
      plan,
      {
        begin: (layout) => {
          columns = layout.seriesColumns;
          writer.begin(layout);
        },
        output: (output) => {
          writer.output(output);
          watch?.(output, columns);
        },
        checkpoint: (checkpoint) => writer.checkpoint(checkpoint),
        proceed: async (progress) => {
          bar.show(progress);
          return !(await wasInterrupted());
        },
      },
      resumed?.checkpoint,
    );
    writer.finish(outcome);
    return outcome.summary;
  } finally {
    bar.clear();
    writer.close();
  }
}

/** How to go on in a folder. A run that was killed before its first checkpoint starts again. */
export function resumptionOf(source: CaseSource, folder: string, options: RunOptions): Resumption {
  const files = readResultFolder(folder, ['case.json', 'summary.json', CHECKPOINT]);
  const [caseBytes, checkpointBytes] = [files.get('case.json'), files.get(CHECKPOINT)];
  if (!holdsResult(folder)) return { plan: planRun(source, options, thisMachine()) };
  if (!caseBytes)
    throw new InputError(
      '--resume',
      `${folder} has no case.json, so it cannot be resumed. Start afresh with --overwrite.`,
    );
  const [stored, summary, checkpoint] = within(
    folder,
    () =>
      [readDraft(caseBytes), readSummary(files), checkpointBytes && readCheckpoint(checkpointBytes)] as const,
  );
  const plan = checkpoint
    ? planResumption(source, checkpoint, options, thisMachine())
    : planRun({ ...source, draft: continuedCase(source, stored) }, options, thisMachine());
  const isSame = (['end', 'steady'] as const).every(
    (key) => valueAt(stored, ['time', key]) === plan.case.time[key],
  );
  if (summary && summary.status !== 'stopped' && isSame && existsSync(join(folder, 'final.npy')))
    return { plan, finished: summary };
  if (summary && !checkpoint)
    throw new InputError(
      '--resume',
      `${folder} has no ${CHECKPOINT}, so it cannot go on. Start afresh with --overwrite.`,
    );
  return { plan, checkpoint };
}

export async function runCommand(name: string, flags: RunFlags): Promise<number> {
  const source = loadCase(name, flags.set);
  const resumed = flags.resume && holdsResult(flags.out) ? resumptionOf(source, flags.out, flags) : undefined;
  const plan = resumed?.plan ?? planRun(source, flags, thisMachine());
  checkOutputFolder(flags.out, Boolean(flags.overwrite ?? flags.resume));
  watchForInterruption();
  reportPlan(plan);
  if (resumed?.finished) say('This run has ended already. Raise time.end to extend it.');
  else if (flags.resume)
    say(
      resumed?.checkpoint
        ? `It is ${plan.engineReason}.`
        : 'There is no checkpoint yet, so the run starts from the beginning.',
    );
  const summary = await runIntoFolder(plan, flags.out, { resumed });
  reportSummary(plan, summary, flags.out);
  if (summary.status === 'stopped') say('The same command with --resume goes on from here.');
  return exitStatusOf(summary);
}
