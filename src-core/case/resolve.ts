import { significant } from '../base/rounding';
import type { Resolution } from './approach';
import { approachTo } from './approaches';
import { assemble, boundariesOf, givenBoundariesOf, initialOf } from './assembly';
import { checkBoundariesFit, chooseHalfWidth, contentsOf } from './box';
import { resolveGas } from './gas';
import { COLLISIONS, DEFAULT_COLLISIONS, DEFAULT_SCHEME, TIME_SCHEMES } from './models';
import { eachAxis, gridOf } from './resolved';
import { DEFAULTS, type Case } from './schema';

const DEFAULT_OUTPUTS = 200;

/** Fills in every default, the box and the time step among them. */
export function resolveCase(checked: Case, file?: Uint8Array): Resolution {
  const { dimensions, points = DEFAULTS.points } = checked.velocity;
  const gas = resolveGas(checked);
  const initial = initialOf({ ...checked, gas }, file);
  const contents = contentsOf(initial, boundariesOf(checked));
  const halfWidth = checked.velocity.halfWidth ?? chooseHalfWidth(contents, eachAxis(points, dimensions));
  const velocity = { dimensions, points, halfWidth };
  const velocities = gridOf({ velocity });
  checkBoundariesFit(givenBoundariesOf(checked), velocities.halfWidths);

  const scheme = TIME_SCHEMES.get(checked.time.scheme ?? DEFAULT_SCHEME.type);
  const model = COLLISIONS.get(checked.method?.type ?? DEFAULT_COLLISIONS.type);
  const flow = {
    name: checked.name ?? '',
    ...(checked.units && { units: checked.units }),
    velocity,
    initial: checked.initial,
    ...(checked.space && { space: { ...checked.space, cells: checked.space.cells ?? DEFAULTS.cells } }),
    gas,
    method: {
      type: model.type,
      ...model.defaults(checked.method ?? {}, { gas, velocities, stiff: scheme.isStiff }),
    },
  };
  const problem = assemble(flow, () => initial);
  const approach = approachTo(problem);
  approach.check?.(checked);

  const { end } = checked.time;
  const stepLimits = approach.stepLimits(scheme, end, contents);
  const step = checked.time.step ?? stepLimits.automatic;
  const outputEvery = checked.time.outputEvery ?? Math.max(step, significant(end / DEFAULT_OUTPUTS, 15));
  const time = { ...checked.time, end, step, scheme: scheme.type, outputEvery };
  return { resolved: { ...flow, time }, problem, contents, stepLimits };
}
