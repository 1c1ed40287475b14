/** Between the even grids of two species, which have the same points but for a factor. */
import { forEachIndex, product, range, sum } from '../../../base/arrays';
import { fillAxisMap, mapAxes } from '../../../phase-space/axis-maps';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import type { Resampling } from '../../../runtime/engines/engine';
import type { Workspace } from '../../../runtime/workspace';

/** The mean over an axis's modes, but for Nyquist's, of cos kv times a weight for each k. */
function seriesOn(
  { points, halfWidths }: VelocityGrid,
  axis: number,
  speed: number,
  weightOf: (wave: number) => number = (): number => 1,
): number {
  const waves = range(points[axis] - 1).map(
    (index) => ((index + 1 - points[axis] / 2) * Math.PI) / halfWidths[axis],
  );
  return sum(waves.map((wave) => weightOf(wave) * Math.cos(wave * speed))) / points[axis];
}

/** Trigonometric interpolation from a grid to the same one shrunk by a factor. */
export function shrinkingOf(grid: VelocityGrid, factor: number, { engine, arena }: Workspace): Resampling {
  const maps = grid.axes.map((speeds, axis) => {
    const map = { size: speeds.length, matrix: arena.own(speeds.length ** 2) };
    fillAxisMap(map, axis === grid.dimensions - 1, (row, column) =>
      seriesOn(grid, axis, factor * speeds[row] - speeds[column]),
    );
    return map;
  });
  const scratch = range(2).map(() => arena.own(grid.count));
  return (source, target) => mapAxes(engine, maps, grid.points, [source, target], scratch);
}

/** A Maxwellian of unit density at rest, as far as a grid has its modes. It may be far narrower than a cell. */
export function fillWithModes(grid: VelocityGrid, temperature: number, target: Float64Array): void {
  const factors = grid.axes.map((speeds, axis) =>
    speeds.map((speed) => seriesOn(grid, axis, speed, (wave) => Math.exp((-temperature * wave * wave) / 2))),
  );
  forEachIndex(
    grid.points,
    (index, point) => (target[point] = product(index.map((at, axis) => factors[axis][at])) / grid.volume),
  );
}
