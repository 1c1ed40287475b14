/** The symmetries of velocity that a whole problem has, and that its solution therefore keeps. */
import type { Place } from '../phase-space/mesh';
import {
  allSymmetries,
  keepsGrid,
  keepsVector,
  symmetriesOfValues,
  type Symmetry,
} from '../phase-space/symmetry';
import { startsOf } from './initial/by-species';
import type { GridProblem } from './problem';

/** Those of the equation, its grid and its boundaries. A boundary is known by its Maxwellian alone. */
export function symmetriesOfEquation(problem: GridProblem): Symmetry[] {
  const { velocities, mesh, boundaries, collisions, acceleration, gradient } = problem;
  if (!problem.usesSymmetry) return [];
  const vectors = [
    acceleration,
    ...(gradient ? [acceleration.map((_, axis) => Number(axis === mesh.dimensions))] : []),
    ...boundaries.flatMap(({ state, course }) => (course ? [course.heading] : state ? [state.velocity] : [])),
  ];
  return allSymmetries(velocities.dimensions, mesh.dimensions).filter(
    (symmetry) =>
      keepsGrid(symmetry, velocities) &&
      vectors.every((vector) => keepsVector(symmetry, vector)) &&
      (collisions.hasSymmetry?.(symmetry) ?? true),
  );
}

/** Those of the candidates that the initial f of every species has in some cells. */
export function symmetriesOfInitial(
  { velocities, initial }: GridProblem,
  candidates: readonly Symmetry[],
  places: readonly Place[],
): readonly Symmetry[] {
  let left = candidates;
  let f: Float64Array | undefined;
  for (const place of places) {
    for (const start of startsOf(initial)) {
      if (left.length === 0) return left;
      start.fill(velocities, (f ??= new Float64Array(velocities.count)), place);
      left = symmetriesOfValues(left, velocities, f);
    }
  }
  return left;
}
