/** For a symmetric f, the product for the image of a direction is the image of its product. */
import { dot } from '../../../base/arrays';
import { Folding } from '../../../phase-space/folding';
import { generatorsAmong, imageOf, mirroredAxis, type Symmetry } from '../../../phase-space/symmetry';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import type { SplitOperator } from '../../../runtime/engines/engine';
import type { NodeContext } from './context';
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

/** Takes that mean, of the gain and the frequency. It is left to the nodes for the mirrors on which those are halved. */
export function symmetrised(
  split: SplitOperator,
  grid: VelocityGrid,
  { symmetries, nodes }: NodeContext,
): SplitOperator {
  const left = generatorsAmong(symmetries).filter((symmetry) => !nodes.mirrored?.[mirroredAxis(symmetry)]);
  if (left.length === 0) return split;
  const folding = new Folding(grid, left);
  const folded = new Float64Array(folding.count);
  return (f, gain, frequency) => {
    split(f, gain, frequency);
    for (const values of [gain, frequency]) {
      folding.average(values, folded);
      folding.unfold(folded, values);
    }
  };
}
