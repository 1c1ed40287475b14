import { sum } from '../base/arrays';
import { roundDown, roundDownTidily } from '../base/rounding';
import { mergeStates } from '../phase-space/maxwellian';
import { leadingFrequency } from '../physics/gases/gas';
import { hasUnlikeMasses } from '../physics/gases/mixture';
import { isHomogeneous, isOnGrid, type GridProblem, type Problem } from '../physics/problem';
import { flowStep, type StepLimits, type TimeScales, type TimeScheme } from '../solvers/marching/time-scheme';
import type { Contents } from './box';
import { DEFAULT_SCHEME, STIFF_SCHEME, TIME_SCHEMES } from './models';
import type { TimedCase } from './schema';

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
    ...(flows ? [...contents.states, ...contents.extremes].map((state) => state.temperature) : []),
  );
  // The densest part of a mixture need not have the most molecules.
  const crowded = gas.mixture && flows ? [...contents.extremes, ...contents.entering] : [];
  const densest = [{ ...mean, density }, ...crowded];
  const frequency = Math.max(...densest.map((state) => leadingFrequency(gas, state)));
  return {
    duration,
    meanFrequency: frequency,
    crossingRate: sum(terms.map(({ fastestRate }) => fastestRate)),
    fastestFrequency: Math.max(
      ...densest.map((state) => collisions.fastestFrequency(state.density, temperature, state.composition)),
    ),
    // A gas that starts in equilibrium follows the slow flow, and collisions limit its step only by stability.
    relaxationTime: flows && initial.isLocalEquilibrium ? Infinity : (flows ? 2 : 1) / frequency,
  };
}

/** Under error control, collisions are stiff if the fastest make more than this many in a step of the flow. */
const STIFFNESS = 2.5;

const LEAST_TOLERANCES = { secondOrder: 1e-3, preferred: 1e-4 };

/** For a case that names none. */
export function chooseScheme(
  problem: Problem,
  contents: Contents,
  { end, step, tolerance }: TimedCase['time'],
): TimeScheme {
  if (!isOnGrid(problem)) return DEFAULT_SCHEME;
  const scales = timeScalesOf(problem, contents, end);
  const preferred =
    step === undefined ? TIME_SCHEMES.all.find((scheme) => scheme.isPreferred?.(scales)) : undefined;
  // Unlike masses make Q costly and the light species quick, so there the longer steps of a higher order pay.
  if (step === undefined && isHomogeneous(problem) && hasUnlikeMasses(problem.gas))
    return TIME_SCHEMES.get('rk4');
  if (tolerance === undefined) return preferred ?? DEFAULT_SCHEME;
  const flowSteps = isHomogeneous(problem) ? 200 : end / flowStep(scales);
  if (!problem.gas.mixture && scales.fastestFrequency * end > STIFFNESS * flowSteps) return STIFF_SCHEME;
  // With cells, the Courant number leaves a higher order less to gain.
  if (isHomogeneous(problem)) return TIME_SCHEMES.get('rk4');
  if (preferred && tolerance >= LEAST_TOLERANCES.preferred) return preferred;
  return tolerance >= LEAST_TOLERANCES.secondOrder ? DEFAULT_SCHEME : TIME_SCHEMES.get('rk3');
}

/** Under error control, only stability limits the step. */
export const largestControlledStep = (
  problem: GridProblem,
  contents: Contents,
  scheme: TimeScheme,
  duration: number,
): number =>
  roundDown(
    scheme.stepLimits({ ...timeScalesOf(problem, contents, duration), relaxationTime: Infinity }).automatic,
    2,
  );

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
