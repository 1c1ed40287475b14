/** Runs a job into a folder, on whichever thread lets a signal end it within two seconds. */
import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../src-core/base/errors';
import type { Cost } from '../../src-core/case/cost';
import type { Summary } from '../../src-core/results/summary';
import { tidyAfterForce, type Job } from '../files/result-writer';
import { builtFile } from '../installation';
import type { Watch } from '../library/execution';
import { StopRequest } from '../solver/stop-request';
import { interruption } from './interruption';
import { ProgressBar } from './progress-bar';
import { record, type News, type Recording } from './recording';
import type { Answer, Order } from './recording-thread';
import { say } from './report';

export interface FolderRunOptions {
  /** Keeps the progress out of a log, where a run is one of many. */
  quiet?: boolean;
  watch?: Watch;
}

/** The end of a run that did not stop in time. */
export class ForcedStop extends Error {
  constructor(advice = 'The same command with --resume goes on from the last checkpoint, if there is one.') {
    super(`Stopped in the middle of a long piece of work. ${advice}`);
  }
}

/** Within these, a run hears a signal soon enough on the main thread, and is spared the start of another. */
const BRIEF = { stretchSeconds: 0.2, diskBytes: 1e8 };

const isBrief = ({ stretchSeconds = Infinity, diskBytes }: Cost): boolean =>
  stretchSeconds <= BRIEF.stretchSeconds && diskBytes <= BRIEF.diskBytes;

/** Once started, it leads all later runs too, since it has the threads, the memory and the tables. */
let leader: Worker | undefined;

const buffersOf = ({ checkpoint, neighbour }: Job): ArrayBuffer[] =>
  [checkpoint, neighbour].flatMap((each) => each?.state.map(({ buffer }) => buffer as ArrayBuffer) ?? []);

async function recordOnThread(recording: Recording, tell: (news: News) => void): Promise<Summary> {
  const thread = (leader ??= new Worker(builtFile('recording.cjs')));
  const stop = new StopRequest(interruption);
  try {
    thread.ref();
    thread.postMessage({ ...recording, stop: stop.flag } satisfies Order, buffersOf(recording.job));
    for await (const [answer] of on(thread, 'message', { signal: stop.overdue }) as AsyncIterable<[Answer]>) {
      if (answer.kind === 'summary') return answer.summary;
      if (answer.kind === 'error')
        throw answer.faults ? new InputError(answer.faults) : new Error(answer.message);
      tell(answer);
    }
    throw new Error('The solver ended without a result.');
  } catch (error) {
    leader = undefined;
    await thread.terminate();
    tidyAfterForce(recording.folder);
    throw stop.overdue.aborted ? new ForcedStop() : error;
  } finally {
    stop.close();
    thread.unref();
  }
}

/** It uses up the job's checkpoints. */
export async function runIntoFolder(
  job: Job,
  folder: string,
  { quiet, watch }: FolderRunOptions = {},
): Promise<Summary> {
  if (job.finished) return job.finished;
  const bar = new ProgressBar(Boolean(job.plan.case.steady), quiet);
  const tell = (news: News): void => {
    if (news.kind === 'progress') return bar.show(news.progress);
    if (news.kind === 'row') return watch?.see(news.row);
    bar.clear();
    say(news.text);
  };
  const recording = { job, folder, watched: watch?.times };
  try {
    return await (!leader && isBrief(job.plan.cost)
      ? record(recording, interruption, tell)
      : recordOnThread(recording, tell));
  } finally {
    bar.clear();
  }
}
