import { product } from '../../../base/arrays';
import { CACHE_LINE_BYTES, type Arena } from '../../threads/arena';
import { TRANSFORM_SIZES, type KernelSet } from './layout';
import { halfBlocksOf, type TableAccess } from './tables';

/** The generated transforms of one grid, with this thread's scratch memory. */
export class VectorTransform {
  private readonly spectrum: Float64Array;

  private readonly outerSize: number;
  private readonly middleSize: number;
  private readonly innerSize: number;
  private readonly geometry: number[];
  private readonly forwardOperands: number[];

  constructor(
    private readonly kernels: KernelSet,
    private readonly points: readonly number[],
    private readonly arena: Arena,
  ) {
    const { lanes } = kernels;
    const [outer, middle, inner] = points.length === 3 ? points : [1, ...points];
    [this.outerSize, this.middleSize, this.innerSize] = [outer, middle, inner];
    const longest = Math.max(...points);
    const padding = CACHE_LINE_BYTES / 8;
    const scratch = [
      2 * lanes * longest,
      4 * lanes * longest,
      2 * middle * inner + longest * (padding + 2),
      points.length === 3 ? outer * (4 * halfBlocksOf(middle, lanes) * lanes * inner + padding) : 0,
    ].map((length) => arena.own(length).byteOffset);
    const member = (size: number): number => Math.max(0, TRANSFORM_SIZES.indexOf(size));
    this.geometry = [
      ...scratch,
      outer,
      member(outer),
      middle / lanes,
      member(middle),
      inner / lanes,
      member(inner),
      middle / 2,
    ];
    this.spectrum = arena.own(2 * product(points));

    this.forwardOperands = [0, this.spectrum.byteOffset, ...this.geometry];
  }

  get lanes(): number {
    return this.kernels.lanes;
  }

  forward(source: Float64Array): void {
    this.forwardOperands[0] = source.byteOffset;
    (this.points.length === 3 ? this.kernels.forward3 : this.kernels.forward2)(...this.forwardOperands);
  }

  private operandsOf({ start, outerStep, innerStep, blockStep }: TableAccess, gain: Float64Array): number[] {
    const halfBlocks = halfBlocksOf(this.middleSize, this.kernels.lanes);
    return [
      this.spectrum.byteOffset,
      start,
      outerStep,
      innerStep,
      blockStep,
      halfBlocks,
      gain.byteOffset,
      ...this.geometry,
    ];
  }

  /** A function that adds one product of the latest spectrum to the gain. */
  bindProduct(table: TableAccess, gain: Float64Array): () => void {
    return (this.points.length === 3 ? this.kernels.addProduct3 : this.kernels.addProduct2).bind(
      null,
      ...this.operandsOf(table, gain),
    );
  }

  /** A function that writes scale · (gain − f · (ℓ f̂)ˇ) to the target, and clears the gain. */
  bindLoss(
    table: TableAccess,
    gain: Float64Array,
    scale: number,
  ): (f: Float64Array, target: Float64Array) => void {
    const kernel = this.points.length === 3 ? this.kernels.subtractLoss3 : this.kernels.subtractLoss2;
    const operands = [
      0,
      0,
      this.arena.own(this.lanes).fill(scale).byteOffset,
      ...this.operandsOf(table, gain),
    ];
    return (f, target): void => {
      operands[0] = f.byteOffset;
      operands[1] = target.byteOffset;
      kernel(...operands);
    };
  }

  hartley(source: Float64Array, target: Float64Array): void {
    this.forward(source);
    const { spectrum, outerSize, middleSize, innerSize } = this;
    const { lanes } = this.kernels;
    let from = 0;
    for (let middle = 0; middle < middleSize; middle += lanes) {
      for (let inner = 0; inner < innerSize; inner++) {
        for (let outer = 0; outer < outerSize; outer++, from += 2 * lanes) {
          const to = (outer * middleSize + middle) * innerSize + inner;
          for (let lane = 0; lane < lanes; lane++) {
            target[to + lane * innerSize] = spectrum[from + lane] + spectrum[from + lanes + lane];
          }
        }
      }
    }
  }
}
