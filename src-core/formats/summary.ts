import type { Accuracy } from '../analysis/accuracy';
import { noiseFloorWarning, unsteadyWarning, type Warning } from '../analysis/warnings';
import type { Plan } from '../plan/plan';
import type { Run, Status } from '../stepping/run';
import { VERSION } from '../version';
import type { Oscillation } from '../analysis/oscillation';
import { profilesOf } from '../collision/fast';
import { endsOf } from '../transport/boundaries';
import { wallColumns } from '../transport/end-face';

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
  meanFreePath?: number;
  knudsenNumber?: number;
  /** For the fast method. */
  productsPerDirection?: number;
  /** With `time.steady`: whether the run stopped for that reason. */
  steady?: boolean;
  /** The last values of the wall_ columns. */
  walls?: Record<string, number>;
  /** In a periodic box: one or the other. */
  oscillation?: Oscillation;
  oscillationNote?: string;
}

export function summarise(
  plan: Plan,
  status: Status,
  { progress, oscillation: finding, isSteady, last = {} }: Run,
  setupSeconds: number,
): Summary {
  const { steps, time, seconds, accuracy, warnings } = progress;
  const walls = Object.entries(last).filter(([name]) =>
    wallColumns(endsOf(plan.case), plan.case.velocity.dimensions).includes(name),
  );
  const steady = plan.case.time.steady === undefined ? undefined : isSteady;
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
    warnings: [
      ...warnings,
      ...(finding?.oscillation?.nearFloor ? [noiseFloorWarning(plan.case, plan.advice)] : []),
      ...(steady === false && status === 'completed' ? [unsteadyWarning(plan.case, last.residual)] : []),
    ],
    meanFreePath: plan.meanFreePath,
    knudsenNumber: plan.knudsenNumber,
    productsPerDirection: plan.case.method.type === 'fast' ? profilesOf(plan.case).length : undefined,
    steady,
    walls: walls.length > 0 ? Object.fromEntries(walls) : undefined,
    oscillation: finding?.oscillation,
    oscillationNote: finding?.note,
  };
}
