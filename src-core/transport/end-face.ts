import type { Measurements } from '../analysis/columns';
import { CentralMoments } from '../analysis/moments';
import { outflow } from '../engines/reference/transport';
import type { Arena } from '../parallel/arena';
import { AXIS_NAMES, type VelocityGrid } from '../velocity/grid';
import { Maxwellian } from '../velocity/maxwellian';
import type { End } from './boundaries';

const fluxNames = (dimensions: number): string[] => [
  ...AXIS_NAMES.slice(0, dimensions).map((axis) => `stress_x${axis}`),
  'heat_flux_x',
];

export const wallColumns = (ends: readonly End[], dimensions: number): string[] =>
  ends.flatMap(({ side, accommodation }) =>
    accommodation === undefined ? [] : fluxNames(dimensions).map((name) => `wall_${side}_${name}`),
  );

/** f on the face at one end of the space. Each thread has its own. */
export class EndFace {
  /** A cell beyond the end, which continues the entering particles in a straight line. */
  readonly ghost: Float64Array;
  private readonly values: Float64Array;
  private readonly emitted: Float64Array;
  /** The speed into the gas of each slab of vx. The slabs of f are contiguous, and slab n − 1 − j mirrors slab j. */
  private readonly inward: Float64Array;
  private readonly slab: number;
  private readonly emittedFlux: number;

  constructor(
    private readonly end: End,
    private readonly grid: VelocityGrid,
    arena: Arena,
  ) {
    this.ghost = arena.own(grid.count);
    this.values = new Float64Array(grid.count);
    this.emitted = new Float64Array(grid.count);
    new Maxwellian(grid).set(end.state).fill(this.emitted);
    this.inward = grid.axes[0].map((speed) => (end.side === 'left' ? speed : -speed));
    this.slab = grid.count / grid.points[0];
    this.emittedFlux = this.emitted.reduce(
      (total, value, point) => total + value * Math.max(0, this.inward[Math.floor(point / this.slab)]),
      0,
    );
  }

  /** Sets the face from the two nearest cells. */
  update(nearest: Float64Array, next: Float64Array): void {
    const { values, ghost, emitted, inward, slab } = this;
    let arriving = 0;
    for (let index = 0; index < inward.length; index++) {
      if (inward[index] > 0) continue;
      for (let point = index * slab; point < (index + 1) * slab; point++) {
        const bound = Math.abs(nearest[point]);
        values[point] =
          nearest[point] + Math.max(-bound, Math.min(0.4 * bound, (nearest[point] - next[point]) / 2));
        arriving -= inward[index] * values[point];
      }
    }
    const { accommodation } = this.end;
    const thermal = accommodation === undefined ? 1 : (accommodation * arriving) / this.emittedFlux;
    const mirrored = 1 - (accommodation ?? 1);
    for (let index = 0; index < inward.length; index++) {
      if (inward[index] < 0) continue;
      const mirror = (inward.length - 1 - 2 * index) * slab;
      for (let point = index * slab; point < (index + 1) * slab; point++) {
        values[point] = thermal * emitted[point] + mirrored * values[point + mirror];
        ghost[point] = 2 * values[point] - nearest[point];
      }
    }
  }

  /** Transport in the cell at this end, given it and the two after it. The inner face is the one that its neighbour sees. */
  addTransport(
    rate: Float64Array,
    nearest: Float64Array,
    next: Float64Array,
    third: Float64Array,
    cellWidth: number,
    mostRate: number,
  ): void {
    const { values, ghost, inward, slab } = this;
    for (let index = 0; index < inward.length; index++) {
      const speed = inward[index] / cellWidth;
      for (let point = index * slab; point < (index + 1) * slab; point++) {
        const onwards =
          speed > 0
            ? outflow(ghost[point], nearest[point], next[point], speed, mostRate)
            : -outflow(third[point], next[point], nearest[point], -speed, mostRate);
        rate[point] += speed * values[point] - onwards;
      }
    }
  }

  /** The stress and the heat flux of the gas at a wall, in the wall's own frame. */
  measure(): Measurements {
    const { side, state } = this.end;
    const { measurements } = new CentralMoments(this.grid).measure(this.values, state);
    return Object.fromEntries(
      fluxNames(this.grid.dimensions).map((name) => [`wall_${side}_${name}`, measurements[name]]),
    );
  }
}
