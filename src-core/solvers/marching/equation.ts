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
  createRegister(): Register;
  /** Gives `consume` the rate on each of this thread's pieces. */
  evaluate(state: Register, timeStep: number, consume: RateConsumer): void;
  /** Σ|∂f/∂t| over all cells and velocities. */
  sizeOfRate(state: Register, timeStep: number): number;
}

/** Advances f in time. Every thread makes each call, and they have all met when it returns. */
export interface Stepper {
  readonly state: Register;
  step(timeStep: number): void;
}
