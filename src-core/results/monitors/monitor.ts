import type { Changes } from '../../base/paths';
import type { Warning } from '../../base/warnings';
import type { Plan } from '../../case/plan';
import type { Accuracy } from '../../diagnostics/series/accuracy';
import type { Oscillation } from '../../diagnostics/series/oscillation';
import type { Measurements } from '../../phase-space/moments';
import type { Problem } from '../../physics/problem';
import type { Status } from '../../solvers/run';
import type { Estimate, Sample, Shortfall, SteadyReport } from '../../solvers/solver';

/** What is kept of a run's series while it goes. A checkpoint holds it. */
export interface Logbook {
  /** The time of each row so far, and its H_local. */
  times: number[];
  entropies: number[];
  first: Measurements;
  last: Measurements;
  accuracy: Accuracy;
  nearSingleFloor: boolean;
  /** Whatever else a monitor must remember. */
  tallies: Measurements;
}

/** What a run found, beyond its series. */
export interface Findings {
  /** With `steady`: whether it was found, the most iterations that a solution took, and that one's numerical settings. */
  converged?: boolean;
  iterations?: number;
  settings?: Changes;
  /** With boundaries: the fluxes at the walls, the means over the gas, and the like. */
  results?: Record<string, Estimate>;
  /** With `time.steady`: whether the run stopped for that reason. */
  steady?: boolean;
  /** The last values of the wall_ columns. */
  walls?: Record<string, number>;
  /** In a periodic box: one or the other. */
  oscillation?: Oscillation;
  oscillationNote?: string;
  /** That of `density_mode`, if it has one. */
  wavePeriod?: number;
}

/** How a run ended. */
export interface Ending {
  status: Status;
  time: number;
  /** Its last output, unless that came before it was resumed. */
  sample?: Sample;
  report?: SteadyReport;
  shortfall?: Shortfall;
}

/** Watches the series of a run for one thing. */
export interface Monitor {
  /** Takes in a row, before that becomes the logbook's last. */
  observe?(log: Logbook, row: Measurements, time: number, cells?: readonly Measurements[]): void;
  /** Whether the run may end here. */
  isSatisfied?(log: Logbook): boolean;
  /** Those that hold so far. */
  warnings?(log: Logbook): Warning[];
  /** Called once, at the end. */
  conclude?(log: Logbook, ending: Ending): Findings & { warnings?: Warning[] };
}

/** Gives nothing for a run to which it does not apply. */
export type MonitorFactory = (plan: Plan, problem: Problem) => Monitor | undefined;
