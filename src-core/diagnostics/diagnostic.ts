import type { Model } from '../base/schema/model-table';
import type { CellGas } from '../phase-space/cell-gas';
import type { Measurements } from '../phase-space/moments';
import type { Boundary } from '../physics/boundaries/boundary';
import type { GridProblem } from '../physics/problem';
import type { Workspace } from '../runtime/workspace';

/** A kind of number, for the columns whose names fit a pattern. */
export interface Quantity {
  pattern: RegExp;
  /** For charts, where `$1` is the pattern's first group. By default the name, with spaces. */
  label?: string;
  /** In SI. */
  unit?: string;
}

/** What is measured: a problem, and whether its run is to end at a steady state. */
export interface Subject {
  problem: GridProblem;
  seeksSteadyState: boolean;
}

/** The whole solution at one time, as its solver offers it. Its arrays are sums over the species. */
export interface Solution {
  time: number;
  /** Σ|∂f/∂t| over all cells and velocities. It is taken only for a diagnostic that `needsChange`. */
  change: number;
  atBoundary(boundary: Boundary): Float64Array;
  /** Q(f, f) in the middle cell, for a diagnostic that `needsCollisions`. Like the values at a boundary, it is good until the next call. */
  middleCollisions(): Float64Array;
}

export interface Probe {
  /** The names of what `measureCell` gives, if they are not the columns. */
  parts?: readonly string[];
  /** Called on any thread. The series gets the mean over the cells. */
  measureCell?(cell: CellGas, time: number): Measurements;
  /** Called on the leading thread, for the columns that are not such means. */
  summarise?(cells: readonly Measurements[], means: Measurements, solution: Solution): Measurements;
}

/** Some columns of the series of a run on a grid. Its position gives their place. */
export interface Diagnostic extends Model {
  quantities: Quantity[];
  /** The cost of a measurement, for each velocity and cell. */
  secondsPerPoint: number;
  /** Whether it tells of the numerics, and not of the gas, so that it gets no error of its own. */
  isCheck?: boolean;
  needsChange?: boolean;
  needsCollisions?: boolean;
  /** None where it does not apply. */
  columns(subject: Subject): readonly string[];
  create(problem: GridProblem, workspace: Workspace): Probe;
}
