/** How slowly a gas forgets. */
import type { FluidState } from '../../phase-space/maxwellian';
import { isMirror } from '../../physics/boundaries/boundary';
import { meanFrequency } from '../../physics/gases/gas';
import { massesOf } from '../../physics/gases/mixture';
import { mixtureTransport, unlikePairs } from '../../physics/gases/mixture-transport';
import { transportCoefficients } from '../../physics/gases/transport-coefficients';
import type { Problem } from '../../physics/problem';

/** μ/ρ, or a mixture's least coefficient of diffusion if that is less. Heat spreads faster. */
export function diffusivityOf({ gas }: Problem, state: FluidState): number {
  const { density, velocity, temperature, composition } = state;
  const { viscosity } = transportCoefficients(gas, velocity.length, temperature, composition);
  const diffusions = unlikePairs(gas).map(
    ([first, second]) => mixtureTransport(gas, state).densityTimesDiffusion[first][second],
  );
  return Math.min(viscosity, ...diffusions.filter((value) => value > 0)) / density;
}

/** Of a wave of wave number 1/`scale`: the time to cross it, and to diffuse across it. */
export const decayTimeOf = (scale: number, speed: number, diffusivity: number): number =>
  scale / speed + scale ** 2 / diffusivity;

/** Unlike masses need (m + m′)²/4mm′ times as many collisions to share their energy. */
function inertiaOf(gas: Problem['gas']): number {
  const [light, heavy] = [Math.min(...massesOf(gas)), Math.max(...massesOf(gas))];
  return (light + heavy) ** 2 / (4 * light * heavy);
}

/** A generous time for the slowest mode of a problem to fall by e. */
export function slowestDecayOf(problem: Problem, state: FluidState): number {
  const { mesh, boundaries, gas, initial } = problem;
  const speed = Math.sqrt(state.temperature);
  if (mesh.dimensions === 0) return (4 * inertiaOf(gas)) / meanFrequency(gas, state);
  if (initial.front) return initial.front.thickness / speed;
  const length =
    Math.max(...mesh.lengths) * (boundaries.length === 0 ? 1 / 2 : boundaries.some(isMirror) ? 2 : 1);
  // Through walls that are nearly mirrors, momentum and heat leak slowly.
  const leak = Math.max(0, ...boundaries.map(({ specular }) => 1 - specular)) || 1;
  return decayTimeOf(length / Math.PI, speed, diffusivityOf(problem, state)) + length / (speed * leak);
}
