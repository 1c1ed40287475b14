import { cumsum } from 'd3-array';
import { forEachIndex, product, sum } from '../../../base/arrays';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import type { PairBlock } from '../../../runtime/engines/engine';
import type { Workspace } from '../../../runtime/workspace';
import { highestModes, type ClassicalWeights } from './weights';

/** The weights of all pairs are kept if they fit in this. Otherwise each mode's are laid out when they are needed. */
const MOST_KEPT_BYTES = 64e6;

const halfOf = (count: number): number => Math.ceil(count / 2);
const inVectors = (count: number): number => 8 * Math.ceil(count / 8);

/** The weights for a mode that has so many pairs along each axis. */
const lengthOf = ([planes, rows, columns]: readonly number[]): number =>
  halfOf(planes) * halfOf(rows) * inVectors(columns);

/** The memory of the weights that are kept: all, or none. */
export function keptBytes(grid: VelocityGrid): number {
  const perAxis = highestModes(grid).map((highest, axis) =>
    sum(
      Array.from({ length: highest + 1 }, (_, mode) =>
        (axis < 2 ? halfOf : inVectors)(2 * highest + 1 - mode),
      ),
    ),
  );
  const bytes = 8 * product(perAxis);
  return bytes <= MOST_KEPT_BYTES ? bytes : 0;
}

interface Job {
  row(): Float64Array;
  /** Its pairs along each axis. */
  counts: number[];
  images: number[][];
  weights?: Float64Array;
}

/**
 * The gain Σ β(l, m) f̂ₗ f̂ₘ over l + m = k, summed directly. f is real, so −k follows from k, and f̂ₘ is the conjugate
 * of the mode l − k; β is symmetric, so half of the pairs suffice; and the mirror images of k share their β.
 */
export class ClassicalGain {
  /** A job is one mode with no negative part, and its mirror images. */
  readonly jobs: Job[] = [];
  private readonly highest: number[];
  /** Its spectrum is f̂ with mode 0 in the middle. */
  private readonly block: PairBlock;
  private readonly spare: Float64Array;
  private readonly total = new Float64Array(2);
  /** For each mode of the spectrum, its place in a transform. */
  private readonly places: Int32Array;

  /** The whole team builds it. */
  constructor(
    grid: VelocityGrid,
    private readonly weights: ClassicalWeights,
    private readonly workspace: Workspace,
  ) {
    const { arena } = workspace;
    const highest = (this.highest = highestModes(grid));
    const points = [1, ...grid.points].slice(-3);
    const sizes = highest.map((mode) => 2 * mode + 1);
    this.spare = arena.own(lengthOf(sizes));
    this.block = {
      // A last vector may reach past the last mode, with no weight.
      spectrum: arena.own(2 * (product(sizes) + 8)),
      planeStep: sizes[1] * sizes[2],
      rowStep: sizes[2],
      sides: grid.dimensions === 3 ? 2 : 1,
      weights: this.spare,
      first: 0,
      shift: 0,
      planes: 0,
      rows: 0,
      columns: 0,
      lastRow: 0,
      weightStep: 0,
    };
    this.places = new Int32Array(product(sizes));
    forEachIndex(sizes, (index, flat) => {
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
      (mode) => {
        const [outer, middle, inner] = mode;
        const images = signed(middle, outer === 0).flatMap((second) =>
          signed(inner, outer === 0 && middle === 0).map((third) => [outer, second, third]),
        );
        const counts = sizes.map((size, axis) => size - mode[axis]);
        this.jobs.push({ row: weights.rowOf(mode), counts, images });
      },
    );
    const bytes = keptBytes(grid);
    if (bytes > 0) this.keepWeights(bytes);
  }

  private keepWeights(bytes: number): void {
    const { arena } = this.workspace;
    const ends = cumsum(this.jobs, ({ counts }) => lengthOf(counts));
    arena.filled(bytes / 8, (all) =>
      this.jobs.forEach((job, index) => {
        job.weights = all.subarray(ends[index] - lengthOf(job.counts), ends[index]);
        if (index % arena.team.size === arena.team.rank) this.layOut(job, job.weights);
      }),
    );
  }

  /** β for the first halves of the planes and the rows. The other halves are their mirror images. */
  private layOut({ row, counts }: Job, target: Float64Array): Float64Array {
    const { slots, slotShape } = this.weights;
    const [values, [planes, rows, columns]] = [row(), counts];
    const [width, sides] = [inVectors(columns), this.block.sides];
    for (let plane = 0, start = 0; 2 * plane < planes; plane++) {
      for (let line = 0; 2 * line < rows; line++, start += width) {
        const copies = ((2 * plane + 1 === planes ? 1 : 2) * (2 * line + 1 === rows ? 1 : 2)) / sides;
        const slotLine = (planes - 1 - 2 * plane) * slotShape[1] + rows - 1 - 2 * line;
        let slot = slotLine * slotShape[2] + 2 * this.highest[2] + 1 - columns;
        for (let near = start, far = start + columns - 1; near <= far; near++, far--, slot += 2)
          target[near] = target[far] = copies * values[slots[slot]];
        for (let column = columns; column < width; column++) target[start + column] = 0;
      }
    }
    return target;
  }

  /** Takes f̂ from its Hartley transform. */
  load(modes: Float64Array): void {
    const { places } = this;
    const { spectrum } = this.block;
    const imaginary = spectrum.length / 2;
    for (let index = 0, mirror = places.length - 1; mirror >= 0; index++, mirror--) {
      spectrum[index] = (modes[places[index]] + modes[places[mirror]]) / 2;
      spectrum[imaginary + index] = (modes[places[mirror]] - modes[places[index]]) / 2;
    }
  }

  /** Writes the Hartley modes of the gain that belong to one job. */
  sum(index: number, target: Float64Array): void {
    const { block, places, total } = this;
    const job = this.jobs[index];
    const { counts } = job;
    block.weights = job.weights ?? this.layOut(job, this.spare);
    block.planes = halfOf(counts[0]);
    block.rows = halfOf(counts[1]);
    block.lastRow = counts[1] - 1;
    block.columns = counts[2];
    block.weightStep = inVectors(counts[2]);
    const centre = (places.length - 1) / 2;
    for (const mode of job.images) {
      const shift = mode[0] * block.planeStep + mode[1] * block.rowStep + mode[2];
      block.first = mode[0] * block.planeStep + Math.max(0, mode[1]) * block.rowStep + Math.max(0, mode[2]);
      block.shift = -shift;
      this.workspace.engine.sumPairs(block, total);
      target[places[centre + shift]] = total[0] - total[1];
      target[places[centre - shift]] = total[0] + total[1];
    }
  }
}
