import { product } from '../../../base/arrays';
import { CACHE_LINE_BYTES, type Arena } from '../../threads/arena';
import { rangeOf, type Share } from '../../threads/team';
import type { Precision } from '../engine';
import { TRANSFORM_SIZES, type TransformKernels } from './layout';
import { NUMBER_BYTES, numbersFrom, type Numbers } from './numbers';
import { halfBlocksOf, type TableAccess } from './tables';

/**
 * The processor prefetches far past the end of an array that is walked in long strides. Without this much room behind
 * each, it takes the next thread's scratch out of that thread's cache, and two threads are hardly faster than one.
 */
const OVERSHOOT_BYTES = 262144;

/** The generated transforms of one grid, with this thread's scratch memory. */
export class VectorTransform<Kernels extends TransformKernels = TransformKernels> {
  readonly count: number;
  readonly dimensions: 2 | 3;
  private readonly spectrum: Numbers;
  private readonly outerSize: number;
  private readonly middleSize: number;
  private readonly innerSize: number;
  private readonly halfBlocks: number;
  private readonly geometry: number[];
  private readonly forwardGeometry: number[];

  /** With `isShared`, the whole team makes each forward transform together, and reads one spectrum. */
  constructor(
    readonly kernels: Kernels,
    points: readonly number[],
    private readonly arena: Arena,
    private readonly precision: Precision = 'double',
    private readonly isShared = false,
  ) {
    const { lanes } = kernels;
    [this.count, this.dimensions] = [product(points), points.length === 3 ? 3 : 2];
    const [outer, middle, inner] = points.length === 3 ? points : [1, ...points];
    [this.outerSize, this.middleSize, this.innerSize] = [outer, middle, inner];
    this.halfBlocks = halfBlocksOf(middle, lanes);
    const longest = Math.max(...points);
    const padding = CACHE_LINE_BYTES / NUMBER_BYTES[precision];
    const workLength = points.length === 3 ? outer * (4 * this.halfBlocks * lanes * inner + padding) : 0;
    const overshoot = arena.team.size > 1 ? OVERSHOOT_BYTES / NUMBER_BYTES[precision] : 0;
    // The strides through the work array are whole planes, so it needs more.
    const workOvershoot = workLength > 0 && overshoot > 0 ? Math.max(overshoot, workLength / 2) : 0;
    const planeLength = 2 * middle * inner + longest * (padding + 2);
    const lines = [2 * lanes * longest, 4 * lanes * longest, planeLength + overshoot].map(
      (length) => this.own(length).byteOffset,
    );
    const member = (size: number): number => Math.max(0, TRANSFORM_SIZES.indexOf(size));
    const axes = [
      outer,
      member(outer),
      middle / lanes,
      member(middle),
      inner / lanes,
      member(inner),
      middle / 2,
    ];
    this.geometry = [...lines, this.own(workLength + workOvershoot).byteOffset, ...axes];
    this.forwardGeometry = isShared ? [...lines, this.shared(workLength).byteOffset, ...axes] : this.geometry;
    this.spectrum = isShared ? this.shared(2 * this.count) : this.own(2 * this.count + overshoot);
  }

  own(length = this.count): Numbers {
    return numbersFrom((doubles) => this.arena.own(doubles), length, this.precision);
  }

  shared(length = this.count): Numbers {
    return numbersFrom((doubles) => this.arena.shared(doubles), length, this.precision);
  }

  private passes(source: Numbers, rows: number[], planes: number[], blocks: number): void {
    this.kernels[`forward${this.dimensions}`](
      source.byteOffset,
      rows[0],
      rows[1] - rows[0],
      planes[0],
      planes[1] - planes[0],
      blocks,
      this.spectrum.byteOffset,
      ...this.forwardGeometry,
    );
  }

  /** The half of the spectrum that products read. If it is shared, the team must meet before they do. */
  forward(source: Numbers): void {
    const { middleSize, outerSize, halfBlocks } = this;
    if (!this.isShared) return this.passes(source, [0, middleSize], [0, outerSize], halfBlocks);
    const { team } = this.arena;
    this.passes(source, rangeOf(team, middleSize), [0, 0], halfBlocks);
    team.barrier();
    this.passes(source, [0, 0], rangeOf(team, outerSize), halfBlocks);
  }

  /** That half, as the latest transform left it: vectors of real parts and of imaginary ones in turn. */
  get halfSpectrum(): Numbers {
    return this.spectrum.subarray(
      0,
      2 * this.halfBlocks * this.kernels.lanes * this.innerSize * this.outerSize,
    );
  }

  /** The operands of any kernel that takes a product of a spectrum, by default the latest. */
  operandsOf(
    { start, outerStep, innerStep, blockStep }: TableAccess,
    gain: Numbers,
    spectrum = this.spectrum,
  ): number[] {
    const { halfBlocks, geometry } = this;
    return [
      spectrum.byteOffset,
      start,
      outerStep,
      innerStep,
      blockStep,
      halfBlocks,
      gain.byteOffset,
      ...geometry,
    ];
  }

  /** A function that adds one product of the latest spectrum to the gain. */
  bindProduct(table: TableAccess, gain: Numbers): () => void {
    return this.kernels[`addProduct${this.dimensions}`].bind(null, ...this.operandsOf(table, gain));
  }

  /** A function that writes scale · (gain − f · (ℓ f̂)ˇ) to the target, and clears the gain. */
  bindLoss(
    table: TableAccess,
    gain: Numbers,
    scale: number,
    spectrum = this.spectrum,
  ): (f: Numbers, target: Numbers) => void {
    const kernel = this.kernels[`subtractLoss${this.dimensions}`];
    const operands = [
      0,
      0,
      this.own(this.kernels.lanes).fill(scale).byteOffset,
      ...this.operandsOf(table, gain, spectrum),
    ];
    return (f, target): void => {
      operands[0] = f.byteOffset;
      operands[1] = target.byteOffset;
      kernel(...operands);
    };
  }

  /** A function that writes scale · gain to the target, and clears the gain. */
  bindCollect(gain: Numbers, scale: number): (target: Numbers) => void {
    const { kernels, outerSize, middleSize, innerSize } = this;
    const factor = this.own(kernels.lanes).fill(scale).byteOffset;
    return (target) =>
      kernels.collect(
        target.byteOffset,
        factor,
        gain.byteOffset,
        outerSize,
        middleSize,
        innerSize / kernels.lanes,
      );
  }

  /** The range of points that falls to a share, cut at whole vectors. */
  sliceOf(share: Share): number[] {
    const { lanes } = this.kernels;
    return rangeOf(share, this.count / lanes).map((block) => block * lanes);
  }

  /** Moves a range of the source into the target: it is added there, and cleared here. */
  absorb(target: Numbers, source: Numbers, [start, end]: number[]): void {
    const offset = start * source.BYTES_PER_ELEMENT;
    this.kernels.absorb(
      target.byteOffset + offset,
      source.byteOffset + offset,
      (end - start) / this.kernels.lanes,
    );
  }

  /** All modes, as [middle block][inner][outer][real or imaginary][lane]. */
  wholeSpectrum(source: Float64Array): Numbers {
    const { middleSize, outerSize } = this;
    this.passes(source, [0, middleSize], [0, outerSize], middleSize / this.kernels.lanes);
    return this.spectrum;
  }

  hartley(source: Float64Array, target: Float64Array): void {
    const { outerSize, middleSize, innerSize } = this;
    const { lanes } = this.kernels;
    const spectrum = this.wholeSpectrum(source);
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
