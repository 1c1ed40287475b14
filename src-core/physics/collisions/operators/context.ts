import type { FluidState, Maxwellian } from '../../../phase-space/maxwellian';
import type { Symmetry } from '../../../phase-space/symmetry';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import type { Equilibrium } from '../../gases/equilibrium';
import type { Share } from '../../../runtime/threads/team';
import type { Workspace } from '../../../runtime/workspace';

/** What a collision operator is built from. Each one is a BatchOperator that gives Q(f, f)/knudsen. */
export interface OperatorContext extends Workspace {
  grid: VelocityGrid;
  /** This thread's part of each evaluation. Threads that split cells take the whole. */
  share: Share;
  /** The most cells that one call will bring. */
  batchSize: number;
  /** Those that every f will have. The result need only be right in the mean over its images. None by default. */
  symmetries?: readonly Symmetry[];
  /** The state of the whole gas at the start. It is worked out only if it is asked for. */
  totals(): FluidState;
}

export interface NodeContext extends Workspace {
  /** Uneven velocities, with weights. */
  nodes: VelocityGrid;
  /** The temperature for which the model's own grid was laid out. */
  boxTemperature: number;
  /** That grid follows the local gas, but does not shrink below the size for this temperature. */
  leastTemperature: number;
  /** Those that the steady f is sure to have, and that the model has too. */
  symmetries: readonly Symmetry[];
}

/** Writes Q(f, f)/knudsen, and the rate at which each velocity loses particles. `maxwellian` is fitted to f. */
export type NodeOperator = (
  f: Float64Array,
  maxwellian: Maxwellian,
  rate: Float64Array,
  frequency: Float64Array,
) => void;

/** Each species has nodes of its own. The grid and the temperatures beside these are those of the lightest. */
export interface MixtureNodeContext extends NodeContext {
  species: readonly Pick<NodeContext, 'nodes' | 'leastTemperature'>[];
}

/** The same for all species at once. `equilibrium` is fitted to them. */
export type SpeciesOperator = (
  f: readonly Float64Array[],
  equilibrium: Equilibrium,
  rates: readonly Float64Array[],
  frequencies: readonly Float64Array[],
) => void;

export const batchArrays = ({ arena, batchSize }: OperatorContext, length: number): Float64Array[] =>
  Array.from({ length: batchSize }, () => arena.own(length));

/** The first `count` arrays, without a copy in the usual case of a full batch. */
export const leading = (arrays: Float64Array[], count: number): Float64Array[] =>
  count === arrays.length ? arrays : arrays.slice(0, count);
