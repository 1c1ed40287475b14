import { modeAt, product } from '../../../base/arrays';
import { split, type Arena } from '../../threads/arena';
import { rangeOf } from '../../threads/team';
import type { ProductSum, ProductTerm } from '../engine';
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

  /** Fills the plane of one middle mode. */
  fillPlane(
    table: Float64Array,
    { direction, weight, profile }: ProductTerm,
    middle: number,
    scales: number[],
  ): void {
    const { lanes, sizes, waves } = this;
    const { outerStep, innerStep } = this.plain;
    const [outerPart, middlePart, innerPart] = direction.length === 3 ? direction : [0, ...direction];
    const start = Math.floor(middle / lanes) * this.plain.blockStep + (middle % lanes);
    const middleWave = waves[1][middle];
    for (let inner = 0; inner <= sizes[2]; inner++) {
      for (let outer = 0; outer <= sizes[0]; outer++) {
        const outerWave = waves[0][outer];
        const innerWave = waves[2][inner];
        const s = outerWave * outerPart + middleWave * middlePart + innerWave * innerPart;
        if (Number.isNaN(s)) continue;
        const square = outerWave * outerWave + middleWave * middleWave + innerWave * innerWave;
        const here = start + inner * innerStep + outer * outerStep;
        table[here] = scales[0] * weight * profile.along(s);
        table[here + lanes] = scales[1] * profile.across(Math.sqrt(Math.max(0, square - s * s)));
      }
    }
  }

  /** Adds factor · a · b, as `access` sees them, to the a of `loss` in one block. */
  addLoss(loss: Float64Array, table: Float64Array, access: TableAccess, block: number, factor: number): void {
    const { lanes, sizes, plain } = this;
    for (let inner = 0; inner <= sizes[2]; inner++) {
      for (let outer = 0; outer <= sizes[0]; outer++) {
        const from =
          access.start + block * plain.blockStep + inner * access.innerStep + outer * access.outerStep;
        const to = block * plain.blockStep + inner * plain.innerStep + outer * plain.outerStep;
        for (let lane = 0; lane < lanes; lane++)
          loss[to + lane] += factor * table[from + lane] * table[from + lanes + lane];
      }
    }
  }
}

/** The sizes of a and of b. One transform carries both, so the smaller would drown in the other's rounding. */
function magnitudes({ weight, profile }: ProductTerm, { halfWidths }: ProductSum): [number, number] {
  const probes = Array.from({ length: 32 }, (_, index) => index / Math.min(...halfWidths));
  const largest = (factor: (wave: number) => number): number =>
    Math.max(...probes.map((wave) => Math.abs(factor(wave))));
  return [Math.abs(weight) * largest((s) => profile.along(s)) || 1, largest((t) => profile.across(t)) || 1];
}

export function tableBytes(sum: ProductSum): number {
  return 8 * (shareTables(sum).originals.length + 1) * new TableLayout(sum, 8).length;
}

export interface Tables {
  products: TableAccess[];
  loss: TableAccess;
}

/** Builds the tables with the whole team. Each of `shares` threads will subtract an equal part of the loss. */
export function buildTables(sum: ProductSum, lanes: number, arena: Arena, shares: number): Tables {
  const { team } = arena;
  const layout = new TableLayout(sum, lanes);
  const { originals, views } = shareTables(sum);
  const count = product(sum.points);

  const fill = (all: Float64Array): void => {
    const tables = split(all, layout.length);
    originals.forEach((term, index) => {
      const [along, across] = magnitudes(term, sum);
      const balance = Math.sqrt(across / along);
      for (let middle = team.rank; 2 * middle < layout.sizes[1]; middle += team.size) {
        layout.fillPlane(tables[index], term, middle, [balance / count, 1 / (balance * count)]);
      }
    });
    team.barrier();
    const [firstBlock, endBlock] = rangeOf(team, halfBlocksOf(layout.sizes[1], lanes));
    for (let block = firstBlock; block < endBlock; block++) {
      for (const view of views)
        layout.addLoss(
          tables[originals.length],
          tables[view.table],
          layout.access(view),
          block,
          count / shares,
        );
    }
  };
  const label = JSON.stringify([{ ...sum, scale: 0 }, lanes, shares]);
  const tables = split(
    arena.cachedTables(label, (originals.length + 1) * layout.length, fill),
    layout.length,
  );

  const inBytes = (table: Float64Array, access: TableAccess): TableAccess => ({
    start: table.byteOffset + 8 * access.start,
    outerStep: 8 * access.outerStep,
    innerStep: 8 * access.innerStep,
    blockStep: 8 * access.blockStep,
  });
  return {
    products: views.map((view) => inBytes(tables[view.table], layout.access(view))),
    loss: inBytes(tables[originals.length], layout.plain),
  };
}
