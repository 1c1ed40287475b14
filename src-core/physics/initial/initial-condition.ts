import { InputError, type Fault } from '../../base/errors';
import type { Random } from '../../base/random';
import type { Circumstances, Fields, ValuesOf } from '../../base/schema/fields';
import type { Model } from '../../base/schema/model-table';
import { mergeStates, type FluidState } from '../../phase-space/maxwellian';
import type { Mesh, Place } from '../../phase-space/mesh';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { Gas } from '../gases/gas';
import type { Scales } from '../gases/state';

/** Draws one velocity. */
export type Sampler = (random: Random, velocity: Float64Array) => void;

/** f at the start. */
export interface InitialCondition {
  /** Maxwellians whose sum resembles its mean over space. The box and the time step are chosen for them. */
  typicalStates: FluidState[];
  /** The temperature of a Maxwellian that is as narrow as its narrowest feature. */
  coldestTemperature: number;
  /** Whether it is the same in every cell. */
  isUniform: boolean;
  fill(grid: VelocityGrid, target: Float64Array, place: Place): void;
  /** The gas at the places where it stands out, which its mean would hide: the hottest, the fastest, the densest. */
  extremeStates?: FluidState[];
  /** For an f that is taken at the cells' centres: the share of its variation in space that the mean over a mesh misses. */
  missedBy?(mesh: Mesh): number;
  /** Its greatest density over its mean density; 1 by default. */
  peakDensityRatio?: number;
  /** Whether each cell starts as a Maxwellian, so that there is no fast relaxation to follow. */
  isLocalEquilibrium?: boolean;
  /** The state whose mean free path is quoted; by default the mean one. */
  referenceState?: FluidState;
  /** For an f that is a sum of Maxwellians: those at a place. Others are replaced by one, as a first guess of a steady flow. */
  maxwelliansAt?(place: Place): FluidState[];
  /** The x at which it jumps. */
  jumps?: number[];
  /** For a front that no boundary holds in place, such as a shock: where it is to stay, and about how thick it is, and its two states. */
  front?: { position: number; thickness: number; states: readonly FluidState[] };
  /** In a mixture, that of each species, whose states are its own Maxwellians. All else here is then of the whole gas. */
  species?: InitialCondition[];
  /** For Monte Carlo. By default, particles are drawn from its values on a fine grid. */
  createSampler?(grid: VelocityGrid): Sampler;
  /** The solution of the homogeneous Boltzmann equation, where it is known. */
  exact?(grid: VelocityGrid, target: Float64Array, time: number): void;
}

export interface InitialContext extends Scales {
  points: readonly number[];
  /** Undefined while the box is still to be chosen. */
  halfWidths?: readonly number[];
  gas: Gas;
  mesh: Mesh;
  /** In a mixture, for a model that `isBySpecies`: the one that is asked for. */
  species?: number;
  /** The content of the file that `initial.path` names. */
  file?: Uint8Array;
}

export interface InitialModel<
  Type extends string = string,
  Shape extends Fields = Fields,
> extends Model<Type> {
  fields: Shape;
  /** Whether its values come from a file, which then fixes the grid. */
  readsFile?: boolean;
  /** Whether its f can be given only on an even grid of velocities. */
  needsEvenGrid?: boolean;
  takesMixtures?: boolean;
  /** Whether in a mixture it is created once for each species. Otherwise it must be a sum of Maxwellians there. */
  isBySpecies?: boolean;
  /** Values that are each valid, but wrong here. */
  faults?(given: ValuesOf<Shape>, circumstances: Circumstances): Fault[];
  /** The states that flow in from the left and the right, unless other boundaries are given. */
  inflows?(given: ValuesOf<Shape>, scales: Scales): [FluidState, FluidState];
  /** The length of space that its steady state needs, where that follows from the gas. */
  naturalLength?(given: ValuesOf<Shape>, gas: Gas, scales: Scales): number;
  create(given: ValuesOf<Shape>, context: InitialContext): InitialCondition;
}

export const defineInitial = <Type extends string, Shape extends Fields>(
  model: InitialModel<Type, Shape>,
): InitialModel<Type, Shape> => model;

export const referenceStateOf = ({ referenceState, typicalStates }: InitialCondition): FluidState =>
  referenceState ?? mergeStates(typicalStates);

export function requiredLength({ mesh }: InitialContext): number {
  if (mesh.dimensions === 0)
    throw new InputError('space', 'is required for this initial distribution. Add space.length.');
  return mesh.lengths[0];
}
