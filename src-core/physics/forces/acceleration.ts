/** −a·∇ᵥf, for a body force that gives every particle the acceleration a. */
import { range, sum } from '../../base/arrays';
import { fillAxisMap, mapAxis } from '../../phase-space/axis-maps';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { Term } from '../transport/term';

/** f on the face between two velocities, from the nine nearest, of which five lie upwind. It is of ninth order. */
const FACE_WEIGHTS = [4, -41, 199, -641, 1879, 1375, -305, 55, -5].map((weight) => weight / 2520);

/** Differences of fluxes, none of which crosses the edge of the box. They keep the moments up to degree 9 exact. */
function upwindDifference(
  size: number,
  spacing: number,
  acceleration: number,
): (row: number, column: number) => number {
  const flux = (face: number, column: number): number =>
    face === 0 || face === size
      ? 0
      : acceleration * (FACE_WEIGHTS[acceleration > 0 ? column - face + 5 : face + 4 - column] ?? 0);
  return (row, column) => (flux(row, column) - flux(row + 1, column)) / spacing;
}

/** The differences raise the fastest rate to this many times |a|/Δv. */
const STIFFNESS = 2;

export function accelerationTerm(grid: VelocityGrid, acceleration: readonly number[]): Term {
  const spacings = grid.axes.map((axis) => axis[1] - axis[0]);
  const pushed = range(grid.dimensions).filter((axis) => acceleration[axis] !== 0);
  return {
    fastestRate: STIFFNESS * sum(pushed.map((axis) => Math.abs(acceleration[axis]) / spacings[axis])),
    secondsPerPoint: 3e-9 * pushed.length,
    create({ engine, arena }, _exchange, folding) {
      const [whole, change] = [arena.own(grid.count), arena.own(grid.count)];
      const folded = folding.isWhole ? change : arena.own(folding.count);
      const maps = pushed.map((axis) => {
        const size = grid.points[axis];
        const map = { size, matrix: arena.own(size * size) };
        fillAxisMap(
          map,
          axis === grid.dimensions - 1,
          upwindDifference(size, spacings[axis], acceleration[axis]),
        );
        return map;
      });
      return (cells) => ({
        addRate(cell, _timeStep, rate) {
          const f = folding.view(cells[cell], whole);
          maps.forEach((map, index) => {
            mapAxis(engine, map, pushed[index], grid.points, f, change);
            if (!folding.isWhole) folding.keep(change, folded);
            engine.combine(rate, 1, rate, 1, folded, 0, folded);
          });
        },
      });
    },
  };
}
