import { gridOf, type ResolvedCase } from '../case/resolved';
import { directionsOf, profilesOf } from '../collision/fast';
import { formatNumber } from '../formats/numbers';
import { meshOf } from '../transport/mesh';
import type { Plan } from './plan';

/** The settings that decide a run's accuracy, in one line. */
export function describeSettings(resolved: ResolvedCase): string {
  const { velocity, method, time } = resolved;
  if (method.type === 'monte-carlo')
    return `Monte Carlo, ${method.runs} runs of ${method.particles} particles, seed ${method.seed}`;
  const halfWidths = [velocity.halfWidth].flat().map((value) => formatNumber(value));
  return [
    `${method.type} method`,
    ...(resolved.space ? [`${meshOf(resolved).cells.join('×')} cells`] : []),
    `${gridOf(resolved).points.join('×')} points`,
    `half-width ${halfWidths.join('×')}`,
    ...(method.type === 'fast'
      ? [`${velocity.dimensions === 2 ? method.angles : directionsOf(resolved).length} directions`]
      : []),
    ...(method.tolerance ? [`${profilesOf(resolved).length} products each`] : []),
    `${time.scheme.toUpperCase()} with Δt ≤ ${formatNumber(time.step)}`,
  ].join(', ');
}

export function describeRarefaction({ meanFreePath, knudsenNumber, case: { units } }: Plan): string {
  if (meanFreePath === undefined) return 'There are no collisions.';
  const ratio = knudsenNumber === undefined ? '' : `, and Kn = λ/L = ${formatNumber(knudsenNumber)}`;
  return `Mean free path (mean speed over collision rate) λ = ${formatNumber(meanFreePath)}${units === 'si' ? ' m' : ''}${ratio}.`;
}
