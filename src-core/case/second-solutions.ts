/** The solutions beside a run in time from which its errors come. Each differs from an earlier one in one setting. */
import { withChanges, type Changes, type Draft } from '../base/paths';
import { meanFreePath } from '../physics/gases/gas';
import { referenceStateOf } from '../physics/initial/initial-condition';
import { isHomogeneous, type GridProblem } from '../physics/problem';
import type { Variation } from '../solvers/marching/error-tally';
import { assemble, initialOf } from './assembly';
import { sizeAfter } from './grid-sizes';
import { isStreaked } from './marching-start';
import { INITIAL_CONDITIONS, TIME_SCHEMES } from './models';
import { refinedKeys } from './numerical-keys';
import { marchingContents } from './resolve-marching';
import { gridOf, meshOf, type MarchingCase } from './resolved';
import { largestControlledStep } from './time-step';

export interface Solution {
  resolved: MarchingCase;
  problem: GridProblem;
}

/** The points along vx, where they are refined apart from the others. */
export const STREAMWISE = 'velocity.points[0]';

/** A finer solution is taken to have at most a third of the error. */
const FINER = 1.5;

type Step = Omit<Variation, 'against'> & { changes: Changes; isCheaper: boolean };

/** Coarser cells would blur the slow particles beside a boundary, and hide their error, where the cells resolve a free path. */
const showsSlowParticles = ({ boundaries, gas, initial, mesh }: GridProblem): boolean =>
  boundaries.length > 0 && meanFreePath(gas, referenceStateOf(initial)) > (2 * mesh.lengths[0]) / mesh.count;

/** The error falls at least in proportion to the cell, as it does at a jump. */
function cellStep({ resolved, problem }: Solution): Step {
  const { cells } = meshOf(resolved);
  const isCheaper = Math.min(...cells) >= (problem.boundaries.length > 0 ? 8 : 4);
  const changes = {
    'space.cells': cells.map((count) => (isCheaper ? Math.floor(count / 2) : 2 * count)),
    'time.step': resolved.time.step * (isCheaper ? 2 : 0.5),
  };
  return { key: 'space.cells', factor: isCheaper ? 1 : 2, changes, isCheaper };
}

/** Where the cells can be halved once more, that shows their true order. */
function orderSteps(base: Solution, main: Solution): Step[] {
  const step = cellStep(base);
  return base !== main && step.isCheaper ? [{ ...step, factor: 0, showsOrder: true, isCheaper: false }] : [];
}

/** At a jump in f, the sums over velocities are of second order. */
function streamwiseStep({ resolved }: Solution): Step {
  const { points, dimensions } = gridOf(resolved);
  const [along, ...across] = points;
  const isCheaper = along > Math.min(...across) || sizeAfter(along, 1, dimensions) === along;
  const other = sizeAfter(along, isCheaper ? -1 : 1, dimensions);
  return {
    key: STREAMWISE,
    factor: 1.3 / Math.abs((along / other) ** 2 - 1),
    changes: { 'velocity.points': [other, ...across] },
    isCheaper,
  };
}

function boxChanges(resolved: MarchingCase, ratios: readonly number[]): Changes {
  const { radius } = resolved.method;
  const before = gridOf(resolved).halfWidths;
  const after = before.map((halfWidth, axis) => halfWidth * ratios[axis]);
  return {
    'velocity.halfWidth': after,
    'method.radius': radius ? (radius * Math.min(...after)) / Math.min(...before) : null,
  };
}

