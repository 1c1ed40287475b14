import type { Measurements } from '../analysis/columns';
import type { NumericArray } from '../formats/npy';

/** What is known at one output time. */
export interface Sample {
  values: Measurements;
  /** With space, the measurements of each cell. */
  cells?: Measurements[];
}

/** The calls that every thread of a run makes together. */
export interface Collective {
  /** Takes up to `steps` steps and gives the number that went well: fewer means a breakdown. */
  advance(steps: number, step: number): number;
  /** Measures the state and keeps it as the latest good one. False means a breakdown. */
  measure(time: number): boolean;
}

/** A method of solution. All that is not collective is for the leading thread, between collective calls. */
export interface Simulation extends Collective {
  /** The columns of the series, after `t`. */
  readonly columns: readonly string[];
  /** Sets the initial state. */
  initialise(): void;
  /** The results of the latest good measurement. */
  sample(): Sample;
  distribution(): NumericArray;
}
