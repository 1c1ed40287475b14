import type { Engine } from '../engines/engine';
import type { Arena } from '../parallel/arena';
import type { Share } from '../parallel/team';
import type { VelocityGrid } from '../velocity/grid';
import type { FluidState } from '../velocity/maxwellian';

/** What a collision operator is built from. Each one is a BatchOperator that gives Q(f, f)/knudsen. */
export interface OperatorContext {
  grid: VelocityGrid;
  engine: Engine;
  arena: Arena;
  /** This thread's part of each evaluation. Threads that split cells take the whole. */
  share: Share;
  /** The most cells that one call will bring. */
  batchSize: number;
  /** The state of the whole gas at the start. It is worked out only if it is asked for. */
  totals(): FluidState;
}

export const batchArrays = ({ arena, batchSize }: OperatorContext, length: number): Float64Array[] =>
  Array.from({ length: batchSize }, () => arena.own(length));

/** The first `count` arrays, without a copy in the usual case of a full batch. */
export const leading = (arrays: Float64Array[], count: number): Float64Array[] =>
  count === arrays.length ? arrays : arrays.slice(0, count);
