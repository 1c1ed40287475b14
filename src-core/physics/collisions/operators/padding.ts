import { modeAt, product, range } from '../../../base/arrays';
import type { HartleyTransform } from '../../../runtime/engines/engine';
import { TRANSFORM_SIZES } from '../../../runtime/engines/vector/layout';
import type { OperatorContext } from './context';

/** Any length from 3n/2 up gives the same, exact Galerkin sum. */
export const paddedSize = (size: number): number =>
  TRANSFORM_SIZES.find((candidate) => candidate >= 1.5 * size) ?? 1.5 * size;

/** A mode's place in the coarse and in the padded spectrum, and the part of it that goes there. */
interface Links {
  coarse: Int32Array;
  fine: Int32Array;
  parts: Float64Array;
}

/** A Nyquist mode stands for +n/2 and −n/2, and half of it goes to each. */
function linkModes(points: readonly number[], padded: readonly number[]): Links {
  let links: Links = { coarse: Int32Array.of(0), fine: Int32Array.of(0), parts: Float64Array.of(1) };
  points.forEach((size, axis) => {
    const modes = [...range(size).map((index) => modeAt(index, size)), size / 2];
    const { coarse, fine, parts } = links;
    const length = parts.length * modes.length;
    const before = (link: number): number => Math.floor(link / modes.length);
    const mode = (link: number): number => modes[link % modes.length];
    const place = (starts: Int32Array, count: number): Int32Array =>
      new Int32Array(length).map((_, link) => starts[before(link)] * count + ((mode(link) + count) % count));
    links = {
      coarse: place(coarse, size),
      fine: place(fine, padded[axis]),
      parts: new Float64Array(length).map(
        (_, link) => parts[before(link)] / (2 * Math.abs(mode(link)) === size ? 2 : 1),
      ),
    };
  });
  return links;
}

/** Moves between the grid and the padded one, on which a product has no aliasing. */
export class Padding {
  /** The points of the padded grid. */
  readonly count: number;
  /** The Hartley transform of the coarse grid. */
  readonly transform: HartleyTransform;
  private readonly fineTransform: HartleyTransform;
  private readonly fineModes: Float64Array;
  private readonly links: Links;

  constructor({ grid, engine, arena }: OperatorContext) {
    const padded = grid.points.map(paddedSize);
    this.count = product(padded);
    this.transform = engine.createHartley(grid.points);
    this.fineTransform = engine.createHartley(padded);
    this.fineModes = arena.own(this.count);
    this.links = linkModes(grid.points, padded);
  }

  /** The values on the padded grid of the function whose coarse transform is `modes`. */
  expand(modes: Float64Array, target: Float64Array): void {
    const { coarse, fine, parts } = this.links;
    const { fineModes } = this;
    const scale = 1 / modes.length;
    fineModes.fill(0);
    for (let link = 0; link < parts.length; link++)
      fineModes[fine[link]] = scale * parts[link] * modes[coarse[link]];
    this.fineTransform(fineModes, target);
  }

  /** The coarse modes of values on the padded grid, scaled so that `transform` turns them into values. */
  restrict(values: Float64Array, modes: Float64Array): void {
    const { coarse, fine } = this.links;
    const { fineModes } = this;
    const scale = 1 / this.count;
    this.fineTransform(values, fineModes);
    modes.fill(0);
    for (let link = 0; link < fine.length; link++) modes[coarse[link]] += scale * fineModes[fine[link]];
  }
}
