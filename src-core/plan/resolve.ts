import { eachAxis, type ResolvedCase } from '../case/resolved';
import { DEFAULTS, type Case, type Gas } from '../case/schema';
import { gasConstantOf } from '../case/units';
import { checkEndsFit, endsOf } from '../transport/boundaries';
import { resolveGas } from './resolve-gas';
import { significant } from '../numerics/rounding';
import { createDatum } from '../velocity/initial';
import type { Datum } from '../velocity/initial/datum';
import { chooseHalfWidth, shapeOf, type Shape } from './box';
import { stepLimits, type StepLimits, type UntimedCase } from './step';
import { resolveMethod } from './resolve-method';
import { meshOf } from '../transport/mesh';

export interface Resolution {
  resolved: ResolvedCase;
  datum: Datum;
  shape: Shape;
  stepLimits: StepLimits;
}

const DEFAULT_OUTPUTS = 200;

export function datumFor(
  {
    initial,
    velocity,
    space,
    units,
  }: Pick<Case, 'initial' | 'velocity' | 'units'> & Pick<ResolvedCase, 'space'>,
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
    gasConstant: gasConstantOf({ units, gas }),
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
  const shape = shapeOf(datum, endsOf(checked));
  const halfWidth = checked.velocity.halfWidth ?? chooseHalfWidth(shape, eachAxis(points, dimensions));
  checkEndsFit(checked, eachAxis(halfWidth, dimensions));
  const { end, scheme = DEFAULTS.scheme } = checked.time;
  const untimed: UntimedCase = {
    name: checked.name ?? '',
    ...(checked.units && { units: checked.units }),
    velocity: { dimensions, points, halfWidth },
    initial: checked.initial,
    ...(space && { space }),
    gas,
    method: resolveMethod(checked, gas, eachAxis(halfWidth, dimensions)),
    time: { end, scheme },
  };
  const limits = stepLimits(untimed, datum, shape);
  const step = checked.time.step ?? limits.automatic;
  const outputEvery = checked.time.outputEvery ?? Math.max(step, significant(end / DEFAULT_OUTPUTS, 15));
  return {
    resolved: { ...untimed, time: { ...checked.time, end, step, scheme, outputEvery } },
    datum,
    shape,
    stepLimits: limits,
  };
}
