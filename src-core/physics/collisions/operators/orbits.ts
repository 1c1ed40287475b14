/** For a symmetric f, the product for the image of a direction is the image of its product. */
import { dot } from '../../../base/arrays';
import { generatorsAmong, imageOf, type Symmetry } from '../../../phase-space/symmetry';
import type { WeightedDirection } from './directions';

/** A rule of directions. A direction and its opposite are the same. */
export interface Directions {
  all: readonly WeightedDirection[];
  /** Whether, in 2D, the direction across one is the same too. */
  arePaired: boolean;
}

/** For each direction, the index of its image, or −1. */
const imagesOf = (symmetry: Symmetry, { all, arePaired }: Directions): number[] =>
  all.map(({ direction, weight }) => {
    const image = imageOf(symmetry, direction);
    return all.findIndex((other) => {
      const cosine = Math.abs(dot(image, other.direction));
      return (
        (cosine > 1 - 1e-13 || (arePaired && cosine < 1e-13)) && Math.abs(other.weight / weight - 1) < 1e-13
      );
    });
  });

export const keepsDirections = (symmetry: Symmetry, directions: Directions): boolean =>
  !imagesOf(symmetry, directions).includes(-1);

/** One direction of each orbit, with the weight of them all. The mean of their sum over the images is the whole sum. */
export function representatives(
  directions: Directions,
  symmetries: readonly Symmetry[],
): WeightedDirection[] {
  const images = generatorsAmong(symmetries).map((symmetry) => imagesOf(symmetry, directions));
  return directions.all.flatMap(({ direction, weight }, index) => {
    const orbit = new Set([index]);
    for (const member of orbit) for (const image of images) orbit.add(image[member]);
    return Math.min(...orbit) === index ? { direction, weight: orbit.size * weight } : [];
  });
}
