import { group } from 'd3-array';
import { modeAt, product, range, sum as total } from '../../../base/arrays';
import type { Arena } from '../../threads/arena';
import { rangeOf } from '../../threads/team';
import type { ProductSum, ProductTerm } from '../engine';
import { NUMBER_BYTES, numbersFrom, type Numbers } from './numbers';
import { shareTables, type TableView } from './symmetry';

/** Where a product kernel finds its weights: a start and signed steps, in bytes or in numbers. */
export interface TableAccess {
  start: number;
  outerStep: number;
  innerStep: number;
  blockStep: number;
}

/** The blocks that cover the middle modes from 0 up to the Nyquist mode. The others follow by symmetry. */
export const halfBlocksOf = (middleSize: number, lanes: number): number => Math.ceil(middleSize / 2 / lanes);

/** Some modes of a table, with room for their two factors. */
interface Modes extends Record<'s' | 't' | 'first' | 'second', Float64Array> {
  places: Int32Array;
}

/**
 * A table is [middle block][inner][outer], each entry a vector of a and a vector of b. The inner and outer
 * axes repeat mode 0 at their end, so that a mirrored view is a walk backwards from there.
 */
class TableLayout {
  readonly sizes: number[];
  /** Wave numbers by index, NaN outside the band. */
  readonly waves: number[][];
  readonly plain: TableAccess;
  readonly length: number;

  constructor(
    { points, halfWidths, band }: ProductSum,
    readonly lanes: number,
  ) {
    const waves = points.map((size, axis) =>
      Array.from({ length: size + 1 }, (_, index) => {
        const mode = modeAt(index % size, size);
        return 2 * Math.abs(mode) < band[axis] ? (Math.PI * mode) / halfWidths[axis] : NaN;
      }),
    );
    this.waves = points.length === 3 ? waves : [[0], ...waves];
    this.sizes = points.length === 3 ? [...points] : [0, ...points];
    const innerStep = 2 * lanes * (this.sizes[0] + 1);
    const blockStep = innerStep * (this.sizes[2] + 1);
    this.plain = { start: 0, outerStep: 2 * lanes, innerStep, blockStep };
    this.length = blockStep * halfBlocksOf(this.sizes[1], lanes);
  }

  access({ mirrorOuter, mirrorInner, swapped }: TableView): TableAccess {
    const { plain, sizes } = this;
    const [outerStep, innerStep] = swapped
      ? [plain.innerStep, plain.outerStep]
      : [plain.outerStep, plain.innerStep];
    return {
      start: (mirrorOuter ? sizes[0] * outerStep : 0) + (mirrorInner ? sizes[2] * innerStep : 0),
      outerStep: mirrorOuter ? -outerStep : outerStep,
      innerStep: mirrorInner ? -innerStep : innerStep,
      blockStep: plain.blockStep,
    };
  }

  /** Where the modes of some inner rows lie in a table, with their waves along a direction and across it. Modes outside the band are left out. */
  modesOf(direction: readonly number[], [firstRow, endRow]: [number, number]): Modes {
    const { lanes, sizes, waves } = this;
    const { outerStep, innerStep, blockStep } = this.plain;
    const [outerPart, middlePart, innerPart] = direction.length === 3 ? direction : [0, ...direction];
    const most = (endRow - firstRow) * (sizes[0] + 1) * (sizes[1] / 2);
    const [places, s, t] = [new Int32Array(most), new Float64Array(most), new Float64Array(most)];
    let count = 0;
    for (let inner = firstRow; inner < endRow; inner++) {
      for (let outer = 0; outer <= sizes[0]; outer++) {
        for (let middle = 0; 2 * middle < sizes[1]; middle++) {
          const outerWave = waves[0][outer];
          const middleWave = waves[1][middle];
          const innerWave = waves[2][inner];
          const along = outerWave * outerPart + middleWave * middlePart + innerWave * innerPart;
          if (Number.isNaN(along)) continue;
          const square = outerWave * outerWave + middleWave * middleWave + innerWave * innerWave;
          places[count] =
            Math.floor(middle / lanes) * blockStep + (middle % lanes) + inner * innerStep + outer * outerStep;
          s[count] = along;
          t[count++] = Math.sqrt(Math.max(0, square - along * along));
        }
      }
    }
    const [first, second] = [new Float64Array(count), new Float64Array(count)];
    return { places, s: s.subarray(0, count), t: t.subarray(0, count), first, second };
  }

  fill(
    table: Numbers,
    { weight, profile }: ProductTerm,
    { places, s, t, first, second }: Modes,
    scales: number[],
  ): void {
    if (profile.fill) profile.fill(s, t, first, second);
    else
      for (let mode = 0; mode < s.length; mode++) {
        first[mode] = profile.along(s[mode]);
        second[mode] = profile.across(t[mode], s[mode]);
      }
    for (let mode = 0; mode < s.length; mode++) {
      table[places[mode]] = scales[0] * weight * first[mode];
      table[places[mode] + this.lanes] = scales[1] * second[mode];
    }
  }

