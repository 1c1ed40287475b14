/** All that the search for a steady state knows of the number of dimensions. */
import type { NumericArray } from '../../base/npy';
import type { FluidState } from '../../phase-space/maxwellian';
import type { Measurements } from '../../phase-space/moments';
import type { Workspace } from '../../runtime/workspace';
import type { Sample } from '../solver';
import type { Discretisation, Field } from './discretisation';

export interface Observation extends Pick<Sample, 'tables'> {
  results: Measurements;
  /** The size against which each result's error is judged, and the error that no refinement removes. */
  sizes: Measurements;
  roundings: Measurements;
  /** The error over the difference to a second solution, where that is more than usual. */
  safety?: number;
  /** The fields at each node, with its place and its share of the volume. */
  cells: Measurements[];
}

/** The iteration on one discretisation. The whole team builds it and makes each call. False means a breakdown. */
export interface Iterating<Mesh> {
  readonly field: Field<Mesh>;
  /** What a checkpoint must hold. */
  readonly state: Float64Array[];
  /** The gas from place to place. */
  readonly states: FluidState[];
  /** The Maxwellians that its velocities must hold. */
  readonly statesOnNodes: FluidState[];
  /** Σ|change of f| in the last iteration and Σ|f − its one Maxwellian|, as means over space. */
  readonly change: number;
  readonly disturbance: number;
  /** Takes the moments of f. */
  measure(): boolean;
  iterate(): boolean;
}

/** Apart from `createIteration`, only the leading thread calls these. */
export interface Form<Mesh, Iteration extends Iterating<Mesh>> {
  resultColumns: string[];
  profileColumns: string[];
  /** Whether a second solution is so large that a checkpoint leaves it out. It then starts again, to the same bits. */
  isBulky?: boolean;
  createIteration(discretisation: Discretisation<Mesh>, workspace: Workspace): Iteration;
  /** Fills f from a field, or else from the initial condition. */
  start(iteration: Iteration, source?: Field<Mesh>): void;
  /** Once that is measured: sets the totals that no boundary sets. */
  fixTotals?(iteration: Iteration): void;
  observe(iteration: Iteration): Observation;
  /** Whether another run's solution on that mesh can be a first guess. */
  canBorrow(own: Mesh, other: unknown): boolean;
  distribution(field: Field<Mesh>): NumericArray;
}
