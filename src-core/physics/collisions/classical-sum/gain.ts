import { forEachIndex, product } from '../../../base/arrays';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import { highestModes, type ClassicalWeights } from './weights';

/**
 * The gain Σ β(l, m) f̂ₗ f̂ₘ over l + m = k, summed directly. f is real, so −k follows from k; β is symmetric,
 * so half of the pairs suffice; and the mirror images of k share one row of β.
 */
export class ClassicalGain {
  /** A job is one mode with no negative part, and its mirror images. */
  readonly jobs: { row: () => Float64Array; images: number[][] }[] = [];
  private readonly highest: number[];
  private readonly sizes: number[];
  /** f̂ with mode 0 in the middle, real and imaginary parts side by side. */
  private readonly spectrum: Float64Array;
  /** For each mode of `spectrum`, its place in a transform. */
  private readonly places: Int32Array;

  constructor(
    grid: VelocityGrid,
    private readonly weights: ClassicalWeights,
  ) {
    const highest = (this.highest = highestModes(grid));
    const points = [1, ...grid.points].slice(-3);
    this.sizes = highest.map((mode) => 2 * mode + 1);
    this.spectrum = new Float64Array(2 * product(this.sizes));
    this.places = new Int32Array(product(this.sizes));
    forEachIndex(this.sizes, (index, flat) => {
      this.places[flat] = index.reduce(
        (place, position, axis) =>
          place * points[axis] + ((position - highest[axis] + points[axis]) % points[axis]),
        0,
      );
    });
    const signed = (part: number, leading: boolean): number[] =>
      part === 0 || leading ? [part] : [part, -part];
    forEachIndex(
      highest.map((mode) => mode + 1),
      ([outer, middle, inner]) => {
        const images = signed(middle, outer === 0).flatMap((second) =>
          signed(inner, outer === 0 && middle === 0).map((third) => [outer, second, third]),
        );
        this.jobs.push({ row: weights.rowOf([outer, middle, inner]), images });
      },
    );
  }

  /** Takes f̂ from its Hartley transform. */
  load(modes: Float64Array): void {
    const { places, spectrum } = this;
    for (let index = 0, mirror = places.length - 1; mirror >= 0; index++, mirror--) {
      spectrum[2 * index] = (modes[places[index]] + modes[places[mirror]]) / 2;
      spectrum[2 * index + 1] = (modes[places[mirror]] - modes[places[index]]) / 2;
    }
  }

  /** Writes the Hartley modes of the gain that belong to one job. */
  sum(job: number, target: Float64Array): void {
    const row = this.jobs[job].row();
    for (const mode of this.jobs[job].images) this.sumMode(mode, row, target);
  }

  private sumMode(mode: number[], row: Float64Array, target: Float64Array): void {
    const { spectrum, highest, sizes, places } = this;
    const { slots, slotShape } = this.weights;
    const outerCount = sizes[0] - Math.abs(mode[0]);
    const middleCount = sizes[1] - Math.abs(mode[1]);
    const innerCount = sizes[2] - Math.abs(mode[2]);
    const centre = (places.length - 1) / 2;
    const shift = (mode[0] * sizes[1] + mode[1]) * sizes[2] + mode[2];
    const corner = (Math.max(0, mode[0]) * sizes[1] + Math.max(0, mode[1])) * sizes[2] + Math.max(0, mode[2]);
    const lines = outerCount * middleCount;
    let real = 0;
    let imaginary = 0;
    for (let line = 0; 2 * line < lines; line++) {
      const outer = Math.floor(line / middleCount);
      const middle = line - outer * middleCount;
      const slotLine =
        Math.abs(2 * outer + 1 - outerCount) * slotShape[1] + Math.abs(2 * middle + 1 - middleCount);
      let slot = (slotLine * slotShape[2] + 2 * highest[2] + 1 - innerCount) | 0;
      let l = (2 * (corner + (outer * sizes[1] + middle) * sizes[2])) | 0;
      let m = (2 * (2 * centre + shift) - l) | 0;
      let lineReal = 0;
      let lineImaginary = 0;
      for (let inner = 0; inner < innerCount; inner++, slot += 2, l += 2, m -= 2) {
        const weight = row[slots[slot]];
        const a = spectrum[l];
        const b = spectrum[l + 1];
        const c = spectrum[m];
        const d = spectrum[m + 1];
        lineReal += weight * (a * c - b * d);
        lineImaginary += weight * (a * d + b * c);
      }
      const copies = 2 * line + 1 === lines ? 1 : 2;
      real += copies * lineReal;
      imaginary += copies * lineImaginary;
    }
    target[places[centre + shift]] = real - imaginary;
    target[places[centre - shift]] = real + imaginary;
  }
}
