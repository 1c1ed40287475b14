/** What can be said against the settings of a grid before the run. */
import { formatNumber } from '../base/number-format';
import { warn, type Remedy, type Warning } from '../base/warnings';
import type { GridCollisions } from '../physics/collisions/collisions';
import type { GridProblem } from '../physics/problem';
import { Schedule } from '../solvers/marching/schedule';
import { adviseOn, outlookOf, type Outlook } from './advice';
import type { Advice } from './approach';
import { boundaryStepWarnings } from './boundary-step';
import { slowingBy, type Contents } from './box';
import { hasTimedBoundary } from './domain';
import { samplingWarnings } from './initial-cells';
import { checkInitialOnGrid } from './initial-check';
import { steadyChanges } from './mode';
import { STIFF_SCHEME } from './models';
import type { MarchingCase } from './resolved';

const TRUNCATION_THRESHOLD = 0.02;

/** No scheme takes a mixture through long steps. */
function stiffRemedy(resolved: MarchingCase): Remedy {
  if (!resolved.gas.mixture)
    return {
      key: 'time.scheme',
      text: `Set time.scheme to ${STIFF_SCHEME.type}, whose step does not depend on them.`,
      changes: { 'time.scheme': STIFF_SCHEME.type, 'time.step': null },
    };
  return resolved.space?.left && !hasTimedBoundary(resolved)
    ? {
        key: 'steady',
        text: 'For the settled flow of a mixture, replace time by steady.',
        changes: steadyChanges(resolved),
      }
    : {
        key: 'time.end',
        text: 'A mixture must follow every collision time, so shorten time.end, or take a more rarefied gas.',
      };
}

function stepWarnings({ resolved, stepLimits }: Outlook, advice: Advice): Warning[] {
  const { step } = new Schedule(resolved.time).interval(1);
  const subject = `A step of ${formatNumber(step)} is`;
  if (advice.stepUnstable) {
    return [
      warn(
        'step-unstable',
        `${subject} past the stability limit of about ${formatNumber(stepLimits.stable, 2)}.`,
        advice.shorten,
      ),
    ];
  }
  if (stepLimits.stiff) {
    return [
      warn(
        'stiff',
        'The flow is stiff: collisions force far shorter steps than it needs.',
        stiffRemedy(resolved),
      ),
    ];
  }
  if (step <= stepLimits.accurate) return [];
  return [warn('step-coarse', `${subject} too long to follow the collisions accurately.`, advice.shorten)];
}

function truncationWarnings({ truncation }: GridCollisions, contents: Contents, advice: Advice): Warning[] {
  if (!truncation) return [];
  const { radius, usual } = truncation;
  if (radius > 1.1 * usual) {
    return [
      warn(
        'aliasing',
        `The truncation radius of ${formatNumber(radius)} is too large for the box: collisions with its periodic images may speed the relaxation by several per cent.`,
        {
          key: 'method.radius',
          text: `Lower method.radius to ${formatNumber(usual)}, or leave it out.`,
          changes: { 'method.radius': null },
        },
      ),
    ];
  }
  const slowing = slowingBy(contents, radius);
  if (slowing <= TRUNCATION_THRESHOLD) return [];
  const shrunk = radius < 0.8 * usual;
  const remedy: Remedy = shrunk
    ? {
        key: 'method.radius',
        text: 'Raise method.radius, or leave it out.',
        changes: { 'method.radius': null },
      }
    : advice.widen;
  const finding = `The truncation radius of ${formatNumber(radius)} leaves out the fastest collisions, which may slow the relaxation by ${formatNumber(100 * slowing, 1)}%.`;
  return [warn('truncation', finding, remedy)];
}

/** With `accuracy`, the errors are measured instead. */
export function forecastOf(
  resolved: MarchingCase,
  problem: GridProblem,
): { warnings: Warning[]; advice: Advice } {
  const outlook = outlookOf(resolved, problem);
  const advice = adviseOn(outlook);
  const initial = checkInitialOnGrid(problem, advice);
  const sampling = samplingWarnings(problem, resolved.accuracy);
  const missed = boundaryStepWarnings(resolved, Math.min(resolved.time.step, resolved.time.outputEvery));
  if (resolved.accuracy !== undefined) return { warnings: [...sampling, ...missed], advice };
  const warnings = [
    ...initial,
    ...sampling,
    ...missed,
    ...(resolved.time.tolerance === undefined ? stepWarnings(outlook, advice) : []),
    ...truncationWarnings(problem.collisions, outlook.contents, advice),
    ...(problem.collisions.warnings?.() ?? []),
  ];
  return { warnings, advice };
}
