import type { MethodType, ResolvedCase } from '../case/resolved';
import { DEFAULTS, type Case, type Gas } from '../case/schema';
import { CLASSICAL_RADIUS_SHARE } from '../collision/classical/classical';
import { FAST_RADIUS_SHARE } from '../collision/fast';
import { formatNumber } from '../formats/numbers';
import { InputError } from '../problems';

type Keys = Omit<ResolvedCase['method'], 'type'>;

export const defaultRadius = (type: MethodType, halfWidths: readonly number[]): number =>
  (type === 'classical' ? CLASSICAL_RADIUS_SHARE : FAST_RADIUS_SHARE) * Math.min(...halfWidths);

function spectralKeys({ method = {} }: Case, type: MethodType, halfWidths: readonly number[]): Keys {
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
  };
}

function fastKeys({ method = {}, velocity: { dimensions } }: Case, gas: Gas): Keys {
  if (gas.exponent !== dimensions - 2) {
    throw new InputError(
      'gas.exponent',
      `must be ${dimensions - 2} for the fast method in ${dimensions}D. The classical and Monte Carlo methods take any.`,
    );
  }
  const byAngles = dimensions === 2 || method.angles !== undefined;
  return {
    ...(byAngles
      ? { angles: method.angles ?? DEFAULTS.angles }
      : { degree: method.degree ?? DEFAULTS.degree }),
    dealias: method.dealias ?? false,
  };
}

function monteCarloKeys({ method = {}, space }: Case): Keys {
  if (space)
    throw new InputError(
      'method.type',
      'Monte Carlo solves only the homogeneous equation. Choose another method, or remove space.',
    );
  return { particles: method.particles ?? 10000, runs: method.runs ?? 10, seed: method.seed ?? 1 };
}

/** The keys that the chosen method uses, with their defaults. */
export function resolveMethod(
  checked: Case,
  gas: Gas,
  halfWidths: readonly number[],
): ResolvedCase['method'] {
  const type = checked.method?.type ?? DEFAULTS.method;
  switch (type) {
    case 'fast':
      return { type, ...fastKeys(checked, gas), ...spectralKeys(checked, type, halfWidths) };
    case 'classical':
      return { type, ...spectralKeys(checked, type, halfWidths) };
    case 'monte-carlo':
      return { type, ...monteCarloKeys(checked) };
  }
}
