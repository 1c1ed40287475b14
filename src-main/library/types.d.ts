/** The library's public types. They import nothing else, so that they can be shipped as they are. */
import type { Case } from './case.js';

export type { Case };

/** Columns by name, all of one length. */
export type Table = Record<string, Float64Array>;

export interface Warning {
  code: string;
  message: string;
  /** The case key to change, and new values by key that are expected to cure it. */
  key?: string;
  changes?: Record<string, unknown>;
}

/** The worst value that each sign of error has reached. */
export interface Accuracy {
  massDrift?: number;
  momentumDrift?: number;
  energyDrift?: number;
  edgeMass?: number;
  highModes?: number;
  negativeMass?: number;
  cellError?: number;
}

/** The content of a result folder's summary.json. */
export interface Summary {
  format: number;
  /** `stopped` by the signal, or `failed` by a breakdown or by not converging; the results then end at the last output before `time`. */
  status: 'completed' | 'stopped' | 'failed';
  version: string;
  engine: string;
  engineReason: string;
  instructionSet?: string;
  threads: number;
  steps: number;
  time: number;
  seconds: number;
  setupSeconds: number;
  accuracy: Accuracy;
  warnings: Warning[];
  meanFreePath?: number;
  /** λ/L under two names, and δ = pL/(μ√(2T)). */
  knudsenNumber?: number;
  kn?: number;
  delta?: number;
  /** With `steady`: whether it was found, the most iterations that a solution took, and that one's numerical settings. */
  converged?: boolean;
  iterations?: number;
  settings?: Record<string, unknown>;
  /** The fluxes at the walls, the means over the gas and the like; with `steady` or `accuracy`, each with its absolute error. */
  results?: Record<string, { value: number; error?: number }>;
  productsPerDirection?: number;
  /** The symmetries of velocity that spared it work: a few, which make the rest. */
  symmetries?: string[];
  /** That of the fast method's transforms. */
  precision?: 'double' | 'single';
  /** With `time.steady`: whether the run ended for that reason. */
  steady?: boolean;
  /** The last values of the `wall_` columns. */
  walls?: Record<string, number>;
  oscillation?: {
    period: number;
    damping: number;
    maxima: { time: number; value: number }[];
    nearFloor: boolean;
  };
  oscillationNote?: string;
  /** The period of `density_mode`, where it has one. */
  wavePeriod?: number;
}

export interface Progress {
  time: number;
  steps: number;
  totalSteps: number;
  seconds: number;
  secondsLeft: number;
  accuracy: Accuracy;
  warnings: Warning[];
}

export interface OperatorOptions {
  engine?: 'auto' | 'native' | 'wasm' | 'reference';
}

export interface SolveOptions extends OperatorOptions {
  /** By default, as many as the size of the job repays. */
  threads?: number;
  /** Stops the run, which then gives what it has, with the status `stopped`. An `AbortSignal` fits. */
  signal?: {
    readonly aborted: boolean;
    throwIfAborted(): void;
    addEventListener(type: 'abort', listener: () => void): void;
    removeEventListener(type: 'abort', listener: () => void): void;
  };
  /** Called up to a few dozen times a second. */
  onProgress?(progress: Progress): void;
}

export interface Result {
  /** The case with its numerical settings filled in. Solving it repeats the run. */
  case: Case;
  summary: Summary;
  /** A row for each output time. */
  series: Table;
  /** A row for each output time and cell. Without space it has no columns; with `steady`, only the last rows. */
  profiles: Table;
  /** Among walls in two dimensions: a row for each node of a wall, at the last output. Otherwise it has no columns. */
  walls: Table;
  /** A row for each of the case's `probes`, in time at each output, with the columns of the profiles. Without probes it has none. */
  probes: Table;
  /** f at the last output time, row-major over `shape`: the cells, if any, a mixture's species, and then the velocities. A mixture's f counts molecules. */
  f: Float64Array;
  shape: number[];
  /** The velocities along each axis. */
  velocities: Float64Array[];
}

export interface CollisionOperator {
  /** The velocities along each axis. f is row-major over them, with vx the slowest. */
  velocities: Float64Array[];
  /** That of f. A mixture has its species first, and its f counts molecules. */
  shape: number[];
  /** The weight of each point in an integral over velocity. */
  volume: number;
  /** What can be said against the grid and the method, for the case's initial condition. */
  warnings: Warning[];
  /** The case's initial f, in its first cell. */
  initial(): Float64Array;
  /** Q(f, f)/knudsen, in a new array or in `target`. */
  evaluate(f: ArrayLike<number>, target?: Float64Array): Float64Array;
}

/** Bad input. Each problem names the key or the option at fault, and the remedy. */
export class InputError extends Error {
  private constructor();
  readonly problems: { key: string; message: string }[];
}

/** Solves a case on threads of its own. Calls may overlap. It rejects bad input with an `InputError`. */
export function solve(description: Case, options?: SolveOptions): Promise<Result>;

/** The collision operator of a case. `initial` and `time` may be left out. */
export function collisionOperator(description: Partial<Case>, options?: OperatorOptions): CollisionOperator;

/** A copy of one of the cases that `boltzmann examples` lists. */
export function example(name: string): Case;
