/** For a symmetric f, the product for the image of a direction is the image of its product. */
import { distance } from '../../../base/arrays';
import { Folding } from '../../../phase-space/folding';
import { generatorsAmong, imageOf, mirroredAxis, type Symmetry } from '../../../phase-space/symmetry';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import type { SplitOperator } from '../../../runtime/engines/engine';
import type { NodeContext } from './context';
import type { WeightedDirection } from './directions';

/** Fine enough to tell apart the directions of any rule, and three components still fit in a double. */
const KEY_STEPS = 2 ** 16;

const keyOf = (direction: readonly number[]): number =>
  direction.reduce((key, part) => key * (2 * KEY_STEPS + 1) + Math.round(KEY_STEPS * part), 0);

/** A rule's directions, which can find the image of each. */
export class Directions {
  private readonly places = new Map<number, { index: number; direction: number[] }>();

  /** A direction and its opposite are the same. If they `arePaired`, in 2D, so is the one across it. */
  constructor(
    readonly all: readonly WeightedDirection[],
    arePaired: boolean,
  ) {
    all.forEach(({ direction: own }, index) => {
      for (const line of arePaired ? [own, [-own[1], own[0]]] : [own]) {
        for (const direction of [line, line.map((part) => -part)])
          this.places.set(keyOf(direction), { index, direction });
      }
    });
  }

  /** The index of a direction's image, or −1. */
  imageIndex(symmetry: Symmetry, index: number): number {
    const image = imageOf(symmetry, this.all[index].direction);
    const found = this.places.get(keyOf(image));
    return found &&
      distance(image, found.direction) < 1e-13 &&
      Math.abs(this.all[found.index].weight / this.all[index].weight - 1) < 1e-13
      ? found.index
      : -1;
  }
}

export const keepsDirections = (symmetry: Symmetry, directions: Directions): boolean =>
  directions.all.every((_, index) => directions.imageIndex(symmetry, index) >= 0);

/** One direction of each orbit, with the weight of them all. The mean of their sum over the images is the whole sum. */
export function representatives(
  directions: Directions,
  symmetries: readonly Symmetry[],
): WeightedDirection[] {
  const generators = generatorsAmong(symmetries);
  return directions.all.flatMap(({ direction, weight }, index) => {
    const orbit = new Set([index]);
    for (const member of orbit)
      for (const symmetry of generators) orbit.add(directions.imageIndex(symmetry, member));
    return Math.min(...orbit) === index ? { direction, weight: orbit.size * weight } : [];
  });
}

/** Takes that mean of a gain or a frequency. It is left to the nodes for the mirrors on which those are halved. */
export function symmetriser(
  grid: VelocityGrid,
  { symmetries, nodes }: NodeContext,
): (values: Float64Array) => void {
  const left = generatorsAmong(symmetries).filter((symmetry) => !nodes.mirrored?.[mirroredAxis(symmetry)]);
  if (left.length === 0) return () => undefined;
  const folding = new Folding(grid, left);
  const folded = new Float64Array(folding.count);
  return (values) => {
    folding.average(values, folded);
    folding.unfold(folded, values);
  };
}

export function symmetrised(split: SplitOperator, grid: VelocityGrid, context: NodeContext): SplitOperator {
  const symmetrise = symmetriser(grid, context);
  return (f, gain, frequency) => {
    split(f, gain, frequency);
    symmetrise(gain);
    symmetrise(frequency);
  };
}
