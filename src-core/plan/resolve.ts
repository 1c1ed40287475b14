import { eachAxis, type ResolvedCase } from '../case/resolved';
import { DEFAULTS, type Case, type Gas } from '../case/schema';
import { sphereArea } from '../collision/gas';
import { significant } from '../numerics/rounding';
import { createDatum } from '../velocity/initial';
import type { Datum } from '../velocity/initial/datum';
import { chooseHalfWidth } from './box';
import { stepLimits, type StepLimits, type UntimedCase } from './step';
import { resolveMethod } from './resolve-method';
import { meshOf } from '../transport/mesh';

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

export function datumFor(
  { initial, velocity, space }: Pick<Case, 'initial' | 'velocity'> & Pick<ResolvedCase, 'space'>,
  gas: Gas,
  file?: Uint8Array,
): Datum {
  const { dimensions, points = DEFAULTS.points, halfWidth } = velocity;
  const halfWidths = halfWidth === undefined ? undefined : eachAxis(halfWidth, dimensions);
  return createDatum(initial, {
    dimensions,
    points: eachAxis(points, dimensions),
    halfWidths,
    gas,
    mesh: meshOf({ space }),
    file,
  });
}

/** Fills in every default, the box and the time step among them. */
export function resolveCase(checked: Case, file?: Uint8Array): Resolution {
  const { dimensions, points = DEFAULTS.points } = checked.velocity;
  const gas = resolveGas(checked);
  const space = checked.space && { ...checked.space, cells: checked.space.cells ?? DEFAULTS.cells };
  const datum = datumFor({ ...checked, space }, gas, file);
  const halfWidth = checked.velocity.halfWidth ?? chooseHalfWidth(datum, eachAxis(points, dimensions));
  const { end, scheme = DEFAULTS.scheme } = checked.time;
  const untimed: UntimedCase = {
    name: checked.name ?? '',
    velocity: { dimensions, points, halfWidth },
    initial: checked.initial,
    ...(space && { space }),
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
