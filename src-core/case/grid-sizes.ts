import { GRID_SIZES, LARGEST_3D_SIZE } from '../phase-space/velocity-grid';

/** The grid size so many places on, or the last that there is. */
export function sizeAfter(size: number, places: number, dimensions: number): number {
  const sizes = GRID_SIZES.filter((each) => dimensions < 3 || each <= LARGEST_3D_SIZE);
  return sizes[Math.max(0, Math.min(sizes.length - 1, sizes.indexOf(size) + places))];
}

/** One number where all axes have the same. */
export const compact = (values: readonly number[]): number | number[] =>
  values.every((value) => value === values[0]) ? values[0] : [...values];
