import { formatNumber } from '../base/number-format';
import { warn, type Warning } from '../base/warnings';
import { largestWave } from '../phase-space/velocity-grid';
import { quadratureError } from '../physics/collisions/operators/radial-profiles';
import { gridOf, type ResolvedCase } from './resolved';

/** No refinement lowers this error once the radial rule is at its largest, so it is given with `accuracy` too. */
export function kernelWarnings(resolved: ResolvedCase): Warning[] {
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
