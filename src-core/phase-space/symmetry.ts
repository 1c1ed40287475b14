/** Reflections and swaps of velocity that leave each component along x as it is. They apply in 3D. */
import type { VelocityGrid } from './velocity-grid';

/** In the order in which their means must be taken, so that the last does not undo the others. */
export const SYMMETRIES = ['mirror-y', 'mirror-z', 'swap-yz'] as const;
export type Symmetry = (typeof SYMMETRIES)[number];

export const imageOf = (symmetry: Symmetry, [x, y, z]: readonly number[]): number[] =>
  ({ 'mirror-y': [x, -y, z], 'mirror-z': [x, y, -z], 'swap-yz': [x, z, y] })[symmetry];

/** Those that keep every one of some vectors, exactly. */
export const symmetriesOf = (vectors: readonly (readonly number[])[]): Symmetry[] =>
  SYMMETRIES.filter((symmetry) =>
    vectors.every(
      (vector) =>
        vector.length === 3 && imageOf(symmetry, vector).every((part, axis) => part === vector[axis]),
    ),
  );

export const keepsGrid = (symmetry: Symmetry, { points, halfWidths }: VelocityGrid): boolean =>
  symmetry !== 'swap-yz' || (points[1] === points[2] && halfWidths[1] === halfWidths[2]);

/** Gives a function that replaces values on a uniform grid by their mean over all images. */
export function symmetriser(
  symmetries: readonly Symmetry[],
  { points: [, rows, columns] }: VelocityGrid,
): (values: Float64Array) => void {
  const slabLength = rows * columns;
  const pairs = Int32Array.from(
    symmetries.flatMap((symmetry) =>
      Array.from({ length: slabLength }, (_, point) => {
        const centred = [
          0,
          Math.floor(point / columns) - (rows - 1) / 2,
          (point % columns) - (columns - 1) / 2,
        ];
        const [, y, z] = imageOf(symmetry, centred);
        const image = (y + (rows - 1) / 2) * columns + z + (columns - 1) / 2;
        return image > point ? [point, image] : [];
      }).flat(),
    ),
  );
  return (values) => {
    for (let start = 0; start < values.length; start += slabLength) {
      for (let pair = 0; pair < pairs.length; pair += 2) {
        const point = start + pairs[pair];
        const image = start + pairs[pair + 1];
        values[point] = values[image] = (values[point] + values[image]) / 2;
      }
    }
  };
}
