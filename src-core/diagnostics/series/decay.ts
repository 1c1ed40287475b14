/** How slowly a gas forgets. */
import type { FluidState } from '../../phase-space/maxwellian';
import { isMirror } from '../../physics/boundaries/boundary';
import { meanFrequency } from '../../physics/gases/gas';
import { transportCoefficients } from '../../physics/gases/transport-coefficients';
import type { Problem } from '../../physics/problem';

/** μ/ρ. Heat spreads faster. */
export const diffusivityOf = ({ gas }: Problem, { density, velocity, temperature }: FluidState): number =>
  transportCoefficients(gas, velocity.length, temperature).viscosity / density;

/** Of a wave of wave number 1/`scale`: the time to cross it, and to diffuse across it. */
export const decayTimeOf = (scale: number, speed: number, diffusivity: number): number =>
  scale / speed + scale ** 2 / diffusivity;

/** A generous time for the slowest mode of a problem to fall by e. */
export function slowestDecayOf(problem: Problem, state: FluidState): number {
  const { mesh, boundaries, gas, initial } = problem;
  const speed = Math.sqrt(state.temperature);
  if (mesh.dimensions === 0) return 4 / meanFrequency(gas, state);
  if (initial.front) return initial.front.thickness / speed;
  const length =
    Math.max(...mesh.lengths) * (boundaries.length === 0 ? 1 / 2 : boundaries.some(isMirror) ? 2 : 1);
  // Through walls that are nearly mirrors, momentum and heat leak slowly.
  const leak = Math.max(0, ...boundaries.map(({ specular }) => 1 - specular)) || 1;
  return decayTimeOf(length / Math.PI, speed, diffusivityOf(problem, state)) + length / (speed * leak);
}
