/** What keeps a steady flow going, besides its boundaries. */
import { mergeStates, type FluidState } from '../../phase-space/maxwellian';
import { generatorsAmong, keepsVector, mirroredAxis, type Symmetry } from '../../phase-space/symmetry';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import { accelerationSource, gradientSource, type NodeSource } from '../../physics/forces/node-sources';
import { meanFreePath, meanFrequency } from '../../physics/gases/gas';
import { meanMassOf, pureStates, speciesStates } from '../../physics/gases/mixture';
import type { GridProblem, Problem } from '../../physics/problem';
import { symmetriesOfEquation } from '../../physics/symmetries';
import type { Workspace } from '../../runtime/workspace';

/** A channel's response is linear, so it is solved for gradients that disturb f by about this share, and scaled up. */
export const LINEAR_DISTURBANCE = 1e-4;

/** The gas of a channel without its gradients. */
export function restingState({ gas, initial, boundaries }: Problem): FluidState {
  const mean = mergeStates(initial.typicalStates);
  const wall = boundaries.find(({ diffuse }) => diffuse > 0)?.state ?? mean;
  return {
    ...mean,
    velocity: mean.velocity.map(() => 0),
    temperature: wall.temperature * (meanMassOf(gas, wall) / meanMassOf(gas, mean)),
  };
}

/** The share of the gradients for which a problem is solved. */
export function amplitudeOf(problem: Problem): number {
  const { gradient, gas, mesh, boundaries } = problem;
  if (!gradient) return 1;
  const length = Math.min(...mesh.lengths);
  const path = Math.min(length, meanFreePath(gas, restingState(problem)));
  const slip = 1 / Math.max(1e-6, ...boundaries.map(({ diffuse }) => diffuse));
  const disturbance =
    Math.abs(gradient.pressure) * length * (slip + length / (4 * path)) +
    Math.abs(gradient.temperature) * path;
  return disturbance > 0 ? LINEAR_DISTURBANCE / disturbance : 1;
}

/** Those of one species. */
export function sourcesOf(
  problem: Problem,
  species: number,
  nodes: VelocityGrid,
  workspace: Workspace,
): NodeSource[] {
  const { gas, acceleration, gradient, mesh } = problem;
  const sources = acceleration.some(Boolean)
    ? [accelerationSource(nodes, acceleration, mesh.dimensions, workspace)]
    : [];
  if (!gradient) return sources;
  const [amplitude, rest] = [amplitudeOf(problem), speciesStates(gas, restingState(problem))[species]];
  const weakened = { pressure: amplitude * gradient.pressure, temperature: amplitude * gradient.temperature };
  return rest.density > 0
    ? [...sources, gradientSource(nodes, weakened, mesh.dimensions, rest, workspace)]
    : sources;
}

/**
 * The sweep takes the force from the last iterate, which is stable only while collisions are faster. Otherwise this rate
 * is added to ν, which slows the iteration and leaves its limit as it is. The `inertia` of an implicit step counts as collisions do.
 */
export function shiftFor({ acceleration, gas }: Problem, states: readonly FluidState[], inertia = 0): number {
  const pushing = Math.max(
    ...states
      .flatMap((state) => pureStates(gas, state))
      .map(({ temperature }) => (3 * Math.hypot(...acceleration)) / Math.sqrt(temperature)),
  );
  return (
    pushing &&
    pushing *
      Math.min(2, pushing / (2 * (inertia + Math.min(...states.map((state) => meanFrequency(gas, state))))))
  );
}

/** A steady flow has the symmetries of all that drives it, and of the momentum that it starts with. */
export const flowSymmetries = (problem: GridProblem): Symmetry[] =>
  symmetriesOfEquation(problem).filter((symmetry) =>
    problem.initial.typicalStates.every(({ velocity }) => keepsVector(symmetry, velocity)),
  );

/** A few of those that spare work, which make the rest. */
export const symmetriesInUse = (problem: GridProblem): Symmetry[] =>
  generatorsAmong(flowSymmetries(problem)).filter(
    (symmetry) => problem.collisions.productSum !== undefined || mirroredAxis(symmetry) >= 0,
  );
