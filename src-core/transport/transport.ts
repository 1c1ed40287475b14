import type { Engine } from '../engines/engine';
import { range, sum } from '../numerics/arrays';
import type { Arena } from '../parallel/arena';
import { forEachVelocity, type VelocityGrid } from '../velocity/grid';
import type { Mesh } from './mesh';

/** The largest |v|/Δx along each axis of space. Their sum times Δt is the Courant number. */
export const crossingRates = (grid: VelocityGrid, { cells, lengths }: Mesh): number[] =>
  cells.map((count, axis) => (grid.halfWidths[axis] * count) / lengths[axis]);

/** For each cell and axis, the five cells in a row that have it in the middle. */
export type Stencils = Float64Array[][][];

/** −v·∇ₓf by the positive flux conservative scheme of Filbet, Sonnendrücker and Bertrand (2001). */
export class Transport {
  /** v/Δx at every velocity, for each axis. */
  private readonly speeds: Float64Array[];
  /** The part of a cell's content that may leave along each axis in one step. */
  private readonly shares: number[];

  constructor(
    grid: VelocityGrid,
    private readonly mesh: Mesh,
    private readonly engine: Engine,
    arena: Arena,
  ) {
    this.speeds = mesh.cells.map((count, axis) => {
      const speeds = arena.own(grid.count);
      forEachVelocity(
        grid,
        (velocity, point) => (speeds[point] = (velocity[axis] * count) / mesh.lengths[axis]),
      );
      return speeds;
    });
    const rates = crossingRates(grid, mesh);
    // Just under the whole, so that rounding cannot take a cell below zero.
    this.shares = rates.map((rate) => (0.999 * rate) / sum(rates));
  }

  stencilsOf(cells: readonly Float64Array[]): Stencils {
    const counts = this.mesh.cells;
    return cells.map((_, cell) =>
      counts.map((count, axis) => {
        const stride = axis + 1 < counts.length ? counts[1] : 1;
        const here = Math.floor(cell / stride) % count;
        return range(5).map(
          (offset) => cells[cell + stride * (((here + offset - 2 + 2 * count) % count) - here)],
        );
      }),
    );
  }

  add(rate: Float64Array, stencil: Stencils[number], step: number): void {
    for (let axis = 0; axis < stencil.length; axis++) {
      this.engine.addTransport(rate, stencil[axis], this.speeds[axis], this.shares[axis] / step);
    }
  }
}