  /** Adds factor · a · b, as `access` sees them, to the a of `loss` in some inner rows. */
  addLoss(
    loss: Numbers,
    table: Numbers,
    access: TableAccess,
    [firstRow, endRow]: [number, number],
    factor: number,
  ): void {
    const { lanes, sizes, plain } = this;
    for (let block = 0; block < this.length; block += plain.blockStep) {
      for (let inner = firstRow; inner < endRow; inner++) {
        for (let outer = 0; outer <= sizes[0]; outer++) {
          const from = access.start + block + inner * access.innerStep + outer * access.outerStep;
          const to = block + inner * plain.innerStep + outer * plain.outerStep;
          for (let lane = 0; lane < lanes; lane++)
            loss[to + lane] += factor * table[from + lane] * table[from + lanes + lane];
        }
      }
    }
  }
}

/** The sizes of a and of b. One transform carries both, so the smaller would drown in the other's rounding. */
function magnitudes({ weight, profile }: ProductTerm, { halfWidths }: ProductSum): [number, number] {
  const probes = Array.from({ length: 32 }, (_, index) => index / Math.min(...halfWidths));
  const largest = (factor: (wave: number) => number): number =>
    Math.max(...probes.map((wave) => Math.abs(factor(wave))));
  const across = largest((wave) => (profile.isOdd ? profile.across(0, wave) : profile.across(wave, 0)));
  return [Math.abs(weight) * largest((s) => profile.along(s)) || 1, across || 1];
}

export function tableBytes(sum: ProductSum): number {
  const bytes = NUMBER_BYTES[sum.precision ?? 'double'];
  return bytes * (shareTables(sum).originals.length + 1) * new TableLayout(sum, 64 / bytes).length;
}

export interface Tables {
  products: TableAccess[];
  /** The term that each of those stands for, or for a mirror image of it. */
  terms: ProductTerm[];
  loss: TableAccess;
  /** What the products and the loss have been divided by, to keep them in the range of singles. */
  norm: number;
}

/** Builds the tables with the whole team. Those that are only `passing` stay out of the arena's cache. */
export function buildTables(sum: ProductSum, lanes: number, arena: Arena, passing = false): Tables {
  const { team } = arena;
  const { precision = 'double' } = sum;
  const layout = new TableLayout(sum, lanes);
  const { originals, views } = shareTables(sum);
  const count = product(sum.points);
  const sizes = originals.map((term) => magnitudes(term, sum));
  const norm = precision === 'single' ? total(sizes.map(product)) : 1;
  const length = (originals.length + 1) * layout.length;
  const tablesIn = (doubles: Float64Array): Numbers[] => {
    const all = numbersFrom(() => doubles, length, precision);
    return range(originals.length + 1).map((index) =>
      all.subarray(index * layout.length, (index + 1) * layout.length),
    );
  };

  const fill = (doubles: Float64Array): void => {
    const tables = tablesIn(doubles);
    const divisor = count * Math.sqrt(norm);
    // Each thread takes rows of its own, since the lanes of a row share their cache lines.
    const rows = rangeOf(team, layout.sizes[2] + 1);
    for (const alike of group(range(originals.length), (index) =>
      String(originals[index].direction),
    ).values()) {
      const modes = layout.modesOf(originals[alike[0]].direction, rows);
      for (const index of alike) {
        const balance = Math.sqrt(sizes[index][1] / sizes[index][0]);
        layout.fill(tables[index], originals[index], modes, [balance / divisor, 1 / (balance * divisor)]);
      }
    }
    team.barrier();
    for (const view of views)
      layout.addLoss(tables[originals.length], tables[view.table], layout.access(view), rows, count);
  };
  const bytes = NUMBER_BYTES[precision];
  const room = passing
    ? arena.filled((length * bytes) / 8, fill)
    : arena.cachedTables(JSON.stringify([{ ...sum, scale: 0 }, lanes]), (length * bytes) / 8, fill);
  const tables = tablesIn(room);

  const inBytes = (table: Numbers, access: TableAccess): TableAccess => ({
    start: table.byteOffset + bytes * access.start,
    outerStep: bytes * access.outerStep,
    innerStep: bytes * access.innerStep,
    blockStep: bytes * access.blockStep,
  });
  return {
    products: views.map((view) => inBytes(tables[view.table], layout.access(view))),
    terms: views.map((view) => originals[view.table]),
    loss: inBytes(tables[originals.length], layout.plain),
    norm,
  };
}
