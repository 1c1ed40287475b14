import type { Plan } from '../../src-core/plan/plan';
import type { SolverLink, SolverReport, SolverSpawner } from '../solver/protocol';
import type { RunEntry } from './run-entry';

export interface Job {
  id: string;
  plan: Plan;
  entry: RunEntry;
}

/** A solver that has not reached the end of a step by then is ended by force. */
const STOP_PATIENCE_MILLISECONDS = 3000;

/** Runs jobs one after another in a background process, which is started ahead of need. */
export class RunQueue {
  private waiting: Job[] = [];
  private current?: Job;
  private link?: SolverLink;
  private stopTimer?: NodeJS.Timeout;

  constructor(
    private readonly spawn: SolverSpawner,
    private readonly changed: (job: Job) => void,
  ) {
    this.solver();
  }

  private solver(): SolverLink {
    if (this.link) return this.link;
    const link: SolverLink = this.spawn(
      (report) => this.link === link && this.receive(report),
      () => this.link === link && this.lose(),
    );
    return (this.link = link);
  }

  private dismissSolver(): void {
    const { link } = this;
    this.link = undefined;
    link?.kill();
  }

  private receive(report: SolverReport): void {
    this.current?.entry.receive(report);
    if (report.kind === 'finished' || report.kind === 'error') this.next();
    else if (this.current) this.changed(this.current);
  }

  private lose(): void {
    this.dismissSolver();
    if (!this.current) return;
    const { entry } = this.current;
    if (entry.state === 'stopping') entry.end('stopped');
    else
      entry.end(
        'failed',
        'The solver process ended unexpectedly, perhaps for lack of memory. The results so far are kept.',
      );
    this.next();
  }

  private next(): void {
    clearTimeout(this.stopTimer);
    const ended = this.current;
    this.current = this.waiting.shift();
    if (this.current) {
      this.current.entry.state = 'running';
      this.solver().send({ kind: 'start', plan: this.current.plan });
    } else {
      // A fresh process gives the memory of the last run back to the system.
      this.dismissSolver();
      this.solver();
    }
    for (const job of [ended, this.current]) if (job) this.changed(job);
  }

  add(job: Job): void {
    this.waiting.push(job);
    if (!this.current) this.next();
  }

  control(entry: RunEntry, wish: 'pause' | 'resume' | 'stop'): void {
    const queued = this.waiting.find((job) => job.entry === entry);
    if (queued && wish === 'stop') {
      this.waiting = this.waiting.filter((job) => job !== queued);
      entry.end('stopped');
      this.changed(queued);
    }
    if (this.current?.entry !== entry || entry.state === 'stopping') return;
    entry.state = ({ pause: 'paused', resume: 'running', stop: 'stopping' } as const)[wish];
    this.solver().send({ kind: wish });
    if (wish === 'stop') this.stopTimer = setTimeout(() => this.lose(), STOP_PATIENCE_MILLISECONDS);
    this.changed(this.current);
  }

  stopAll(unwanted: (job: Job) => boolean): void {
    for (const job of [...this.waiting, this.current])
      if (job && unwanted(job)) this.control(job.entry, 'stop');
  }

  close(): void {
    clearTimeout(this.stopTimer);
    this.waiting = [];
    this.current = undefined;
    this.dismissSolver();
  }
}
