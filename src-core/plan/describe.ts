import { gridOf, type ResolvedCase } from '../case/resolved';
import { directionsOf } from '../collision/fast';
import { formatNumber } from '../formats/numbers';

/** The settings that decide a run's accuracy, in one line. */
export function describeSettings(resolved: ResolvedCase): string {
  const { velocity, method, time } = resolved;
  const halfWidths = [velocity.halfWidth].flat().map((value) => formatNumber(value));
  const directions = velocity.dimensions === 2 ? method.angles : directionsOf(resolved).length;
  return [
    `${method.type} method`,
    `${gridOf(resolved).points.join('×')} points`,
    `half-width ${halfWidths.join('×')}`,
    `${directions} directions`,
    `${time.scheme.toUpperCase()} with Δt ≤ ${formatNumber(time.step)}`,
  ].join(', ');
}
