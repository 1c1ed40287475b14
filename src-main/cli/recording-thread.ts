/** The entry point of the thread that leads a run into a folder, which keeps the command's own thread free for signals. */
import { parentPort } from 'node:worker_threads';
import { InputError, messageOf, type Fault } from '../../src-core/base/errors';
import type { Summary } from '../../src-core/results/summary';
import { record, type News, type Recording } from './recording';

export interface Order extends Recording {
  /** Its one number becomes 1 when the run is to stop. */
  stop: Int32Array;
}

export type Answer =
  News | { kind: 'summary'; summary: Summary } | { kind: 'error'; message: string; faults?: Fault[] };

const answer = (message: Answer): void => parentPort?.postMessage(message);

parentPort?.on('message', (order: Order) => {
  const signal = {
    get aborted(): boolean {
      return Atomics.load(order.stop, 0) === 1;
    },
  };
  record(order, signal, answer).then(
    (summary) => answer({ kind: 'summary', summary }),
    (error: unknown) =>
      answer({
        kind: 'error',
        message: messageOf(error),
        faults: error instanceof InputError ? error.problems : undefined,
      }),
  );
});
