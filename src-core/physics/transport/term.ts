import type { Exchange } from '../../phase-space/exchange';
import type { Folding } from '../../phase-space/folding';
import type { Workspace } from '../../runtime/workspace';

/** Adds a term's part of ∂f/∂t in one cell to `rate`. A limiter may need the time step. */
export type AddRate = (cell: number, timeStep: number, rate: Float64Array) => void;

/** A part of ∂f/∂t that moves f through phase space. */
export interface Term {
  /** The most cells that a particle crosses in unit time. Times Δt, it is the Courant number. */
  fastestRate: number;
  /** The cost of an evaluation, for each velocity and cell. */
  secondsPerPoint: number;
  /** Gives a function that binds the term to one copy of the folded f, so that a step allocates nothing. */
  create(
    workspace: Workspace,
    exchange: Exchange,
    folding: Folding,
  ): (cells: readonly Float64Array[]) => AddRate;
}