/** The box goes with the square root of the points. One that the case fixes is varied on its own, to tell the two apart. */
function gridSteps({ resolved, problem }: Solution): Step[] {
  const { points, dimensions } = gridOf(resolved);
  const open = refinedKeys(resolved.time.refine);
  const fixed = ['velocity.halfWidth', ...(resolved.method.radius ? ['method.radius'] : [])].find(
    (key) => !open.includes(key),
  );
  const least = Math.min(...points);
  const isCheaper =
    (isHomogeneous(problem) && !fixed && least >= 24) || sizeAfter(least, 1, dimensions) === least;
  const others = points.map((size) => sizeAfter(size, isCheaper ? -1 : 1, dimensions));
  // Streaks have a variation of their own, so here their spacing stays as it is.
  const keepsSpacing = (axis: number): boolean => axis === 0 && isStreaked(problem);
  const box = boxChanges(
    resolved,
    points.map((size, axis) => (others[axis] / size) ** (keepsSpacing(axis) ? 1 : 0.5)),
  );
  const finerOnly = others.map((size, axis) => (keepsSpacing(axis) ? points[axis] : size));
  const step = { key: 'velocity.points', factor: isCheaper ? 1 : FINER, isSpectral: isCheaper, isCheaper };
  return fixed
    ? [
        { ...step, changes: { 'velocity.points': finerOnly } },
        { key: fixed, factor: FINER, isCheaper, changes: { ...box, 'velocity.points': others } },
      ]
    : [{ ...step, changes: { ...box, 'velocity.points': others } }];
}

export const finerKernel = ({ method: { tolerance } }: MarchingCase): Changes =>
  tolerance ? { 'method.tolerance': Math.max(1e-12, tolerance / 10) } : {};

function directionSteps({ resolved, problem }: Solution): Step[] {
  const changes = problem.gas.constant > 0 ? (problem.collisions.refinements?.() ?? {}) : {};
  const [key] = Object.keys(changes);
  return key
    ? [{ key, factor: FINER, changes: { ...changes, ...finerKernel(resolved) }, isCheaper: false }]
    : [];
}

function timeStep({ resolved: { time } }: Solution): Step {
  const changes = {
    'time.step': Math.min(time.step, time.outputEvery) / 2,
    'time.tolerance': (time.tolerance ?? 0) / 2 ** TIME_SCHEMES.get(time.scheme).order,
  };
  return { key: 'time.tolerance', factor: FINER, changes, isCheaper: false };
}

function varied(base: Solution, changes: Changes): Solution {
  const changed = withChanges(base.resolved as unknown as Draft, changes) as unknown as MarchingCase;
  const problem = assemble(changed, () =>
    'space.cells' in changes ? initialOf(changed) : base.problem.initial,
  ) as GridProblem;
  const { time } = changed;
  const contents = marchingContents(changed, problem.gas, problem.initial, problem.boundaries);
  // Only stability limits it, and not the end, which an extension moves.
  const step = Math.min(
    time.step,
    largestControlledStep(problem, contents, TIME_SCHEMES.get(time.scheme), 1000 * time.outputEvery),
  );
  return { resolved: { ...changed, time: { ...time, step } }, problem };
}

/** A cheaper one becomes the base of those that follow, which keeps their cost near that of the main one. */
export function secondSolutionsOf(main: Solution): (Solution & Variation)[] {
  if (main.resolved.accuracy === undefined) return [];
  const seconds: (Solution & Variation)[] = [];
  const isFree = !INITIAL_CONDITIONS.get(main.resolved.initial.type).readsFile;
  const isEarly = isFree && showsSlowParticles(main.problem);
  const makers: ((base: Solution, main: Solution) => Step | Step[])[] = [
    ...(isEarly ? [(base: Solution): Step => ({ ...streamwiseStep(base), isCheaper: false })] : []),
    ...(isFree && !isHomogeneous(main.problem) ? [cellStep, orderSteps] : []),
    ...(isFree && !isEarly && isStreaked(main.problem) ? [streamwiseStep] : []),
    ...(isFree ? [gridSteps] : []),
    directionSteps,
    timeStep,
  ];
  let cheapest = 0;
  for (const make of makers) {
    const base = [main, ...seconds][cheapest];
    let against = cheapest;
    for (const { changes, isCheaper, ...variation } of [make(base, main)].flat()) {
      seconds.push({ ...varied(base, changes), ...variation, against });
      against = seconds.length;
      if (isCheaper) cheapest = against;
    }
  }
  return seconds;
}
