import { sum } from '../base/arrays';
import { roundDown, roundDownTidily } from '../base/rounding';
import { mergeStates } from '../phase-space/maxwellian';
import { meanFrequency } from '../physics/gases/gas';
import { isHomogeneous, isOnGrid, type GridProblem, type Problem } from '../physics/problem';
import type { StepLimits, TimeScales, TimeScheme } from '../solvers/marching/time-scheme';
import type { Contents } from './box';
import { DEFAULT_SCHEME, TIME_SCHEMES } from './models';

export function timeScalesOf(problem: GridProblem, contents: Contents, duration: number): TimeScales {
  const { gas, initial, collisions, terms } = problem;
  const mean = mergeStates(initial.typicalStates);
  const flows = !isHomogeneous(problem);
  // What flows in may be denser or hotter than what is there.
  const density = Math.max(
    mean.density * (initial.peakDensityRatio ?? 1),
    ...contents.entering.map((state) => state.density),
  );
  const temperature = Math.max(
    mean.temperature,
    ...(flows ? contents.states.map((state) => state.temperature) : []),
  );
  const frequency = meanFrequency(gas, { ...mean, density });
  return {
    duration,
    meanFrequency: frequency,
    crossingRate: sum(terms.map(({ fastestRate }) => fastestRate)),
    fastestFrequency: collisions.fastestFrequency(density, temperature),
    // A gas that starts in equilibrium follows the slow flow, and collisions limit its step only by stability.
    relaxationTime: flows && initial.isLocalEquilibrium ? Infinity : (flows ? 2 : 1) / frequency,
  };
}

/** For a case that names none. */
export function chooseScheme(
  problem: Problem,
  contents: Contents,
  { end, step }: { end: number; step?: number },
): TimeScheme {
  if (step !== undefined || !isOnGrid(problem)) return DEFAULT_SCHEME;
  const scales = timeScalesOf(problem, contents, end);
  return TIME_SCHEMES.all.find((scheme) => scheme.isPreferred?.(scales)) ?? DEFAULT_SCHEME;
}

export function stepLimitsOf(
  problem: Problem,
  contents: Contents,
  scheme: TimeScheme,
  duration: number,
): StepLimits {
  // Monte Carlo divides any step as finely as it needs.
  if (!isOnGrid(problem))
    return { automatic: roundDownTidily(duration / 50), accurate: Infinity, stable: Infinity };
  const limits = scheme.stepLimits(timeScalesOf(problem, contents, duration));
  // With cells the step is most of the cost, so it is rounded less.
  return {
    ...limits,
    automatic: isHomogeneous(problem) ? roundDownTidily(limits.automatic) : roundDown(limits.automatic, 2),
  };
}
