import type { Engine } from '../engines/engine';
import { range, sum } from '../numerics/arrays';
import type { Arena } from '../parallel/arena';
import { forEachVelocity, type VelocityGrid } from '../velocity/grid';
import type { Mesh } from './mesh';
import type { Measurements } from '../analysis/columns';
import type { End } from './boundaries';
import { EndFace } from './end-face';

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
  private readonly faces: EndFace[];

  constructor(
    grid: VelocityGrid,
    private readonly mesh: Mesh,
    ends: readonly End[],
    private readonly engine: Engine,
    arena: Arena,
  ) {
    this.faces = ends.map((end) => new EndFace(end, grid, arena));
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
        return range(5).map((offset) => {
          const there = here + offset - 2;
          const beyond = there < 0 ? this.faces[0] : there >= count ? this.faces[1] : undefined;
          return beyond?.ghost ?? cells[cell + stride * (((there + 2 * count) % count) - here)];
        });
      }),
    );
  }

  add(rate: Float64Array, cell: number, stencil: Stencils[number], step: number): void {
    const { faces, mesh } = this;
    const depth = Math.min(cell, mesh.count - 1 - cell);
    if (faces.length > 0 && depth < 2) {
      const [row, inwards] = [stencil[0], depth === cell ? 1 : -1];
      const [face, nearest] = [faces[inwards > 0 ? 0 : 1], 2 - inwards * depth];
      face.update(row[nearest], row[nearest + inwards]);
      if (depth === 0)
        return face.addTransport(
          rate,
          row[2],
          row[2 + inwards],
          row[2 + 2 * inwards],
          mesh.lengths[0] / mesh.count,
          this.shares[0] / step,
        );
    }
    for (let axis = 0; axis < stencil.length; axis++) {
      this.engine.addTransport(rate, stencil[axis], this.speeds[axis], this.shares[axis] / step);
    }
  }

  measureEnds(cells: readonly Float64Array[]): Measurements {
    const last = cells.length - 1;
    this.faces.forEach((face, side) => face.update(cells[side ? last : 0], cells[side ? last - 1 : 1]));
    return Object.assign({}, ...this.faces.map((face) => face.measure()));
  }
}
