import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Plan } from '../../src-core/case/plan';
import type { TableCache } from '../../src-core/runtime/threads/arena';
import { builtFile } from '../installation';

export interface Assignment {
  plan: Plan;
  memory: WebAssembly.Memory;
  tableCache: TableCache;
  teamState: SharedArrayBuffer;
  module: WebAssembly.Module;
  rank: number;
}

export type ThreadReport = { kind: 'joined' } | { kind: 'left'; failure?: string };

/** The threads that follow the leading one. They last from run to run, and do not keep an idle process alive. */
export class ThreadPool {
  private readonly workers: Worker[] = [];
  private busy: Worker[] = [];
  private departures: Promise<string | undefined>[] = [];

  /** Starts threads ahead of need. */
  reserve(count: number): void {
    while (this.workers.length < count) {
      const worker = new Worker(builtFile('thread.cjs'));
      worker.on('error', () => this.workers.splice(this.workers.indexOf(worker), 1)).unref();
      this.workers.push(worker);
    }
  }

  /** Settles once every thread runs, so that the leader never waits at a barrier for one that failed to start. */
  async assign(assignment: Omit<Assignment, 'rank'>): Promise<void> {
    const count = assignment.plan.cost.threads - 1;
    this.reserve(count);
    this.busy = this.workers.slice(0, count);
    const arrivals = this.busy.map((worker) => once(worker, 'message'));
    this.departures = this.busy.map(
      (worker) =>
        new Promise((resolve) => {
          const leave = (failure?: string): void => {
            worker.off('message', hear).off('error', fail);
            resolve(failure);
          };
          const hear = (report: ThreadReport): void => void (report.kind === 'left' && leave(report.failure));
          const fail = (error: Error): void => leave(error.message);
          worker.on('message', hear).on('error', fail).ref();
        }),
    );
    this.busy.forEach((worker, index) => worker.postMessage({ ...assignment, rank: index + 1 }));
    await Promise.all(arrivals);
  }

  /** Waits for the threads of a disbanded team, and tells why one of them broke it up, if one did. */
  async release(): Promise<string | undefined> {
    const failures = await Promise.all(this.departures);
    for (const worker of this.busy) worker.unref();
    return failures.find((failure) => failure !== undefined);
  }
}
