import { forEachIndex, modeAt, product, range } from '../../../base/arrays';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import type { KernelModes, Stencils } from './kernel-modes';

/** Rows of β that one thread keeps. Past this, a row is interpolated each time that it is needed. */
export const ROW_CACHE_BYTES = 48e6;

/** The highest mode on each of three axes; in 2D the first axis has only mode 0. */
export const highestModes = ({ points }: VelocityGrid): number[] =>
  [0, ...points.map((size) => size / 2 - 1)].slice(-3);

const parityOf = (mode: readonly number[]): number => mode.reduce((bits, part) => 2 * bits + (part & 1), 0);

/** Equal lengths, summed in another order, differ in their last bits. */
const keyOf = (length: number): string => length.toPrecision(14);

/**
 * β for the pairs l + m = k. For one k it depends on |l − m| alone, and l − m has the parity of k on each axis,
 * so a row needs only the distinct lengths of one parity class.
 */
export class ClassicalWeights {
  /** For each l − m, its place in a row. The axes are |outer|, |middle| and inner + 2 · its highest mode. */
  readonly slots: Int32Array;
  readonly slotShape: number[];
  private readonly classes: Stencils[];
  private readonly units: number[];
  private readonly cache = new Map<string, Float64Array>();
  private cachedBytes = 0;
  private readonly spare: Float64Array;

  constructor(
    private readonly grid: VelocityGrid,
    private readonly kernel: KernelModes,
  ) {
    const highest = highestModes(grid);
    this.units = [0, ...grid.halfWidths.map((halfWidth) => Math.PI / halfWidth)].slice(-3);
    this.slotShape = [2 * highest[0] + 1, 2 * highest[1] + 1, 4 * highest[2] + 1];
    this.slots = new Int32Array(product(this.slotShape));
    const lengths = range(8).map(() => new Map<string, number>());
    const places = range(8).map((): number[] => []);
    forEachIndex(this.slotShape, ([outer, middle, inner], flat) => {
      const difference = [outer, middle, inner - 2 * highest[2]];
      const [parity, b] = [parityOf(difference), this.length(difference) / 2];
      const slot = lengths[parity].get(keyOf(b)) ?? places[parity].push(b) - 1;
      lengths[parity].set(keyOf(b), slot);
      this.slots[flat] = slot;
    });
    this.classes = places.map((list) => kernel.stencils(list));
    this.spare = new Float64Array(Math.max(...places.map((list) => list.length)));
  }

  private length([outer, middle, inner]: readonly number[]): number {
    return Math.sqrt(
      (outer * this.units[0]) ** 2 + (middle * this.units[1]) ** 2 + (inner * this.units[2]) ** 2,
    );
  }

  /** A function that gives the row of one mode k. What it gives is good until another is called. */
  rowOf(mode: readonly number[]): () => Float64Array {
    const [stencils, a] = [this.classes[parityOf(mode)], this.length(mode) / 2];
    const key = `${parityOf(mode)} ${keyOf(a)}`;
    let kept: Float64Array | undefined;
    return () => {
      kept ??= this.cache.get(key);
      if (kept) return kept;
      // Rounding a to its key makes a row the same whichever mode asks for it first.
      const row = this.kernel.row(Number(keyOf(a)), stencils, this.spare);
      if (this.cachedBytes > ROW_CACHE_BYTES) return row;
      this.cache.set(key, (kept = row.slice(0, stencils.starts.length)));
      this.cachedBytes += kept.byteLength;
      return kept;
    };
  }

  /** β(m, m) at every mode, in the order of a transform. It is the row of k = 0, so the mass cancels exactly. */
  lossWeights(): Float64Array {
    const { points, count } = this.grid;
    const highest = highestModes(this.grid);
    const row = this.rowOf([0, 0, 0])();
    const weights = new Float64Array(count);
    forEachIndex(points, (index, flat) => {
      const mode = [0, ...index.map((position, axis) => Math.abs(modeAt(position, points[axis])))].slice(-3);
      if (mode.some((part, axis) => part > highest[axis])) return;
      weights[flat] =
        row[
          this.slots[2 * ((mode[0] * this.slotShape[1] + mode[1]) * this.slotShape[2] + mode[2] + highest[2])]
        ];
    });
    return weights;
  }
}
