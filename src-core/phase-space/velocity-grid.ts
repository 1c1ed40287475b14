import { product } from '../base/arrays';

export const AXIS_NAMES: readonly string[] = ['x', 'y', 'z'];

export const GRID_SIZES: readonly number[] = [8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256];
export const LARGEST_3D_SIZE = 128;

/** Cell centres vⱼ = −V + (j + ½) 2V/n on each axis, where V is the half-width. f is stored row-major. */
export interface VelocityGrid {
  dimensions: number;
  points: readonly number[];
  halfWidths: readonly number[];
  axes: readonly Float64Array[];
  count: number;
  /** The volume of one cell. */
  volume: number;
  /** Only for uneven nodes: the quadrature weights on each axis. f is then stored times them, and `volume` is 1. */
  weights?: readonly Float64Array[];
  /** Only for those too: whether an axis has just its positive half, with twice the weights, since f is even in it. */
  mirrored?: readonly boolean[];
}

export function createGrid(points: readonly number[], halfWidths: readonly number[]): VelocityGrid {
  return {
    dimensions: points.length,
    points,
    halfWidths,
    axes: points.map((size, axis) =>
      Float64Array.from({ length: size }, (_, index) => ((2 * index + 1 - size) * halfWidths[axis]) / size),
    ),
    count: product(points),
    volume: product(points.map((size, axis) => (2 * halfWidths[axis]) / size)),
  };
}

/**
 * Per-axis arrays as [outer, middle, inner], so that one triple loop serves 2D and 3D. In 2D the outer axis
 * has the single value `neutral`.
 */
export function asThreeAxes(arrays: readonly Float64Array[], neutral: number): readonly Float64Array[] {
  return arrays.length === 3 ? arrays : [Float64Array.of(neutral), ...arrays];
}

export const perAxisArrays = ({ points }: VelocityGrid): Float64Array[] =>
  points.map((size) => new Float64Array(size));

/** Visits every point with its velocity. The velocity array is reused. */
export function forEachVelocity(
  grid: VelocityGrid,
  visit: (velocity: number[], point: number) => void,
): void {
  const [outer, middle, inner] = asThreeAxes(grid.axes, 0);
  const last = grid.dimensions - 1;
  const velocity = grid.points.map(() => 0.5);
  let point = 0;
  for (const first of outer) {
    velocity[0] = first;
    for (const second of middle) {
      velocity[last - 1] = second;
      for (const third of inner) {
        velocity[last] = third;
        visit(velocity, point++);
      }
    }
  }
}

/** The largest |k| of the grid. */
export const largestWave = ({ points, halfWidths }: VelocityGrid): number =>
  Math.hypot(...points.map((size, axis) => (Math.PI * size) / (2 * halfWidths[axis])));
