import type { CellTable } from '../../phase-space/exchange';
import type { FoldedStack } from '../../phase-space/folded-stack';
import type { Stage } from '../../runtime/engines/engine';

/** One array of the size of f, with the views that a step needs, so that the hot loop makes none. */
export interface Register {
  whole: Float64Array;
  cells: Float64Array[];
  /** The parts for which this thread may be given a rate. */
  pieces: Float64Array[];
  /** This thread's even share of the whole. */
  owned: Float64Array;
}

export type RateConsumer = (piece: number, rate: Float64Array) => void;

/** The right-hand side of ∂f/∂t, split among the threads. Every thread makes each call. */
export interface Equation {
  /** How a register holds the species and the velocities of a cell. */
  readonly folding: FoldedStack;
  /** The weights that turn a sum over a cell into one over the whole grid, in which every species counts alike. */
  readonly multiplicities: Float64Array;
  createRegister(): Register;
  /** Gives `consume` the rate on each of this thread's pieces, with the boundaries as they are at `time`. */
  evaluate(state: Register, timeStep: number, consume: RateConsumer, time: number): void;
  /** Σ|∂f/∂t| over all cells and velocities, at the start. */
  sizeOfRate(state: Register, timeStep: number): number;
}

/** An equation whose pieces are whole cells, and whose collisions can be had apart from its other terms. */
export interface CellEquation extends Equation {
  /** Gives `consume` Q alone. */
  collide(state: Register, consume: RateConsumer): void;
  /** Takes a stage, whose line stands in for Q. */
  stream(state: Register, timeStep: number, stage: Stage<Register>, time: number): void;
  /** A row of numbers for each cell. */
  createTable(width: number): CellTable;
}

/** Advances f in time. Every thread makes each call, and they have all met when it returns. */
export interface Stepper {
  readonly state: Register;
  step(timeStep: number, time: number): void;
  /** What it carries from step to step besides f, which a checkpoint must hold. */
  readonly history?: { numbers: Float64Array; registers: readonly Register[] };
}
