import { forEachIndex, product } from '../numerics/arrays';

/** Where a cell lies: its index in f, and its centre. */
export interface Place {
  index: number;
  position: readonly number[];
}

/** Equal cells on [0, L] along no, one or two axes, stored row-major. With no axis there is one cell. */
export interface Mesh {
  cells: readonly number[];
  lengths: readonly number[];
  count: number;
}

export interface Extent {
  length: number | readonly number[];
  cells: number | readonly number[];
}

export function meshOf({ space }: { space?: Extent }): Mesh {
  if (!space) return { cells: [], lengths: [], count: 1 };
  const [cells, lengths] = [[space.cells].flat(), [space.length].flat()];
  const axes = (values: number[]): number[] =>
    values.length < Math.max(cells.length, lengths.length) ? [values[0], values[0]] : values;
  return { cells: axes(cells), lengths: axes(lengths), count: product(axes(cells)) };
}

export function placeOf({ cells, lengths }: Mesh, index: number): Place {
  const indices = cells.length === 2 ? [Math.floor(index / cells[1]), index % cells[1]] : [index];
  return { index, position: cells.map((count, axis) => ((indices[axis] + 0.5) * lengths[axis]) / count) };
}

/** Up to `most` cells along each axis, spread evenly from the first to the last. */
export function somePlaces(mesh: Mesh, most: number): Place[] {
  const counts = mesh.cells.map((count) => Math.min(count, most));
  const places: Place[] = [];
  forEachIndex(counts, (picks) => {
    const spread = (axis: number): number =>
      Math.round((picks[axis] * (mesh.cells[axis] - 1)) / Math.max(1, counts[axis] - 1));
    places.push(
      placeOf(
        mesh,
        mesh.cells.reduce((index, count, axis) => index * count + spread(axis), 0),
      ),
    );
  });
  return places;
}
