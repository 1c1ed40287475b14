import { generatorsAmong, imagePoints, type Symmetry } from './symmetry';
import type { VelocityGrid } from './velocity-grid';

/** The engines take arrays in whole vectors of this many numbers. */
const VECTOR = 8;

/**
 * A symmetric f, stored as its value at one velocity of each orbit. These stay in the order of the grid, so f lies in
 * equal slabs of one vx wherever the symmetries keep vx. Without symmetries it is the grid itself.
 */
export class Folding {
  readonly generators: readonly Symmetry[];
  /** The length of a folded array, which may end in a few unused zeros. */
  readonly count: number;
  /** For each stored velocity: its point of the grid, and how many points it stands for. */
  readonly points: Int32Array;
  readonly multiplicities: Float64Array;
  /** For each point of the grid, where it is stored. */
  private readonly homes: Int32Array;
  /** The points of the grid, orbit after orbit. */
  private readonly members: Int32Array;

  constructor(grid: VelocityGrid, symmetries: readonly Symmetry[] = []) {
    this.generators = generatorsAmong(symmetries);
    const images = this.generators.map((symmetry) => imagePoints(symmetry, grid));
    const homes = (this.homes = new Int32Array(grid.count).fill(-1));
    const [points, sizes] = [new Int32Array(grid.count), new Uint8Array(grid.count)];
    const members = (this.members = new Int32Array(grid.count));
    let [stored, found] = [0, 0];
    for (let point = 0; point < grid.count; point++) {
      if (homes[point] >= 0) continue;
      const first = found;
      homes[(members[found++] = point)] = stored;
      for (let member = first; member < found; member++) {
        for (let index = 0; index < images.length; index++) {
          const image = images[index][members[member]];
          if (homes[image] < 0) homes[(members[found++] = image)] = stored;
        }
      }
      points[stored] = point;
      sizes[stored++] = found - first;
    }
    this.points = points.slice(0, stored);
    this.multiplicities = new Float64Array(sizes.subarray(0, stored));
    this.count = VECTOR * Math.ceil(stored / VECTOR);
  }

  get wholeCount(): number {
    return this.homes.length;
  }

  get isWhole(): boolean {
    return this.generators.length === 0;
  }

  /** Folds values that are symmetric. */
  keep(whole: Float64Array, folded: Float64Array): void {
    const { points } = this;
    for (let index = 0; index < points.length; index++) folded[index] = whole[points[index]];
  }

  /** Folds any values, by their mean over each orbit. */
  average(whole: Float64Array, folded: Float64Array): void {
    const { members, multiplicities } = this;
    for (let index = 0, at = 0; index < multiplicities.length; index++) {
      const size = multiplicities[index];
      let total = whole[members[at++]];
      for (let left = (size | 0) - 1; left > 0; left--) total += whole[members[at++]];
      folded[index] = total / size;
    }
  }

  unfold(folded: Float64Array, whole: Float64Array): void {
    const { homes } = this;
    for (let point = 0; point < homes.length; point++) whole[point] = folded[homes[point]];
  }

  /** The whole values: the folded array itself if that is whole, or else `scratch`. */
  view(folded: Float64Array, scratch: Float64Array): Float64Array {
    if (this.isWhole) return folded;
    this.unfold(folded, scratch);
    return scratch;
  }
}
