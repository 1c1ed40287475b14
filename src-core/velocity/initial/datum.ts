import type { Case, Gas } from '../../case/schema';
import type { Random } from '../../numerics/random';
import type { Mesh, Place } from '../../transport/mesh';
import type { VelocityGrid } from '../grid';
import { mergeStates, type FluidState } from '../maxwellian';
import type { Scales } from '../../case/units';
import { InputError } from '../../problems';

/** Draws one velocity. */
export type Sampler = (random: Random, velocity: Float64Array) => void;

/** An initial distribution. */
export interface Datum {
  /** Maxwellians that together resemble its mean over space. The box and the time step are chosen from them. */
  outline: FluidState[];
  /** The temperature of the Maxwellian whose spectrum is as wide as that of the datum. */
  sharpness: number;
  /** For a datum that varies in space: its greatest density over its mean density. */
  crest?: number;
  /** The state whose mean free path is quoted, if that is not the mean one. */
  reference?: FluidState;
  /** Whether each cell starts as a Maxwellian, so that there is no fast relaxation to follow. */
  relaxed?: boolean;
  fill(grid: VelocityGrid, target: Float64Array, place: Place): void;
  createSampler(grid: VelocityGrid): Sampler;
  /** The solution of the homogeneous Boltzmann equation, where it is known. */
  exact?(grid: VelocityGrid, target: Float64Array, time: number): void;
}

export interface DatumContext extends Scales {
  points: readonly number[];
  /** Only if the case gives them. */
  halfWidths?: readonly number[];
  gas: Gas;
  mesh: Mesh;
  /** The content of the file that `initial.path` names. */
  file?: Uint8Array;
}

export type InitialOf<Type> = Extract<Case['initial'], { type: Type }>;

export const referenceState = ({ reference, outline }: Datum): FluidState =>
  reference ?? mergeStates(outline);

export function needsLength({ mesh }: DatumContext): number {
  if (mesh.lengths.length === 0)
    throw new InputError('space', 'is required for this initial distribution. Add space.length.');
  return mesh.lengths[0];
}
