import type { Accuracy } from '../analysis/accuracy';
import type { Warning } from '../analysis/warnings';
import type { Plan } from '../plan/plan';
import type { Progress, Status } from '../stepping/run';
import { VERSION } from '../version';

/** The version of the result folder's layout. */
export const RESULT_FORMAT = 1;

/** The content of summary.json. */
export interface Summary {
  format: number;
  status: Status;
  version: string;
  engine: string;
  threads: number;
  steps: number;
  /** The time that the solution reached. */
  time: number;
  /** Seconds of computing, and of building tables before that. */
  seconds: number;
  setupSeconds: number;
  accuracy: Accuracy;
  warnings: Warning[];
}

export function summarise(plan: Plan, status: Status, progress: Progress, setupSeconds: number): Summary {
  const { steps, time, seconds, accuracy, warnings } = progress;
  return {
    format: RESULT_FORMAT,
    status,
    version: VERSION,
    engine: plan.engine,
    threads: plan.cost.threads,
    steps,
    time,
    seconds,
    setupSeconds,
    accuracy,
    warnings,
  };
}
