import { significant } from '../base/rounding';
import { mergeStates } from '../phase-space/maxwellian';
import type { Boundary } from '../physics/boundaries/boundary';
import type { Gas } from '../physics/gases/gas';
import type { InitialCondition } from '../physics/initial/initial-condition';
import type { Problem } from '../physics/problem';
import { assemble, boundariesOf, givenBoundariesOf } from './assembly';
import { checkBoundariesFit, chooseHalfWidth, contentsOf, type Contents } from './box';
import { drivenState } from './drift';
import { TIME_SCHEMES } from './models';
import { resolveFlow } from './resolve-flow';
import { eachAxis, type MarchingCase } from './resolved';
import { DEFAULTS, type Case } from './schema';
import { chooseScheme, stepLimitsOf } from './time-step';

const DEFAULT_OUTPUTS = 200;

type Timed = Case & Required<Pick<Case, 'time'>>;

export function marchingContents(
  flow: Pick<Timed, 'space' | 'time'>,
  gas: Gas,
  initial: InitialCondition,
  boundaries: readonly Boundary[],
): Contents {
  return contentsOf(
    initial,
    boundaries,
    drivenState(gas, mergeStates(initial.typicalStates), flow, boundaries, flow.time.end),
  );
}

/** Chooses the box and the step of a run in time. */
export function resolveMarching(
  checked: Timed,
  gas: Gas,
  initial: InitialCondition,
): { resolved: MarchingCase; problem: Problem } {
  const { dimensions, points = DEFAULTS.points } = checked.velocity;
  const contents = marchingContents(checked, gas, initial, boundariesOf(checked));
  const halfWidth = checked.velocity.halfWidth ?? chooseHalfWidth(contents, eachAxis(points, dimensions));
  checkBoundariesFit(givenBoundariesOf(checked), eachAxis(halfWidth, dimensions));

  const given = checked.time.scheme === undefined ? undefined : TIME_SCHEMES.get(checked.time.scheme);
  const flow = resolveFlow(checked, gas, { dimensions, points, halfWidth }, given?.isStiff ?? false);
  const problem = assemble(flow, () => initial);
  const scheme = given ?? chooseScheme(problem, contents, checked.time);
  const { end, step = stepLimitsOf(problem, contents, scheme, end).automatic } = checked.time;
  const outputEvery = checked.time.outputEvery ?? Math.max(step, significant(end / DEFAULT_OUTPUTS, 15));
  return {
    resolved: { ...flow, time: { ...checked.time, end, step, scheme: scheme.type, outputEvery } },
    problem,
  };
}
