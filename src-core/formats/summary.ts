import type { Accuracy } from '../analysis/accuracy';
import { noiseFloorWarning, type Warning } from '../analysis/warnings';
import type { Plan } from '../plan/plan';
import type { Run, Status } from '../stepping/run';
import { VERSION } from '../version';
import type { Oscillation } from '../analysis/oscillation';

/** The version of the result folder's layout. */
export const RESULT_FORMAT = 1;

/** The content of summary.json. */
export interface Summary {
  format: number;
  status: Status;
  version: string;
  engine: string;
  engineReason: string;
  instructionSet?: string;
  threads: number;
  steps: number;
  /** The time that the solution reached. */
  time: number;
  /** Seconds of computing, and of building tables before that. */
  seconds: number;
  setupSeconds: number;
  accuracy: Accuracy;
  warnings: Warning[];
  /** In a periodic box: one or the other. */
  oscillation?: Oscillation;
  oscillationNote?: string;
}

export function summarise(
  plan: Plan,
  status: Status,
  { progress, oscillation: finding }: Run,
  setupSeconds: number,
): Summary {
  const { steps, time, seconds, accuracy, warnings } = progress;
  return {
    format: RESULT_FORMAT,
    status,
    version: VERSION,
    engine: plan.engine,
    engineReason: plan.engineReason,
    instructionSet: plan.instructionSet,
    threads: plan.cost.threads,
    steps,
    time,
    seconds,
    setupSeconds,
    accuracy,
    warnings: finding?.oscillation?.nearFloor
      ? [...warnings, noiseFloorWarning(plan.case, plan.advice)]
      : warnings,
    oscillation: finding?.oscillation,
    oscillationNote: finding?.note,
  };
}
