import { InputError } from '../base/errors';
import type { NumericArray } from '../base/npy';
import type { Measurements } from '../phase-space/moments';

/** What is known at one output. */
export interface Sample {
  values: Measurements;
  /** The measurements of each cell of a mesh. */
  cells?: Measurements[];
}

/** What a slice of work came to. */
export type Advance =
  | { kind: 'working' | 'breakdown' }
  /** `index` counts the outputs from 0. */
  | { kind: 'output'; index: number; time: number; sample: Sample };

/** How far a solver has come. */
export interface Position {
  /** The next output, and the even steps that lead to it from the time `from`. */
  output: number;
  leg: { from: number; to: number; steps: number; step: number; done: number };
  steps: number;
}

export const timeAlong = ({ from, to, steps, step, done }: Position['leg']): number =>
  done > 0 && done === steps ? to : from + done * step;

/** All that a solver needs to go on, on any number of threads. */
export interface Saved {
  position: Position;
  arrays: Float64Array[];
}

/** Solves a problem. Every thread builds one; the leading thread calls it, and the others `follow`. */
export interface Solver {
  /** The columns of the series, after `t`. */
  readonly columns: readonly string[];
  readonly progress: { time: number; steps: number; totalSteps: number };
  readonly isFinished: boolean;
  initialise(): void;
  /** Takes up to so many steps, or makes the next output. How the steps are grouped never changes a result. */
  advance(mostSteps: number): Advance;
  /** Its arrays are the live ones, so it must be stored before the next advance. */
  save(): Saved;
  restore(saved: Saved): void;
  /** f at the latest output. */
  distribution(): NumericArray;
  /** It ends only by throwing, when the team is disbanded. */
  follow(): never;
}

export function restoreArray(target: Float64Array, stored?: Float64Array): void {
  if (stored?.length !== target.length)
    throw new InputError('', 'does not fit its case. Start the run afresh.');
  target.set(stored);
}
