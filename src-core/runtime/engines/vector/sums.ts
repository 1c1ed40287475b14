/** Builds the operators of a vector engine, in either precision. */
import { product } from '../../../base/arrays';
import type { Arena } from '../../threads/arena';
import { SOLO, type Share } from '../../threads/team';
import type { BatchOperator, Centre, Engine, ProductSum, SplitOperator } from '../engine';
import type { KernelSet } from './layout';
import {
  plainProducts,
  sharedProductSum,
  splitProductSum,
  wholeProductSum,
  type Products,
} from './product-sum';
import { Departure, singleProductSum, singleSplitSum, type Background } from './single-sum';
import { buildTables } from './tables';
import { VectorTransform } from './vector-transform';

/** The widest of some sets whose vectors divide the sizes. An axis of 12 points does not divide into vectors of 8. */
export const fitting = <Set extends { lanes: number }>(sets: readonly Set[], sizes: readonly number[]): Set =>
  sets.find((set) => sizes.every((size) => size % set.lanes === 0)) ?? sets[0];

/** For fewer threads, passing the spectrum between their caches costs what sharing its transform saves. */
const LEAST_THREADS_TO_SHARE = 4;

const sharesForward = ({ points }: ProductSum, share: Share): boolean =>
  points.length === 3 && share.size >= LEAST_THREADS_TO_SHARE;

export class Sums {
  constructor(
    private readonly sets: readonly KernelSet[],
    private readonly arena: Arena,
  ) {}

  private products(sum: ProductSum, share: Share, passing = false): Products {
    const kernels = fitting(this.sets, sum.points.slice(-2));
    const transform = new VectorTransform(
      kernels,
      sum.points,
      this.arena,
      'double',
      sharesForward(sum, share),
    );
    const tables = buildTables({ ...sum, precision: 'double' }, kernels.lanes, this.arena, passing);
    return plainProducts(transform, tables, sum.scale);
  }

  private equilibrium({ points }: ProductSum, centre: Centre): Float64Array {
    const equilibrium = this.arena.own(product(points));
    centre(equilibrium);
    return equilibrium;
  }

  private departure(sum: ProductSum, share: Share, equilibrium: Float64Array): Departure {
    const { arena } = this;
    const kernels = fitting(
      this.sets.map(({ singles }) => singles),
      sum.points.slice(-2),
    );
    const transform = new VectorTransform(kernels, sum.points, arena, 'single', sharesForward(sum, share));
    return new Departure(
      transform,
      this.sets[0],
      buildTables(sum, kernels.lanes, arena),
      sum.scale,
      equilibrium,
      share,
      arena,
    );
  }

  /** One evaluation in double precision, whose tables are then given up. */
  private background(sum: ProductSum, equilibrium: Float64Array): Background {
    const { arena } = this;
    const [rate, frequency] = [arena.own(equilibrium.length), arena.own(equilibrium.length)];
    const used = arena.usedBytes;
    splitProductSum(this.products(sum, SOLO, true))(equilibrium, rate, frequency);
    arena.releaseTo(used);
    equilibrium.forEach((value, point) => (rate[point] -= frequency[point] * value));
    return { rate, frequency };
  }

  productSum(sum: ProductSum, share: Share, centre: Centre, engine: Engine): BatchOperator {
    if (sum.precision !== 'single') {
      const products = this.products(sum, share);
      return share.size === 1 ? wholeProductSum(products) : sharedProductSum(products, this.arena, engine);
    }
    const equilibrium = this.equilibrium(sum, centre);
    const background = this.background(sum, equilibrium);
    return singleProductSum(this.departure(sum, share, equilibrium), background, engine);
  }

  splitSum(sum: ProductSum, centre: Centre): SplitOperator {
    return sum.precision === 'single'
      ? singleSplitSum(this.departure(sum, SOLO, this.equilibrium(sum, centre)), this.arena)
      : splitProductSum(this.products(sum, SOLO));
  }
}
