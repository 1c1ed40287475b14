import type { Changes } from '../base/paths';
import { significant } from '../base/rounding';
import type { Remedy } from '../base/warnings';
import { FAST_RADIUS_SHARE } from '../physics/collisions/fast';
import { hasUnlikeMasses } from '../physics/gases/mixture';
import type { Problem } from '../physics/problem';
import { Schedule } from '../solvers/marching/schedule';
import type { StepLimits } from '../solvers/marching/time-scheme';
import type { Advice } from './approach';
import { chooseHalfWidth, extremesOutside, gridErrorOf, outsideShare, slowingBy, type Contents } from './box';
import { sizeAfter } from './grid-sizes';
import { USUAL_ACCURACY_IN_TIME } from './mode';
import { STIFF_SCHEME, TIME_SCHEMES } from './models';
import { marchingContents } from './resolve-marching';
import { eachAxis, gridOf, type MarchingCase } from './resolved';
import { stepLimitsOf } from './time-step';
import { UNLIKE_GRID_ERROR } from './usual-points';

/** A run in time, with what its box and its step are judged against. */
export interface Outlook {
  resolved: MarchingCase;
  contents: Contents;
  stepLimits: StepLimits;
}

export function outlookOf(resolved: MarchingCase, problem: Problem): Outlook {
  const contents = marchingContents(resolved, problem.gas, problem.initial, problem.boundaries);
  return {
    resolved,
    contents,
    stepLimits: stepLimitsOf(problem, contents, TIME_SCHEMES.get(resolved.time.scheme), resolved.time.end),
  };
}

const show = (value: number | readonly number[]): string => [value].flat().join(' × ');

/** The next grid size on each axis, or nothing if all are at the largest. */
export function finerPoints(points: number | number[], dimensions: number): number | number[] | undefined {
  const next = (size: number): number => sizeAfter(size, 1, dimensions);
  const finer = typeof points === 'number' ? next(points) : points.map(next);
  return show(finer) === show(points) ? undefined : finer;
}

/** A grid is expected to raise no warning within these: the spectrum at its highest mode, the slowing by its radius, and the mass outside it. */
const [CLEAN_GRID_ERROR, CLEAN_SLOWING, CLEAN_OUTSIDE] = [1e-4, 0.01, 1e-6];

/** A box is narrowed only if it is this many times too wide, and then keeps a margin, so that no advice widens it again. */
const [TOO_WIDE, MARGIN] = [1.4, 1.1];

export const MEASURE_ERRORS: Remedy = {
  key: 'accuracy',
  text: `Set accuracy to ${USUAL_ACCURACY_IN_TIME} and leave the grids out, to have them chosen and the errors measured.`,
  changes: {
    accuracy: USUAL_ACCURACY_IN_TIME,
    ...Object.fromEntries(
      ['velocity.points', 'velocity.halfWidth', 'method.radius', 'space.cells', 'time.step'].map((key) => [
        key,
        null,
      ]),
    ),
  },
};

interface Box {
  points: number | number[];
  halfWidth: number;
}

/** The narrowest box that raises no warning, however many points it has. */
function neededHalfWidth({ resolved, contents }: Outlook): number {
  const holds = (halfWidth: number): boolean => {
    const box = eachAxis(halfWidth, resolved.velocity.dimensions);
    return (
      Math.max(outsideShare(contents, box), extremesOutside(contents, box) / 10) <= CLEAN_OUTSIDE &&
      (!resolved.method.radius || slowingBy(contents, FAST_RADIUS_SHARE * halfWidth) <= CLEAN_SLOWING)
    );
  };
  let halfWidth = 4 * Math.sqrt(contents.coldestTemperature);
  while (!holds(halfWidth)) halfWidth *= 1.02;
  return significant(halfWidth, 3);
}

