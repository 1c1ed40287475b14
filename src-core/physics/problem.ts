import { mergeStates, type FluidState } from '../phase-space/maxwellian';
import { somePlaces, type Mesh } from '../phase-space/mesh';
import type { VelocityGrid } from '../phase-space/velocity-grid';
import { forSpecies, type Boundary } from './boundaries/boundary';
import type { Collisions, GridCollisions, ParticleCollisions } from './collisions/collisions';
import type { Domain } from './domain/domain';
import type { Gradient } from './forces/node-sources';
import type { Gas } from './gases/gas';
import { speciesStates } from './gases/mixture';
import { surveyedStates } from './initial/by-species';
import type { InitialCondition } from './initial/initial-condition';
import type { Term } from './transport/term';

/** ∂f/∂t = Q + the terms, with its domain and its initial condition. This is all that a solver is told. */
export interface Problem<Kind extends Collisions = Collisions> {
  readonly gas: Gas;
  /** Temperatures are reported as kT over this mass. Only a mixture needs it, since a single gas has but one. */
  readonly referenceMass: number;
  readonly velocities: VelocityGrid;
  readonly mesh: Mesh;
  /** Left and right; none if the mesh is periodic, or a single cell. With a `domain`, samples of all its surfaces, throughout the run. */
  readonly boundaries: readonly Boundary[];
  /** In two dimensions, unless the gas fills a torus. */
  readonly domain?: Domain;
  /** The places whose values are reported. */
  readonly probes: readonly (readonly number[])[];
  readonly collisions: Kind;
  /** Transport and the body force, on the grid. */
  readonly terms: readonly Term[];
  /** The acceleration of every particle; zeros without a force. */
  readonly acceleration: readonly number[];
  readonly gradient?: Gradient;
  readonly initial: InitialCondition;
  /** Whether a solver may spare the work that a symmetry of velocity repeats. */
  readonly usesSymmetry: boolean;
}

export type GridProblem = Problem<GridCollisions>;
export type PlaneProblem = GridProblem & { readonly domain: Domain };
export type ParticleProblem = Problem<ParticleCollisions>;

export const isOnGrid = (problem: Problem): problem is GridProblem => problem.collisions.kind === 'grid';

export const hasDomain = (problem: GridProblem): problem is PlaneProblem => problem.domain !== undefined;

export const isHomogeneous = ({ mesh }: Pick<Problem, 'mesh'>): boolean => mesh.dimensions === 0;

export const isPeriodic = ({ mesh, boundaries }: Pick<Problem, 'mesh' | 'boundaries'>): boolean =>
  mesh.dimensions > 0 && boundaries.length === 0;

/** A boundary of a gas, as one of its species meets it. */
export const boundaryFor = (gas: Gas, species: number, boundary: Boundary): Boundary =>
  gas.mixture ? forSpecies(boundary, (state) => speciesStates(gas, state)[species]) : boundary;

export const boundariesFor = (gas: Gas, species: number, boundaries: readonly Boundary[]): Boundary[] =>
  boundaries.map((boundary) => boundaryFor(gas, species, boundary));

/** The mass, momentum and energy of the whole initial f, summed over the grid. */
export function initialTotals({ gas, velocities, mesh, initial }: Problem): FluidState {
  const places = somePlaces(mesh, initial.isUniform ? 1 : Infinity);
  return mergeStates(surveyedStates(gas, initial, velocities, places));
}

/** Whether its mass, momentum and energy are all constant. */
export const isIsolated = ({ boundaries, acceleration }: Problem): boolean =>
  boundaries.length === 0 && !acceleration.some(Boolean);
