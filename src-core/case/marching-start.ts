/** The settings with which a run in time first tries to meet its accuracy. */
import { repeat } from '../base/arrays';
import { significant } from '../base/rounding';
import { createMesh } from '../phase-space/mesh';
import { GRID_SIZES } from '../phase-space/velocity-grid';
import { FAST_RADIUS_SHARE } from '../physics/collisions/fast';
import { meanFreePath } from '../physics/gases/gas';
import { hasUnlikeMasses } from '../physics/gases/mixture';
import { referenceStateOf } from '../physics/initial/initial-condition';
import { isHomogeneous, type GridProblem } from '../physics/problem';
import { chooseHalfWidth, gridErrorOf, viscosityError, type Contents } from './box';
import { compact } from './grid-sizes';
import { allowedMiss, cellsToSee } from './initial-cells';
import { MOST_POINTS } from './nodal-start';
import { eachAxis } from './resolved';
import type { TimedCase } from './schema';

/** For an accuracy down to `least`. */
const STARTS = [
  { least: 5e-3, cells: 16, degree: 11, angles: 8 },
  { least: 1e-4, cells: 32, degree: 17, angles: 16 },
  { least: 1e-7, cells: 64, degree: 23, angles: 24 },
  { least: 0, cells: 128, degree: 29, angles: 32 },
];

/** The shares of the accuracy that are given to the step, the kernel's products, and the spectrum at the highest mode: of one gas, and of the heaviest species alone. */
const SHARES = { step: 0.2, kernel: 0.03, grid: 0.03, heavyGrid: 0.3, pairs: 0.3 };

/** Whether f has finer features along vx than along the other axes: a jump at a boundary, or the streaks of free flight. */
export const isStreaked = ({ mesh, boundaries, gas, initial }: GridProblem): boolean =>
  mesh.dimensions === 1 &&
  (boundaries.length > 0 || meanFreePath(gas, referenceStateOf(initial)) > 0.3 * mesh.lengths[0]);

/** A flow in 3D feels the collisions that the radius leaves out, through its viscosity, so its box is wider. */
function halfWidthFor(problem: GridProblem, contents: Contents, points: readonly number[]): number {
  let halfWidth = chooseHalfWidth(contents, points);
  if (isHomogeneous(problem) || points.length < 3 || !problem.collisions.truncation) return halfWidth;
  while (
    viscosityError(contents, FAST_RADIUS_SHARE * halfWidth) >
    30 * gridErrorOf(contents, points, repeat(halfWidth, 3))
  )
    halfWidth *= 1.01;
  return significant(halfWidth, 3);
}

function startingPoints(
  problem: GridProblem,
  contents: Contents,
  accuracy: number,
  given?: number | number[],
): number | number[] {
  const { dimensions } = problem.velocities;
  const errorAt = (size: number): number => {
    const points = repeat(size, dimensions);
    return gridErrorOf(
      contents,
      points,
      eachAxis(given ?? halfWidthFor(problem, contents, points), dimensions),
    );
  };
  const allowed = SHARES[hasUnlikeMasses(problem.gas) ? 'heavyGrid' : 'grid'] * accuracy;
  const size =
    GRID_SIZES.find((each) => each >= MOST_POINTS[dimensions] || (each >= 24 && errorAt(each) <= allowed)) ??
    0;
  return isStreaked(problem)
    ? [GRID_SIZES[GRID_SIZES.indexOf(size) + 1], ...repeat(size, dimensions - 1)]
    : size;
}

function startingCells(problem: GridProblem, usual: number, accuracy: number): number | number[] {
  const { lengths, dimensions } = problem.mesh;
  const forFront = Math.min(
    8 * usual,
    8 * Math.ceil((usual * lengths[0]) / (64 * (problem.initial.front?.thickness ?? Infinity))),
  );
  const least = dimensions === 2 ? Math.min(usual, 32) : Math.max(usual, forFront);
  return compact(cellsToSee(problem, createMesh(repeat(least, dimensions), lengths), allowedMiss(accuracy)));
}

/** Fills in what is left out. `problem` is the same case with any settings. */
export function withStartingSettings(
  checked: TimedCase,
  accuracy: number,
  problem: GridProblem,
  contents: Contents,
): TimedCase {
  const { velocity, space, method = {}, time } = checked;
  const { cells, degree, angles } = STARTS.find(({ least }) => accuracy >= least) ?? STARTS[0];
  const { points = startingPoints(problem, contents, accuracy, velocity.halfWidth) } = velocity;
  const { halfWidth = halfWidthFor(problem, contents, eachAxis(points, velocity.dimensions)) } = velocity;
  return {
    ...checked,
    velocity: { ...velocity, points, halfWidth },
    ...(space && { space: { ...space, cells: space.cells ?? startingCells(problem, cells, accuracy) } }),
    method: {
      ...(velocity.dimensions === 2 ? { angles } : method.angles === undefined && { degree }),
      tolerance: Math.max(
        1e-12,
        significant(SHARES[hasUnlikeMasses(problem.gas) ? 'pairs' : 'kernel'] * accuracy, 2),
      ),
      conserve: true,
      balanced: true,
      // Without space, the local Maxwellian never changes.
      equilibrium: isHomogeneous(problem) ? 'global' : 'local',
      ...method,
    },
    time: { ...time, tolerance: time.tolerance ?? significant(SHARES.step * accuracy, 2) },
  };
}