/** The first grid from this one on that both holds and resolves the gas. */
function cleanBox(outlook: Outlook, { points, halfWidth }: Box): Box {
  const { dimensions } = outlook.resolved.velocity;
  const needed = neededHalfWidth(outlook);
  const resolves = (width: number): boolean =>
    gridErrorOf(outlook.contents, eachAxis(points, dimensions), eachAxis(width, dimensions)) <=
    (hasUnlikeMasses(outlook.contents.gas) ? UNLIKE_GRID_ERROR : CLEAN_GRID_ERROR);
  const held = halfWidth < 0.99 * needed ? needed : halfWidth;
  if (resolves(held)) return { points, halfWidth: held };
  const narrowed = held > TOO_WIDE * needed ? significant(MARGIN * needed, 3) : held;
  const finer = finerPoints(points, dimensions);
  return resolves(narrowed) || !finer
    ? { points, halfWidth: narrowed }
    : cleanBox(outlook, { points: finer, halfWidth });
}

/** Changes that leave the step to be chosen anew, if making the run so many times faster would make it unstable. */
export const sparingStep = ({ step, stable }: Advice['step'], factor: number): Changes =>
  factor * step > stable ? { 'time.step': null } : {};

function remedyFor(
  current: Box,
  { points, halfWidth }: Box,
  step: Advice['step'],
  forRipples = false,
): Remedy {
  const [isFiner, isResized] = [show(points) !== show(current.points), halfWidth !== current.halfWidth];
  const forPoints = `velocity.points to ${show(points)}`;
  if (!isResized) {
    return isFiner
      ? { key: 'velocity.points', text: `Raise ${forPoints}.`, changes: { 'velocity.points': points } }
      : {
          key: 'velocity.points',
          text: 'velocity.points is at its largest, so smooth the initial distribution, or set accuracy to have the errors measured.',
        };
  }
  const isWider = halfWidth > current.halfWidth;
  return {
    key:
      isFiner && forRipples && halfWidth > current.halfWidth / TOO_WIDE
        ? 'velocity.points'
        : 'velocity.halfWidth',
    text: `${isWider ? 'Raise' : 'Lower'} velocity.halfWidth to ${halfWidth}${isFiner ? `, and ${isWider ? '' : 'raise '}${forPoints}` : ''}.`,
    // The radius follows the box unless it is given, and the case of an earlier run gives it.
    changes: {
      'velocity.halfWidth': halfWidth,
      'method.radius': null,
      ...(isFiner && { 'velocity.points': points }),
      ...sparingStep(step, halfWidth / current.halfWidth),
    },
  };
}

/** Where the grid can be seen to be wrong, every sign of that gets the same remedy, which ends them all. */
export function adviseOn(outlook: Outlook): Advice {
  const { resolved, contents, stepLimits } = outlook;
  const { dimensions, points, halfWidths } = gridOf(resolved);
  const current = { points: resolved.velocity.points, halfWidth: Math.min(...halfWidths) };
  const clean = cleanBox(outlook, current);
  const looksClean = clean.halfWidth === current.halfWidth && clean.points === current.points;
  const finer = finerPoints(current.points, dimensions) ?? current.points;
  const step = {
    step: new Schedule(resolved.time).interval(1).step,
    stable: Math.min(Number.MAX_VALUE, stepLimits.stable),
  };
  const shorter = Math.min(stepLimits.automatic, significant(step.step / 2, 2));
  // A sign that the cure of the visible fault would not touch needs a step beyond it.
  const isSharper = clean.points !== current.points || clean.halfWidth < current.halfWidth;
  const beyond = (halfWidth: number): Box => cleanBox(outlook, { points: finer, halfWidth });
  const wider = looksClean ? beyond(significant(1.2 * Math.max(...halfWidths), 3)) : clean;
  return {
    boxTooSmall:
      current.halfWidth < 0.95 * chooseHalfWidth(contents, points) ||
      outsideShare(contents, halfWidths) > 0.05,
    step,
    stepUnstable: step.step > step.stable,
    widen: remedyFor(current, wider, step),
    // More points hardly help what the flow itself makes of f, such as a jump.
    refine:
      looksClean && resolved.space
        ? MEASURE_ERRORS
        : remedyFor(current, isSharper ? clean : beyond(current.halfWidth), step, true),
    shorten: {
      key: 'time.step',
      text: `Lower time.step to ${shorter}${stepLimits.stiff && !resolved.gas.mixture ? `, or set time.scheme to ${STIFF_SCHEME.type}` : ''}.`,
      changes: { 'time.step': shorter },
    },
  };
}
