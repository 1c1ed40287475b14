import type { NumericArray } from '../../base/npy';
import type { Symmetry } from '../../phase-space/symmetry';
import type { Sample } from '../solver';

/** What a step would do to f, each as Σ|·| over the mass: its change, and its gap to two steps of half the length. */
export interface Trial {
  change: number;
  gap: number;
}

/** The calls that every thread of a run makes together. */
export interface Collective {
  /** Takes up to `steps` steps, after `done` since the time `from`. Gives the number that went well: fewer means a breakdown. */
  advance(steps: number, timeStep: number, from: number, done: number): number;
  /** Leaves the state as it is. Only a simulation whose step is controlled has it. */
  tryStep?(timeStep: number, time: number): Trial;
  /** Measures the state and keeps it as the latest good one. False means a breakdown. */
  measure(time: number): boolean;
}

/** A state that can be advanced in time. All that is not collective is for the leading thread, between collective calls. */
export interface Simulation extends Collective {
  /** The columns of the series, after `t`. */
  readonly columns: readonly string[];
  readonly profileColumns: readonly string[];
  readonly symmetries?: readonly Symmetry[];
  /** Sets the initial state. */
  initialise(): void;
  /** The arrays from which `restore` brings the state back, on any number of threads. */
  save(justMeasured: boolean): Float64Array[];
  restore(arrays: readonly Float64Array[]): void;
  /** The results of the latest good measurement. */
  sample(): Sample;
  distribution(): NumericArray;
}
