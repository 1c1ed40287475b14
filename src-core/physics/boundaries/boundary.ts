import type { Fault } from '../../base/errors';
import type { Fields, ValuesOf } from '../../base/schema/fields';
import type { Model } from '../../base/schema/model-table';
import type { Folding } from '../../phase-space/folding';
import { Maxwellian, type FluidState } from '../../phase-space/maxwellian';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { Scales } from '../gases/state';

export const SIDES = ['left', 'right'] as const;
/** Side k lies across axis ⌊k/2⌋, at its far end if k is odd. */
export const PLANE_SIDES = [...SIDES, 'bottom', 'top'] as const;
export type Side = (typeof PLANE_SIDES)[number];

export const axisAcross = (side: Side): number => PLANE_SIDES.indexOf(side) >> 1;

/** The velocities at a boundary. f lies in slabs of equal vx, and slab n − 1 − j is the mirror image of slab j. */
export interface Face {
  /** The speed of each slab into the gas. */
  inward: Float64Array;
  slabLength: number;
  /** How many velocities each one of a slab stands for. */
  multiplicities: Float64Array;
  maxwellian(state: FluidState): Float64Array;
}

/** Completes f on a face: its outgoing slabs are given, with their flux Σ |inward| f, and it writes the others. */
export type FillIncoming = (values: Float64Array, outgoingFlux: number) => void;

export interface Boundary {
  side: Side;
  /** Whether it is a solid. Its stress and heat flux are then reported, in the frame of its `state`. */
  isWall: boolean;
  /** The shares of the arriving particles that it mirrors, and that it sends back as its Maxwellian. */
  specular: number;
  diffuse: number;
  /** The Maxwellian that it sends in, if any. Where `diffuse` is above 0, the arriving flux sets its density. */
  state?: FluidState;
  attach(face: Face): FillIncoming;
  /** At an end of a line whose values depend on time. All the above is then as at t = 0. */
  course?: Course;
}

/** How a boundary changes during a run. */
export interface Course {
  at(time: number): Boundary;
  /** Those at which any of its values is least or greatest. */
  extremes: readonly Boundary[];
  /** A vector that has only those symmetries which its velocity keeps for ever. */
  heading: readonly number[];
  /** Its shortest period or pulse; Infinity if it has none. */
  shortestTime: number;
  /** The most by which a value differs between two times, as a share of its range. */
  changeBetween(first: number, second: number): number;
}

export const boundaryAtTime = (boundary: Boundary, time: number): Boundary =>
  boundary.course?.at(time) ?? boundary;

/** Enough to see all that some boundaries do during a run. */
export const throughout = (boundaries: readonly Boundary[]): Boundary[] =>
  boundaries.flatMap((boundary) => boundary.course?.extremes ?? boundary);

/** A boundary as one species meets it. `own` gives its part of a Maxwellian of the whole gas. */
export function forSpecies(boundary: Boundary, own: (state: FluidState) => FluidState): Boundary {
  const { state, course, isWall } = boundary;
  // A wall sends back each species as it comes, whatever else is there.
  const part = (whole: FluidState): FluidState => ({ ...own(whole), ...(isWall && { density: 1 }) });
  return {
    ...boundary,
    state: state && part(state),
    attach: (face) => boundary.attach({ ...face, maxwellian: (whole) => face.maxwellian(part(whole)) }),
    course: course && {
      ...course,
      at: (time) => forSpecies(course.at(time), own),
      extremes: course.extremes.map((each) => forSpecies(each, own)),
    },
  };
}

export const coursesOf = (boundaries: readonly Boundary[]): Course[] =>
  boundaries.flatMap(({ course }) => course ?? []);

export const isImpermeable = ({ specular, diffuse }: Boundary): boolean => specular + diffuse > 1 - 1e-12;

export const isMirror = ({ specular }: Boundary): boolean => specular === 1;

/** The Maxwellian that enters beside gas of a given density, if one does. */
export function enteringState(boundary: Boundary, density: number): FluidState | undefined {
  const { state, diffuse } = boundary;
  if (!state || isMirror(boundary)) return undefined;
  return diffuse > 0 ? { ...state, density } : state;
}

/** Calls `fill` with the range of each incoming slab, and the offset of its mirror image. */
export function forEachIncoming(
  { inward, slabLength }: Face,
  fill: (start: number, end: number, mirror: number) => void,
): void {
  for (let slab = 0; slab < inward.length; slab++)
    if (inward[slab] > 0)
      fill(slab * slabLength, (slab + 1) * slabLength, (inward.length - 1 - 2 * slab) * slabLength);
}

/** Σ inward · f over the incoming slabs, or with a sign of −1 the size of that over the outgoing ones. */
export function fluxThrough(
  { inward, slabLength, multiplicities }: Face,
  values: Float64Array,
  sign: 1 | -1,
): number {
  let total = 0;
  for (let slab = 0; slab < inward.length; slab++) {
    const speed = sign * inward[slab];
    if (speed <= 0) continue;
    for (let index = 0, point = slab * slabLength; index < slabLength; index++, point++)
      total += multiplicities[index] * values[point] * speed;
  }
  return total;
}

export function faceOf(side: Side, grid: VelocityGrid, folding?: Folding): Face {
  const slabLength = (folding?.points.length ?? grid.count) / grid.points[0];
  return {
    inward: grid.axes[0].map((speed) => (side === 'left' ? speed : -speed)),
    slabLength,
    multiplicities: folding?.multiplicities.subarray(0, slabLength) ?? new Float64Array(slabLength).fill(1),
    maxwellian(state) {
      const values = new Float64Array(grid.count);
      new Maxwellian(grid).set(state).fill(values);
      // A stored velocity never lies after its point of the grid, so this can be done in place.
      folding?.keep(values, values);
      return values.subarray(0, slabLength * grid.points[0]);
    },
  };
}

export interface BoundaryModel<
  Type extends string = string,
  Shape extends Fields = Fields,
> extends Model<Type> {
  fields: Shape;
  /** Values that are each valid, but wrong here. Their keys count from the boundary. */
  faults?(given: ValuesOf<Shape>, side: Side): Fault[];
  create(given: ValuesOf<Shape>, side: Side, scales: Scales): Boundary;
}

export const defineBoundary = <Type extends string, Shape extends Fields>(
  model: BoundaryModel<Type, Shape>,
): BoundaryModel<Type, Shape> => model;
