import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../src-core/base/errors';
import { builtFile } from '../installation';
import { thisMachine } from '../solver/machine';
import { prepare } from './execution';
import { checkOptions, checkTablesFit, sourceOf } from './input';
import type { Answer, Order } from './leader';
import { StopRequest } from './stop-request';
import type * as Library from './types.js';

/** A leader keeps its threads, memory and tables this long for the next call. */
const IDLE_MILLISECONDS = 10000;

const idle = new Map<Worker, NodeJS.Timeout>();

function takeLeader(): Worker {
  // The caller's own flags, such as a loader, are not for this bundle.
  const leader = [...idle.keys()].at(-1) ?? new Worker(builtFile('leader.cjs'), { execArgv: [] });
  clearTimeout(idle.get(leader));
  idle.delete(leader);
  leader.ref();
  return leader;
}

function releaseLeader(leader: Worker): void {
  const dismiss = (): void => {
    idle.delete(leader);
    void leader.terminate();
  };
  idle.set(leader, setTimeout(dismiss, IDLE_MILLISECONDS).unref());
  leader.unref();
}

type Ending = Exclude<Answer, { kind: 'progress' }>;

/** Whatever goes wrong on the way, a thread, `onProgress` or a stop that is `overdue`, ends the leader and its run. */
async function lead(
  order: Order,
  onProgress: Library.SolveOptions['onProgress'],
  overdue: AbortSignal,
): Promise<Ending> {
  const leader = takeLeader();
  let ending: Ending | undefined;
  try {
    leader.postMessage(order);
    for await (const [answer] of on(leader, 'message', { signal: overdue }) as AsyncIterable<[Answer]>) {
      if (answer.kind !== 'progress') return (ending = answer);
      onProgress?.(answer.progress);
    }
    throw new Error('The solver ended without a result.');
  } finally {
    if (ending) releaseLeader(leader);
    else await leader.terminate();
  }
}

export const solve: typeof Library.solve = async (description, options = {}) => {
  const runOptions = checkOptions(options, ['threads', 'signal', 'onProgress', 'engine']);
  const { signal, onProgress } = options;
  signal?.throwIfAborted();
  const plan = prepare(sourceOf(description), runOptions);
  checkTablesFit(plan, thisMachine().memoryBytes);
  const stop = new StopRequest(signal);
  try {
    const ending = await lead({ plan, stop: stop.flag }, onProgress, stop.overdue);
    if (ending.kind === 'result') return ending.result;
    throw ending.faults ? new InputError(ending.faults) : new Error(ending.message);
  } catch (error) {
    if (stop.overdue.aborted) signal?.throwIfAborted();
    throw error;
  } finally {
    stop.close();
  }
};
