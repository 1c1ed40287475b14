import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, within } from '../../src-core/base/errors';
import { readDraft } from '../../src-core/case/check';
import type { CaseSource, Plan, RunOptions } from '../../src-core/case/plan';
import { CHECKPOINT, readCheckpoint } from '../../src-core/results/checkpoint';
import { readSummary } from '../../src-core/results/result-files';
import { continuedCase, differences, FREE_KEYS, planResumption } from '../../src-core/results/resume';
import type { Output } from '../../src-core/results/solve';
import type { Summary } from '../../src-core/results/summary';
import { readResultFolder } from '../files/result-reader';
import { checkOutputFolder, holdsResult, ResultWriter, type Job } from '../files/result-writer';
import { execute, prepare, type Recorder } from '../library/execution';
import { thisMachine } from '../solver/machine';
import { loadCase } from './case-source';
import { interruption, watchForInterruption } from './interruption';
import { ProgressBar } from './progress-bar';
import { exitStatusOf, reportPlan, reportSummary, say } from './report';

export interface RunFlags extends RunOptions {
  out: string;
  set?: string[];
  overwrite?: boolean;
  resume?: boolean;
}

export interface FolderRunOptions {
  /** Keeps the progress out of a log, where a run is one of many. */
  quiet?: boolean;
  watch?(output: Output, columns: string[]): void;
}

export async function runIntoFolder(
  job: Job,
  folder: string,
  { quiet, watch }: FolderRunOptions = {},
): Promise<Summary> {
  if (job.finished) return job.finished;
  let columns: string[] = [];
  const writer = new ResultWriter(folder, job);
  const bar = new ProgressBar(Boolean(job.plan.case.steady), quiet);
  const recorder: Recorder = {
    begin(layout) {
      columns = layout.seriesColumns;
      writer.begin(layout);
    },
    output(output) {
      writer.output(output);
      watch?.(output, columns);
    },
    checkpoint: (checkpoint) => writer.checkpoint(checkpoint),
  };
  try {
    const outcome = await execute(job.plan, recorder, {
      signal: interruption,
      onProgress: (progress) => bar.show(progress),
      from: job,
    });
    writer.finish(outcome);
    return outcome.summary;
  } finally {
    bar.clear();
    writer.close();
  }
}

/** How to go on with the result in a folder, if it holds one. A run that was killed before its first checkpoint starts again. */
export function resumptionOf(source: CaseSource, folder: string, options: RunOptions): Job | undefined {
  if (!holdsResult(folder)) return undefined;
  const files = readResultFolder(folder, ['case.json', 'summary.json', CHECKPOINT]);
  const [caseBytes, checkpointBytes] = [files.get('case.json'), files.get(CHECKPOINT)];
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
    : prepare({ ...source, draft: continuedCase(source, stored) }, options);
  const isSame = differences(stored, plan.case, FREE_KEYS).length === 0;
  if (summary && summary.status !== 'stopped' && isSame && existsSync(join(folder, 'final.npy')))
    return { plan, finished: summary };
  if (summary && !checkpoint)
    throw new InputError(
      '--resume',
      `${folder} has no ${CHECKPOINT}, so it cannot go on. Start afresh with --overwrite.`,
    );
  return { plan, ownsFolder: true, checkpoint };
}

function wayOn(plan: Plan, { warnings }: Summary): string {
  if (plan.case.time) return ' Raise time.end to extend it.';
  return warnings.some(({ code }) => code === 'not-converged') ? ' Raise steady.iterations to go on.' : '';
}

export async function runCommand(name: string, flags: RunFlags): Promise<number> {
  const source = loadCase(name, flags.set);
  const resumed = flags.resume ? resumptionOf(source, flags.out, flags) : undefined;
  const plan = resumed?.plan ?? prepare(source, flags);
  checkOutputFolder(flags.out, Boolean(flags.overwrite ?? flags.resume));
  watchForInterruption();
  reportPlan(plan);
  if (resumed?.finished) say(`This run has ended already.${wayOn(plan, resumed.finished)}`);
  else if (flags.resume)
    say(
      resumed?.checkpoint
        ? `It is ${plan.engineReason}.`
        : 'There is no checkpoint yet, so the run starts from the beginning.',
    );
  const summary = await runIntoFolder(resumed ?? { plan }, flags.out);
  reportSummary(plan, summary, flags.out);
  if (summary.status === 'stopped') say('The same command with --resume goes on from here.');
  return exitStatusOf(summary);
}
