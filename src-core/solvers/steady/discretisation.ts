import type { Changes } from '../../base/paths';
import type { GradedMesh } from '../../phase-space/graded-mesh';
import type { FluidState } from '../../phase-space/maxwellian';
import type { AxisRule } from '../../phase-space/velocity-nodes';
import type { GridCollisions } from '../../physics/collisions/collisions';
import type { NodeContext } from '../../physics/collisions/operators/context';

/** Where a steady f is known: its nodes in space, and a rule for each axis of velocity. It is plain data. */
export interface Geometry<Mesh = GradedMesh> {
  mesh: Mesh;
  rules: AxisRule[];
  /** In a mixture, the velocities of each species are those times its factor. */
  stretches?: number[];
}

/** A steady f, species after species and node after node, with the weights of its velocities multiplied in. */
export interface Field<Mesh = GradedMesh> {
  geometry: Geometry<Mesh>;
  values: Float64Array;
}

/** One choice of all numerical settings. */
export interface Discretisation<Mesh = GradedMesh> extends Pick<NodeContext, 'boxTemperature'> {
  /** For each species. */
  leastTemperatures: number[];
  geometry: Geometry<Mesh>;
  /** Its nodes in space, and the Maxwellians for which its velocities were laid out. */
  places: number;
  states: FluidState[];
  collisions: GridCollisions;
  /** The arena that it needs, once and for each thread, and the rough time of an iteration on one thread. */
  sharedBytes: number;
  threadBytes: number;
  seconds: number;
  /** The settings, by the keys under which a user would give them. */
  settings: Changes;
}

/** A group of settings that are made finer together, named by the key of its main one. */
export interface Aspect {
  key: string;
  /** False if the user has fixed it. Its error is still estimated. */
  isAutomatic: boolean;
  /** The errors of one family depend on each other, so after refining one aspect all are estimated again. */
  family: string;
}

export interface Choice {
  /** How many steps each aspect has been refined. */
  levels: Record<string, number>;
  /** The Maxwellians that the velocity nodes must hold. */
  states: FluidState[];
  /** For a second solution: one aspect, so many steps finer, or below 0 coarser. */
  variation?: { key: string; step: number };
}

/** All the discretisations of a problem among which the solver may choose. */
export interface Ladder<Mesh = GradedMesh> {
  aspects: Aspect[];
  /** The Maxwellians that enter, or are expected to form. */
  states: FluidState[];
  /** Nothing where a setting would pass its limit. */
  discretise(choice: Choice): Discretisation<Mesh> | undefined;
}
