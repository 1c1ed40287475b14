import type { Changes } from '../../base/paths';
import type { Warning } from '../../base/warnings';
import type { Symmetry } from '../../phase-space/symmetry';
import type { EngineTraits } from '../../runtime/engines/catalogue';
import type { BatchOperator, ProductSum } from '../../runtime/engines/engine';
import type {
  MixtureNodeContext,
  NodeContext,
  NodeOperator,
  OperatorContext,
  SpeciesOperator,
} from './operators/context';

/** The cost of one evaluation of Q in one cell. */
export interface Workload {
  seconds: number;
  /** Once, to build its tables. */
  setupSeconds: number;
  /** Into how many parts it can be split. */
  parts: number;
  /** Memory in the arena: tables that the next run may reuse, other arrays for all threads, and each thread's own. */
  tableBytes: number;
  sharedBytes: number;
  threadBytes: number;
  /** Memory outside the arena, for each thread. */
  heapBytes: number;
}

export const NO_WORK: Workload = {
  seconds: 0,
  setupSeconds: 0,
  parts: 1,
  tableBytes: 0,
  sharedBytes: 0,
  threadBytes: 0,
  heapBytes: 0,
};

/** Q(f, f)/knudsen on a grid of velocities. */
export interface GridCollisions {
  kind: 'grid';
  /** Whether Q is Boltzmann's integral, so that the known solutions hold. Otherwise it is a model of it. */
  isBoltzmann: boolean;
  /** The largest change of velocity that Q keeps, and the one that suits the box. */
  truncation?: { radius: number; usual: number };
  /** A bound on how fast any part of f relaxes, in a cell of this density and temperature. For a mixture it is far tighter with its composition. */
  fastestFrequency(density: number, temperature: number, composition?: readonly number[]): number;
  /** The rates at which stress and heat flux relax near equilibrium there. By default, that bound stands in. */
  fluxFrequencies?(density: number, temperature: number): { stress: number; heat: number };
  /** Whether Q keeps a symmetry of the grid. By default it keeps them all. */
  hasSymmetry?(symmetry: Symmetry): boolean;
  workload(engine: EngineTraits, symmetries?: readonly Symmetry[]): Workload;
  createOperator(context: OperatorContext): BatchOperator;
  /** For the steady solver. Every thread calls it together. */
  createNodeOperator?(context: NodeContext): NodeOperator;
  /** In its place, for a mixture. */
  createSpeciesOperator?(context: MixtureNodeContext): SpeciesOperator;
  /** Q as a sum of products of transforms, which is the form that a GPU runs. */
  productSum?(symmetries?: readonly Symmetry[]): ProductSum;
  /** Phrases for the settings that decide its accuracy. */
  describe?(): string[];
  warnings?(): Warning[];
  /** A finer value for each of its own settings, for a convergence study. */
  refinements?(): Changes;
  /** What a run's summary records of it. */
  facts?(): { productsPerDirection?: number };
}

/** Collisions of simulated particles, in independent runs. */
export interface ParticleCollisions {
  kind: 'particles';
  particles: number;
  runs: number;
  seed: number;
  /** The half-open range of the runs to compute: all, or one batch. */
  share: [number, number];
}

export type Collisions = GridCollisions | ParticleCollisions;

/** The same settings for a gas whose kernel is zero. */
export const withoutCollisions = (collisions: GridCollisions): GridCollisions => ({
  ...collisions,
  truncation: undefined,
  warnings: undefined,
  fastestFrequency: () => 0,
  fluxFrequencies: undefined,
  workload: () => NO_WORK,
  createOperator: () => (_sources, targets) => {
    for (const target of targets) target.fill(0);
  },
  createSpeciesOperator: undefined,
  createNodeOperator: () => (_f, _maxwellian, rate, frequency) => {
    rate.fill(0);
    frequency.fill(0);
  },
});
