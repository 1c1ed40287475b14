/** For a symmetric f, the product for the image of a direction is the image of its product. */
import { dot } from '../../../base/arrays';
import { imageOf, keepsGrid, symmetriser, type Symmetry } from '../../../phase-space/symmetry';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import type { Engine, ProductSum, ProductTerm, SplitOperator } from '../../../runtime/engines/engine';

/** For each term, the index of its image, or −1. A direction and its opposite are the same. */
const imagesOf = (symmetry: Symmetry, terms: readonly ProductTerm[]): number[] =>
  terms.map(({ direction, weight, profile }) => {
    const image = imageOf(symmetry, direction);
    return terms.findIndex(
      (other) =>
        other.profile === profile &&
        Math.abs(dot(image, other.direction)) > 1 - 1e-13 &&
        Math.abs(other.weight / weight - 1) < 1e-13,
    );
  });

/** One term of each orbit, with the weight of them all. */
function representatives(terms: readonly ProductTerm[], images: readonly number[][]): ProductTerm[] {
  return terms.flatMap((term, index) => {
    const orbit = new Set([index]);
    for (const member of orbit) for (const image of images) orbit.add(image[member]);
    return Math.min(...orbit) === index ? { ...term, weight: orbit.size * term.weight } : [];
  });
}

/** Takes one product for each orbit of directions, under those symmetries of f that the grid and the rule have too. */
export function symmetricSplitSum(
  sum: ProductSum,
  grid: VelocityGrid,
  symmetries: readonly Symmetry[],
  engine: Engine,
): SplitOperator {
  const usable = symmetries
    .map((symmetry) => ({ symmetry, images: imagesOf(symmetry, sum.terms) }))
    .filter(({ symmetry, images }) => keepsGrid(symmetry, grid) && !images.includes(-1));
  if (usable.length === 0) return engine.createSplitSum(sum);
  const split = engine.createSplitSum({
    ...sum,
    terms: representatives(
      sum.terms,
      usable.map(({ images }) => images),
    ),
  });
  const symmetrise = symmetriser(
    usable.map(({ symmetry }) => symmetry),
    grid,
  );
  return (f, gain, frequency) => {
    split(f, gain, frequency);
    symmetrise(gain);
    symmetrise(frequency);
  };
}
