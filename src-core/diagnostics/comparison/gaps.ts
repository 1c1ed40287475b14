/** The differences between two solutions of one problem, whose meshes may differ. */
import { mapValues, product, range, sum } from '../../base/arrays';
import type { Reading } from './reading';

/** Gives the value at a place, counted in cells, from a line of so many values. */
type Sampling = (valueAt: (cell: number) => number, count: number, place: number) => number;

/** Lagrange's polynomial through the four nearest cells. */
const cubic: Sampling = (valueAt, count, place) => {
  const size = Math.min(4, count);
  const first = Math.max(0, Math.min(count - size, Math.floor(place) - 1));
  let total = 0;
  for (let cell = first; cell < first + size; cell++) {
    let weight = 1;
    for (let other = first; other < first + size; other++)
      if (other !== cell) weight *= (place - other) / (cell - other);
    total += weight * valueAt(cell);
  }
  return total;
};

const largerNeighbour: Sampling = (valueAt, count, place) =>
  Math.max(valueAt(Math.max(0, Math.floor(place))), valueAt(Math.min(count - 1, Math.ceil(place))));

function resampled(
  field: Float64Array,
  from: readonly number[],
  to: readonly number[],
  sampling: Sampling,
): Float64Array {
  return range(from.length).reduce((source, axis) => {
    const [before, after, stride] = [from[axis], to[axis], product(from.slice(axis + 1))];
    if (before === after) return source;
    return new Float64Array((source.length / before) * after).map((_, index) => {
      const [line, cell] = [Math.floor(index / (stride * after)), Math.floor(index / stride) % after];
      const start = line * before * stride + (index % stride);
      return sampling((each) => source[start + each * stride], before, ((cell + 0.5) * before) / after - 0.5);
    });
  }, field);
}

/** Their sizes. Fields are compared at the centres of the coarser mesh. */
export function gapsBetween(first: Reading, second: Reading): Reading {
  const shape = product(first.shape) <= product(second.shape) ? first.shape : second.shape;
  return {
    values: mapValues(first.values, (value, name) => Math.abs(value - second.values[name])),
    fields: mapValues(first.fields, (field, name) => {
      const other = resampled(second.fields[name], second.shape, shape, cubic);
      return resampled(field, first.shape, shape, cubic).map((value, cell) => Math.abs(value - other[cell]));
    }),
    shape,
  };
}

/** Gaps on another mesh, each as large as any beside it. */
export const spreadOver = (gaps: Reading, shape: readonly number[]): Reading['fields'] =>
  mapValues(gaps.fields, (field) => resampled(field, gaps.shape, shape, largerNeighbour));

export const meanOf = (field: Float64Array): number => sum(field) / field.length;
