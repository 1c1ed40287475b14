import type { Warning } from '../../base/warnings';
import type { Plan } from '../../case/plan';
import type { Accuracy } from '../../diagnostics/series/accuracy';
import type { Oscillation } from '../../diagnostics/series/oscillation';
import type { Measurements } from '../../phase-space/moments';
import type { Problem } from '../../physics/problem';
import type { Status } from '../../solvers/run';

/** What is kept of a run's series while it goes. A checkpoint holds it. */
export interface Logbook {
  /** The time of each row so far, and its H_local. */
  times: number[];
  entropies: number[];
  first: Measurements;
  last: Measurements;
  accuracy: Accuracy;
  nearSingleFloor: boolean;
}

/** What a run found, beyond its series. */
export interface Findings {
  /** With `time.steady`: whether the run stopped for that reason. */
  steady?: boolean;
  /** The last values of the wall_ columns. */
  walls?: Record<string, number>;
  /** In a periodic box: one or the other. */
  oscillation?: Oscillation;
  oscillationNote?: string;
}

/** Watches the series of a run for one thing. */
export interface Monitor {
  /** Takes in a row, before that becomes the logbook's last. */
  observe?(log: Logbook, row: Measurements, time: number): void;
  /** Whether the run may end here. */
  isSatisfied?(log: Logbook): boolean;
  /** Those that hold so far. */
  warnings?(log: Logbook): Warning[];
  /** Called once, at the end. */
  conclude?(log: Logbook, status: Status): Findings & { warnings?: Warning[] };
}

/** Gives nothing for a run to which it does not apply. */
export type MonitorFactory = (plan: Plan, problem: Problem) => Monitor | undefined;
