import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../src-core/base/errors';
import { builtFile } from '../installation';
import { thisMachine } from '../solver/machine';
import { prepare } from './execution';
import { checkOptions, checkTablesFit, sourceOf } from './input';
import type { Answer, Order } from './leader';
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

/** Whatever goes wrong on the way, a thread or `onProgress`, ends the leader and its run. */
async function lead(order: Order, onProgress: Library.SolveOptions['onProgress']): Promise<Ending> {
  const leader = takeLeader();
  let ending: Ending | undefined;
  try {
    leader.postMessage(order);
    for await (const [answer] of on(leader, 'message') as AsyncIterable<[Answer]>) {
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
  const stop = new Int32Array(new SharedArrayBuffer(4));
  const abort = (): void => void Atomics.store(stop, 0, 1);
  signal?.addEventListener('abort', abort);
  const ending = await lead({ plan, stop }, onProgress).finally(() =>
    signal?.removeEventListener('abort', abort),
  );
  if (ending.kind === 'result') return ending.result;
  throw ending.faults ? new InputError(ending.faults) : new Error(ending.message);
};
