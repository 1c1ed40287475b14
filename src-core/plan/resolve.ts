import { eachAxis, type ResolvedCase } from '../case/resolved';
import { DEFAULTS, type Case, type Gas } from '../case/schema';
import { FAST_RADIUS_SHARE } from '../collision/fast';
import { sphereArea } from '../collision/gas';
import { formatNumber } from '../formats/numbers';
import { significant } from '../numerics/rounding';
import { InputError } from '../problems';
import { createDatum } from '../velocity/initial';
import type { Datum } from '../velocity/initial/datum';
import { chooseHalfWidth } from './box';
import { stepLimits, type StepLimits, type UntimedCase } from './step';

export interface Resolution {
  resolved: ResolvedCase;
  datum: Datum;
  stepLimits: StepLimits;
}

const DEFAULT_OUTPUTS = 200;

function resolveGas({ gas = {}, velocity: { dimensions } }: Case): Gas {
  return {
    exponent: gas.exponent ?? dimensions - 2,
    constant: gas.constant ?? 1 / sphereArea(dimensions),
    knudsen: gas.knudsen ?? DEFAULTS.knudsen,
    scattering: gas.scattering ?? 'isotropic',
  };
}

function resolveMethod(
  { method = {}, velocity: { dimensions } }: Case,
  gas: Gas,
  halfWidths: readonly number[],
): ResolvedCase['method'] {
  const shortest = Math.min(...halfWidths);
  if (gas.exponent !== dimensions - 2) {
    throw new InputError('gas.exponent', `must be ${dimensions - 2} for the fast method in ${dimensions}D.`);
  }
  if (method.radius !== undefined && method.radius > 2 * shortest) {
    const limit = formatNumber(2 * shortest);
    throw new InputError(
      'method.radius',
      `is wider than the whole box. Keep it under ${limit}, or leave it out.`,
    );
  }
  const byAngles = dimensions === 2 || method.angles !== undefined;
  return {
    type: method.type ?? DEFAULTS.method,
    ...(byAngles
      ? { angles: method.angles ?? DEFAULTS.angles }
      : { degree: method.degree ?? DEFAULTS.degree }),
    radius: method.radius ?? FAST_RADIUS_SHARE * shortest,
    dealias: method.dealias ?? false,
    conserve: method.conserve ?? false,
    balanced: method.balanced ?? false,
  };
}

/** Fills in every default, the box and the time step among them. */
export function resolveCase(checked: Case): Resolution {
  const { dimensions, points = DEFAULTS.points } = checked.velocity;
  const gas = resolveGas(checked);
  const datum = createDatum(checked.initial, { dimensions, gas });
  const halfWidth = checked.velocity.halfWidth ?? chooseHalfWidth(datum, eachAxis(points, dimensions));
  const { end, scheme = DEFAULTS.scheme } = checked.time;
  const untimed: UntimedCase = {
    name: checked.name ?? '',
    velocity: { dimensions, points, halfWidth },
    initial: checked.initial,
    gas,
    method: resolveMethod(checked, gas, eachAxis(halfWidth, dimensions)),
    time: { end, scheme },
  };
  const limits = stepLimits(untimed, datum);
  const step = checked.time.step ?? limits.automatic;
  const outputEvery = checked.time.outputEvery ?? Math.max(step, significant(end / DEFAULT_OUTPUTS, 15));
  return {
    resolved: { ...untimed, time: { ...checked.time, end, step, scheme, outputEvery } },
    datum,
    stepLimits: limits,
  };
}
