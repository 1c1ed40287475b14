import type { Changes } from '../../base/paths';
import type { Warning } from '../../base/warnings';
import type { Maxwellian } from '../../phase-space/maxwellian';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { EngineTraits } from '../../runtime/engines/catalogue';
import type { BatchOperator, ProductSum } from '../../runtime/engines/engine';
import type { Workspace } from '../../runtime/workspace';
import type { OperatorContext } from './operators/context';

/** The cost of one evaluation of Q in one cell. */
export interface Workload {
  seconds: number;
  /** Into how many parts it can be split. */
  parts: number;
  /** Memory in the arena: once, and for each thread. */
  tableBytes: number;
  threadBytes: number;
  /** Memory outside the arena, for each thread. */
  heapBytes: number;
}

export const NO_WORK: Workload = { seconds: 0, parts: 1, tableBytes: 0, threadBytes: 0, heapBytes: 0 };

export interface NodeContext extends Workspace {
  /** Uneven velocities, with weights. */
  nodes: VelocityGrid;
  /** The temperature for which the model's own grid was laid out. */
  boxTemperature: number;
  /** That grid follows the local gas, but does not shrink below the size for this temperature. */
  leastTemperature: number;
}

/** Writes Q(f, f)/knudsen, and the rate at which each velocity loses particles. `maxwellian` is fitted to f. */
export type NodeOperator = (
  f: Float64Array,
  maxwellian: Maxwellian,
  rate: Float64Array,
  frequency: Float64Array,
) => void;

/** Q(f, f)/knudsen on a grid of velocities. */
export interface GridCollisions {
  kind: 'grid';
  /** Whether Q is Boltzmann's integral, so that the known solutions hold. Otherwise it is a model of it. */
  isBoltzmann: boolean;
  /** The largest change of velocity that Q keeps, and the one that suits the box. */
  truncation?: { radius: number; usual: number };
  /** A bound on how fast any part of f relaxes, in a cell of this density and temperature. */
  fastestFrequency(density: number, temperature: number): number;
  workload(engine: EngineTraits): Workload;
  createOperator(context: OperatorContext): BatchOperator;
  /** For the steady solver. Every thread calls it together. */
  createNodeOperator?(context: NodeContext): NodeOperator;
  /** Q as a sum of products of transforms, which is the form that a GPU runs. */
  productSum?(): ProductSum;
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
  workload: () => NO_WORK,
  createOperator: () => (_sources, targets) => {
    for (const target of targets) target.fill(0);
  },
  createNodeOperator: () => (_f, _maxwellian, rate, frequency) => {
    rate.fill(0);
    frequency.fill(0);
  },
});
