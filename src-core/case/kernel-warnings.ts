import { formatNumber } from '../base/number-format';
import { warn, type Warning } from '../base/warnings';
import { largestWave } from '../phase-space/velocity-grid';
import { quadratureError } from '../physics/collisions/operators/radial-profiles';
import { meanFrequency } from '../physics/gases/gas';
import { transportCoefficients } from '../physics/gases/transport-coefficients';
import { referenceStateOf } from '../physics/initial/initial-condition';
import type { Problem } from '../physics/problem';
import { gridOf, isImplicit, type ResolvedCase } from './resolved';

/** No refinement lowers this error once the radial rule is at its largest, so it is given with `accuracy` too. */
function roughnessWarnings(resolved: ResolvedCase): Warning[] {
  const { gas, method } = resolved;
  const { radius, tolerance } = method;
  if (gas.kernel === undefined || gas.constant === 0 || !radius || !tolerance) return [];
  const grid = gridOf(resolved);
  const error = quadratureError(gas, grid.dimensions, radius, largestWave(grid), tolerance);
  if (error <= Math.max(tolerance, 1e-7)) return [];
  const finding = `The kernel has a jump or a sharp peak, so the rates of the fast method may be off by ${formatNumber(100 * error, 1)}%, on top of any other error.`;
  const text = 'If that matters, smooth gas.kernel: (1 + tanh(10 (g - 3)))/2 can stand for g > 3.';
  return [warn('rough-kernel', finding, { key: 'gas.kernel', text })];
}

/** The collisions in the time μ/p: 1.3 for hard spheres, and 6 for VSS at its softest, which still settles. */
const MOST_COLLISIONS = 8;

/** On nodes the gain is taken to be smooth, which that of grazing collisions is not. */
function grazingWarnings(resolved: ResolvedCase, problem: Problem): Warning[] {
  const { gas, method } = resolved;
  const isOnNodes = resolved.steady !== undefined || isImplicit(resolved);
  if (gas.kernel === undefined || gas.constant === 0 || gas.mixture || !method.radius || !isOnNodes)
    return [];
  const state = referenceStateOf(problem.initial);
  const { viscosity } = transportCoefficients(gas, state.velocity.length, state.temperature);
  const collisions = (meanFrequency(gas, state) * viscosity) / (state.density * state.temperature);
  if (collisions <= MOST_COLLISIONS) return [];
  const finding = `It takes ${formatNumber(collisions, 2)} collisions of this kernel to relax the stress, so the iteration is slow, and in a dense gas it may not settle.`;
  return [
    warn('grazing-kernel', finding, {
      key: 'method.type',
      text: 'If it does not, set method.type to "shakhov", which keeps the viscosity and the conductivity, or widen the peak of gas.kernel.',
      changes: { 'method.type': 'shakhov' },
    }),
  ];
}

export const kernelWarnings = (resolved: ResolvedCase, problem: Problem): Warning[] => [
  ...roughnessWarnings(resolved),
  ...grazingWarnings(resolved, problem),
];
