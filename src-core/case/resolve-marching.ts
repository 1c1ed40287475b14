import { roundDown, roundDownTidily, significant } from '../base/rounding';
import { mergeStates } from '../phase-space/maxwellian';
import type { Boundary } from '../physics/boundaries/boundary';
import type { Gas } from '../physics/gases/gas';
import { hasOwnLaw, lawOf } from '../physics/gases/kernel';
import { stressShareBeyond } from '../physics/gases/kernel-reach';
import type { InitialCondition } from '../physics/initial/initial-condition';
import { isOnGrid, type Problem } from '../physics/problem';
import { assemble, boundariesOf, givenBoundariesOf } from './assembly';
import { boundaryStep } from './boundary-step';
import { checkBoundariesFit, chooseHalfWidth, contentsOf, presentIn, type Contents } from './box';
import { drivenState } from './drift';
import { withStartingSettings } from './marching-start';
import { INITIAL_CONDITIONS, TIME_SCHEMES } from './models';
import { openKeys } from './numerical-keys';
import { resolveFlow } from './resolve-flow';
import { eachAxis, type MarchingCase } from './resolved';
import type { TimedCase } from './schema';
import { chooseScheme, largestControlledStep, stepLimitsOf } from './time-step';
import { usualPoints } from './usual-points';

const [DEFAULT_OUTPUTS, MOST_USUAL_OUTPUTS] = [200, 5000];

/** The rows follow the boundaries as the steps do, unless that takes too many. */
function usualInterval(checked: Pick<TimedCase, 'space' | 'time'>): number {
  const [usual, least] = [DEFAULT_OUTPUTS, MOST_USUAL_OUTPUTS].map((outputs) =>
    significant(checked.time.end / outputs, 15),
  );
  const step = boundaryStep(checked);
  return step < usual ? Math.max(least, roundDownTidily(step)) : usual;
}

export function marchingContents(
  flow: Pick<TimedCase, 'space' | 'time'>,
  gas: Gas,
  initial: InitialCondition,
  boundaries: readonly Boundary[],
): Contents {
  const contents = contentsOf(
    initial,
    boundaries,
    drivenState(gas, mergeStates(initial.typicalStates), flow, boundaries, flow.time.end),
    gas,
  );
  if (!hasOwnLaw(gas)) return contents;
  // The lightest species has the fastest pairs.
  const [{ velocity, temperature }] = presentIn(gas, mergeStates(contents.states)).sort(
    (left, right) => right.temperature - left.temperature,
  );
  return { ...contents, kernelSlowing: stressShareBeyond(lawOf(gas), velocity.length, temperature) };
}

type Resolution = { resolved: MarchingCase; problem: Problem };

function withBoxAndStep(checked: TimedCase, gas: Gas, initial: InitialCondition): Resolution {
  const contents = marchingContents(checked, gas, initial, boundariesOf(checked));
  const { dimensions, points = usualPoints(checked, contents) } = checked.velocity;
  const halfWidth = checked.velocity.halfWidth ?? chooseHalfWidth(contents, eachAxis(points, dimensions));
  checkBoundariesFit(gas, givenBoundariesOf(checked), eachAxis(halfWidth, dimensions));

  const given = checked.time.scheme === undefined ? undefined : TIME_SCHEMES.get(checked.time.scheme);
  const flow = resolveFlow(checked, gas, { dimensions, points, halfWidth }, given?.isStiff ?? false);
  const problem = assemble({ ...flow, time: checked.time }, () => initial);
  const scheme = given ?? chooseScheme(problem, contents, checked.time);
  const { end, tolerance } = checked.time;
  const isControlled = tolerance !== undefined && isOnGrid(problem);
  const forGas = (): number =>
    isControlled
      ? largestControlledStep(problem, contents, scheme, end)
      : stepLimitsOf(problem, contents, scheme, end).automatic;
  const forBoundaries = boundaryStep(checked);
  const { step = forBoundaries < Infinity ? Math.min(forGas(), roundDown(forBoundaries, 2)) : forGas() } =
    checked.time;
  // A controlled step may be far below the largest, and its charts should not be coarser for that.
  const outputEvery =
    checked.time.outputEvery ??
    Math.max(isControlled ? Math.min(step, significant(end / 100, 15)) : step, usualInterval(checked));
  return {
    resolved: { ...flow, time: { ...checked.time, end, step, scheme: scheme.type, outputEvery } },
    problem,
  };
}

/** Chooses the box and the step of a run in time, and with `accuracy` all its numerical settings. Monte Carlo has errors of its own. */
export function resolveMarching(
  checked: TimedCase,
  gas: Gas,
  initialFor: (settings: TimedCase) => InitialCondition,
): Resolution {
  const { accuracy } = checked;
  const initial = initialFor(checked);
  const plain = withBoxAndStep(checked, gas, initial);
  if (accuracy === undefined || !isOnGrid(plain.problem)) return plain;
  const isStored = INITIAL_CONDITIONS.get(checked.initial.type).readsFile;
  // An array has its own grid and cells.
  const given = isStored
    ? { ...checked, velocity: plain.resolved.velocity, space: plain.resolved.space }
    : checked;
  const contents = marchingContents(checked, gas, initial, plain.problem.boundaries);
  const started = withStartingSettings(given, accuracy, plain.problem, contents);
  const { resolved, problem } = withBoxAndStep(
    started,
    gas,
    checked.space ? initialFor({ ...checked, space: started.space }) : initial,
  );
  return {
    resolved: {
      ...resolved,
      accuracy,
      time: { ...resolved.time, refine: openKeys('time', given, resolved) },
    },
    problem,
  };
}
