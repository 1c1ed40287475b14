import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Plan } from '../../src-core/plan/plan';
import { builtFile } from '../installation';

export interface Assignment {
  plan: Plan;
  memory: WebAssembly.Memory;
  teamState: SharedArrayBuffer;
  module: WebAssembly.Module;
  rank: number;
}

export type ThreadReport = { kind: 'joined' } | { kind: 'left'; failure?: string };

/** The threads of one run, other than the leading one. */
export class ThreadPool {
  private readonly workers: Worker[];
  private departures: Promise<string | undefined>[] = [];

  constructor(count: number) {
    this.workers = Array.from({ length: count }, () => new Worker(builtFile('thread.cjs')));
  }

  /** Settles once every thread runs, so that the leader never waits at a barrier for one that failed to start. */
  async assign(assignment: Omit<Assignment, 'rank'>): Promise<void> {
    this.departures = this.workers.map(
      (worker) =>
        new Promise((resolve) => {
          worker.on('message', (report: ThreadReport) => report.kind === 'left' && resolve(report.failure));
          worker.once('error', (error: Error) => resolve(error.message));
          worker.once('exit', () => resolve(undefined));
        }),
    );
    this.workers.forEach((worker, index) => worker.postMessage({ ...assignment, rank: index + 1 }));
    await Promise.all(this.workers.map((worker) => once(worker, 'message')));
  }

  /** Why a thread broke up the team. */
  async failure(): Promise<string | undefined> {
    return (await Promise.all(this.departures)).find((failure) => failure !== undefined);
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }
}
