import type { MethodType, ResolvedCase } from '../case/resolved';
import { DEFAULTS, type Case, type Gas } from '../case/schema';
import { CLASSICAL_RADIUS_SHARE } from '../collision/classical/classical';
import { FAST_RADIUS_SHARE } from '../collision/fast';
import { formatNumber } from '../formats/numbers';
import { InputError } from '../problems';
import { hasConstantWeight } from '../collision/radial-profiles';

type Keys = Omit<ResolvedCase['method'], 'type'>;

export const defaultRadius = (type: MethodType, halfWidths: readonly number[]): number =>
  (type === 'classical' ? CLASSICAL_RADIUS_SHARE : FAST_RADIUS_SHARE) * Math.min(...halfWidths);

function spectralKeys({ method = {}, time }: Case, type: MethodType, halfWidths: readonly number[]): Keys {
  const width = 2 * Math.min(...halfWidths);
  if (method.radius !== undefined && method.radius > width) {
    throw new InputError(
      'method.radius',
      `is wider than the whole box. Keep it under ${formatNumber(width)}, or leave it out.`,
    );
  }
  return {
    radius: method.radius ?? defaultRadius(type, halfWidths),
    conserve: method.conserve ?? false,
    balanced: method.balanced ?? false,
    ...(method.balanced && { equilibrium: method.equilibrium ?? 'local' }),
    // IMEX divides the operator's errors by a tiny Knudsen number.
    ...(time.scheme === 'imex' && { conserve: true, balanced: true, equilibrium: 'local' }),
  };
}

function fastKeys({ method = {}, velocity: { dimensions, points = DEFAULTS.points } }: Case, gas: Gas): Keys {
  const isSplit = gas.scattering === 'isotropic' && !hasConstantWeight(gas, dimensions);
  // Each product costs as much as the whole of hard spheres, and a 3D grid of this size is good to about 1e-4 anyway.
  const coarse = dimensions === 3 && Math.min(...[points].flat()) <= 32;
  const byAngles = dimensions === 2 || method.angles !== undefined;
  return {
    ...(byAngles
      ? { angles: method.angles ?? DEFAULTS.angles }
      : { degree: method.degree ?? DEFAULTS.degree }),
    ...(isSplit && { tolerance: method.tolerance ?? (coarse ? 1e-4 : 1e-6) }),
    dealias: method.dealias ?? false,
  };
}

function monteCarloKeys({ method = {}, space, time }: Case): Keys {
  if (time.steady !== undefined)
    throw new InputError('time.steady', 'cannot be told from the noise of Monte Carlo. Remove it.');
  if (space)
    throw new InputError(
      'method.type',
      'Monte Carlo solves only the homogeneous equation. Choose another method, or remove space.',
    );
  const { particles = 10000, runs = 10, seed = 1, batch = 1, batches = 1 } = method;
  if (batches > runs)
    throw new InputError('method.batches', `must be at most method.runs, which is ${runs}.`);
  if (batch > batches)
    throw new InputError('method.batch', `must be at most method.batches, which is ${batches}.`);
  return { particles, runs, seed, ...(batches > 1 && { batches, batch }) };
}

/** The keys that the chosen method uses, with their defaults. */
export function resolveMethod(
  checked: Case,
  gas: Gas,
  halfWidths: readonly number[],
): ResolvedCase['method'] {
  const type = checked.method?.type ?? DEFAULTS.method;
  if (
    (type === 'classical' || type === 'monte-carlo') &&
    gas.scattering === 'separable' &&
    !hasConstantWeight(gas, halfWidths.length)
  ) {
    throw new InputError(
      'gas.scattering',
      `must be "isotropic" for the ${type} method. Or choose the fast one.`,
    );
  }
  switch (type) {
    case 'fast':
      return { type, ...fastKeys(checked, gas), ...spectralKeys(checked, type, halfWidths) };
    case 'classical':
      return { type, ...spectralKeys(checked, type, halfWidths) };
    case 'monte-carlo':
      return { type, ...monteCarloKeys(checked) };
    default:
      return { type };
  }
}
