/** Rows as the points of a rectangular mesh. */
import { bisectRight } from 'd3-array';
import { InputError } from '../../base/errors';
import type { Range } from '../ranges';

export interface Grid {
  /** Ascending, along x and y. */
  axes: [Float64Array, Float64Array];
  /** Row-major over (x, y), and NaN where no row lies. */
  arrange(values: ArrayLike<number>): Float64Array;
}

export function distinctValues(values: ArrayLike<number>): Float64Array {
  const seen = new Set<number>();
  for (let row = 0; row < values.length; row++) if (values[row] !== values[row - 1]) seen.add(values[row]);
  return Float64Array.from(seen).filter(Number.isFinite).sort();
}

export function gridOfRows(x: ArrayLike<number>, y: ArrayLike<number>): Grid {
  const [across, up] = [distinctValues(x), distinctValues(y)];
  const count = across.length * up.length;
  if (across.length < 2 || up.length < 2 || count > 3 * x.length || 2 * count <= x.length)
    throw new InputError(
      '',
      'a field needs x and y that make a mesh, with one row at each point. Choose other columns, or draw lines.',
    );
  const cells = Int32Array.from(x, (place, row) =>
    Number.isFinite(place + y[row])
      ? (bisectRight(across, place) - 1) * up.length + bisectRight(up, y[row]) - 1
      : -1,
  );
  return {
    axes: [across, up],
    arrange(values): Float64Array {
      const arranged = new Float64Array(count).fill(NaN);
      cells.forEach((cell, row) => (arranged[cell] = values[row]));
      return arranged;
    },
  };
}

/** Halfway between the points, and as far again at the two ends, but not past `bounds`. */
export function edgesOf(
  points: Float64Array,
  [low = -Infinity, high = Infinity]: Partial<Range> = [],
): number[] {
  const inner = Array.from(points.subarray(1), (point, index) => (point + points[index]) / 2);
  const [first, last] = [points[0], points[points.length - 1]];
  return [Math.max(low, 2 * first - inner[0]), ...inner, Math.min(high, 2 * last - inner[inner.length - 1])];
}

/** Bilinear, and NaN outside the points. */
export function valueAt({ axes: [across, up] }: Grid, values: Float64Array, x: number, y: number): number {
  const [[column, right], [row, above]] = (
    [
      [across, x],
      [up, y],
    ] as const
  ).map(([points, place]) => {
    const index = Math.min(points.length - 2, bisectRight(points, place) - 1);
    const share = (place - points[index]) / (points[index + 1] - points[index]);
    return [index, share <= 1 ? share : NaN];
  });
  const along = (start: number): number => (1 - above) * values[start] + above * values[start + 1];
  return (1 - right) * along(column * up.length + row) + right * along((column + 1) * up.length + row);
}
