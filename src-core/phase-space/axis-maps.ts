/** Linear maps of f that act on one axis of velocity at a time. */
import { product } from '../base/arrays';
import type { Engine } from '../runtime/engines/engine';

/** A matrix for one axis, of `size` rows. It is row-major, except for the last axis, for which it is transposed. */
export interface AxisMap {
  matrix: Float64Array;
  size: number;
}

export function fillAxisMap(
  { matrix, size }: AxisMap,
  isLastAxis: boolean,
  entry: (row: number, column: number) => number,
): void {
  const columns = matrix.length / size;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < columns; column++)
      matrix[isLastAxis ? column * size + row : row * columns + column] = entry(row, column);
  }
}

type Multiplier = Pick<Engine, 'multiply'>;

export function mapAxis(
  engine: Multiplier,
  { matrix, size }: AxisMap,
  axis: number,
  shape: readonly number[],
  source: Float64Array,
  target: Float64Array,
): void {
  const [before, depth, after] = [product(shape.slice(0, axis)), shape[axis], product(shape.slice(axis + 1))];
  if (axis === shape.length - 1)
    engine.multiply(target, source, matrix, { rows: before, depth, columns: size, batches: 1 });
  else engine.multiply(target, matrix, source, { rows: size, depth, columns: after, batches: before });
}

/** The length that each of the two scratch arrays of `mapAxes` needs. */
export const scratchLength = (from: readonly number[], to: readonly number[]): number =>
  product(from.map((size, axis) => Math.max(size, to[axis])));

export function mapAxes(
  engine: Multiplier,
  maps: readonly AxisMap[],
  shape: readonly number[],
  [source, target]: readonly [Float64Array, Float64Array],
  scratch: readonly Float64Array[],
): void {
  const current = [...shape];
  maps.forEach((map, axis) => {
    mapAxis(
      engine,
      map,
      axis,
      current,
      axis === 0 ? source : scratch[axis - 1],
      axis === maps.length - 1 ? target : scratch[axis],
    );
    current[axis] = map.size;
  });
}
