import type { Changes } from '../base/paths';
import { significant } from '../base/rounding';
import type { Remedy } from '../base/warnings';
import { GRID_SIZES, LARGEST_3D_SIZE } from '../phase-space/velocity-grid';
import type { Problem } from '../physics/problem';
import { Schedule } from '../solvers/marching/schedule';
import type { StepLimits } from '../solvers/marching/time-scheme';
import type { Advice } from './approach';
import { chooseHalfWidth, outsideShare, type Contents } from './box';
import { STIFF_SCHEME, TIME_SCHEMES } from './models';
import { marchingContents } from './resolve-marching';
import { gridOf, type MarchingCase } from './resolved';
import { stepLimitsOf } from './time-step';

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
  const largest = dimensions === 3 ? LARGEST_3D_SIZE : Infinity;
  const next = (size: number): number => GRID_SIZES.find((other) => other > size && other <= largest) ?? size;
  const finer = typeof points === 'number' ? next(points) : points.map(next);
  return show(finer) === show(points) ? undefined : finer;
}

export function adviseOn({ resolved, contents, stepLimits }: Outlook): Advice {
  const { dimensions, points, halfWidths } = gridOf(resolved);
  const current = Math.min(...halfWidths);
  const best = chooseHalfWidth(contents, points);
  const finer = finerPoints(resolved.velocity.points, dimensions);
  // The radius follows the box unless it is given, and the case of an earlier run gives it.
  const resize = (halfWidth: number): Changes => ({ 'velocity.halfWidth': halfWidth, 'method.radius': null });
  const setBox: Remedy = {
    key: 'velocity.halfWidth',
    text: `Set velocity.halfWidth to ${best}.`,
    changes: resize(best),
  };

  const wider = significant(1.2 * Math.max(current, best), 3);
  const widenAndRefine: Remedy = {
    key: 'velocity.halfWidth',
    text: `Raise velocity.halfWidth to ${wider}${finer ? `, and velocity.points to ${show(finer)}` : ''}.`,
    changes: { ...resize(wider), ...(finer && { 'velocity.points': finer }) },
  };
  const addPoints: Remedy = finer
    ? {
        key: 'velocity.points',
        text: `Raise velocity.points to ${show(finer)}.`,
        changes: { 'velocity.points': finer },
      }
    : {
        key: 'velocity.points',
        text: 'velocity.points is at its largest, so smooth the initial distribution.',
      };
  const narrow: Remedy = {
    ...setBox,
    text: `Lower velocity.halfWidth to ${best}, or raise velocity.points.`,
  };

  const { step } = new Schedule(resolved.time).interval(1);
  const shorter = Math.min(stepLimits.automatic, significant(step / 2, 2));
  return {
    boxTooSmall: current < 0.95 * best || outsideShare(contents.states, halfWidths) > 0.05,
    stepUnstable: step > stepLimits.stable,
    widen: current < 0.95 * best ? setBox : widenAndRefine,
    refine: current > 1.05 * best ? narrow : addPoints,
    shorten: {
      key: 'time.step',
      text: `Lower time.step to ${shorter}${stepLimits.stiff ? `, or set time.scheme to ${STIFF_SCHEME.type}` : ''}.`,
      changes: { 'time.step': shorter },
    },
  };
}
