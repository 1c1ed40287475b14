import type { Fault } from '../../base/errors';
import type { Fields, ValuesOf } from '../../base/schema/fields';
import type { Model } from '../../base/schema/model-table';
import type { FluidState } from '../../phase-space/maxwellian';
import type { Scales } from '../gases/state';

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];

/** The velocities at a boundary. f lies in slabs of equal vx, and slab n − 1 − j is the mirror image of slab j. */
export interface Face {
  /** The speed of each slab into the gas, times its weight in a sum over vx. */
  inward: Float64Array;
  slabLength: number;
  maxwellian(state: FluidState): Float64Array;
}

/** Completes f on a face: its outgoing slabs are given, with their flux Σ |inward| f, and it writes the others. */
export type FillIncoming = (values: Float64Array, outgoingFlux: number) => void;

export interface Boundary {
  side: Side;
  /** Whether it lets no mass through. Its stress and heat flux are then reported, in the frame of its `state`. */
  isWall: boolean;
  /** The Maxwellian that it sends in. */
  state: FluidState;
  /** The density with which it does so, beside gas of a given density. The box and the step are chosen for it. */
  emittedDensity(gasDensity: number): number;
  attach(face: Face): FillIncoming;
}

export interface BoundaryModel<
  Type extends string = string,
  Shape extends Fields = Fields,
> extends Model<Type> {
  fields: Shape;
  /** Values that are each valid, but wrong here. Their keys count from the boundary. */
  faults?(given: ValuesOf<Shape>): Fault[];
  create(given: ValuesOf<Shape>, side: Side, scales: Scales): Boundary;
}

export const defineBoundary = <Type extends string, Shape extends Fields>(
  model: BoundaryModel<Type, Shape>,
): BoundaryModel<Type, Shape> => model;
