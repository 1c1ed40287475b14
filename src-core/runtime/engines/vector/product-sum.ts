import { product, range } from '../../../base/arrays';
import type { Arena } from '../../threads/arena';
import { Chains } from '../../threads/chains';
import { ownedPart } from '../../threads/team';
import type { BatchOperator, Engine, ProductSum, SplitOperator } from '../engine';
import type { Tables } from './tables';
import type { VectorTransform } from './vector-transform';

/** One thread takes every product of a cell. */
export function wholeProductSum(
  sum: ProductSum,
  tables: Tables,
  transform: VectorTransform,
  arena: Arena,
): BatchOperator {
  const gain = arena.own(product(sum.points));
  const products = tables.products.map((table) => transform.bindProduct(table, gain));
  const subtractLoss = transform.bindLoss(tables.loss, gain, sum.scale);
  return (sources, targets): void => {
    for (let cell = 0; cell < sources.length; cell++) {
      transform.forward(sources[cell]);
      for (const addProduct of products) addProduct();
      subtractLoss(sources[cell], targets[cell]);
    }
  };
}

/** The team shares the products of one cell. Each thread transforms f itself, which spares a wait and a cache transfer. */
export function sharedProductSum(
  sum: ProductSum,
  tables: Tables,
  transform: VectorTransform,
  arena: Arena,
  engine: Engine,
): BatchOperator {
  const { team } = arena;
  const count = product(sum.points);
  const chains = new Chains(tables.products.length, arena);
  const gains = range(chains.count).map(() => arena.shared(count));
  const products = gains.flatMap((gain, chain) =>
    tables.products.slice(...chains.termsOf(chain)).map((table) => transform.bindProduct(table, gain)),
  );
  const addProduct = (term: number): void => products[term]();
  const subtractLoss = transform.bindLoss(tables.loss, gains[team.rank], sum.scale);
  // Each thread finishes the chain of its rank, and takes in one slice of the spare chains.

  const slices = gains.map((gain) => ownedPart(gain, team));
  const [own, spares] = [slices[team.rank], slices.slice(team.size)];
  return (sources, targets): void => {
    transform.forward(sources[0]);
    chains.run(addProduct);
    for (const spare of spares) {
      engine.combine(own, 1, own, 1, spare, 0, spare);
      spare.fill(0);
    }
    subtractLoss(sources[0], targets[0]);
    team.barrier();
  };
}

/** The loss kernel gives gain − f · frequency and clears the gain. So f = 0 gives the gain, and then f = −1 the frequency. */
export function splitProductSum(
  sum: ProductSum,
  tables: Tables,
  transform: VectorTransform,
  arena: Arena,
): SplitOperator {
  const count = product(sum.points);
  const [products, zeros, minusOnes] = [arena.own(count), arena.own(count), arena.own(count).fill(-1)];
  const terms = tables.products.map((table) => transform.bindProduct(table, products));
  const subtractLoss = transform.bindLoss(tables.loss, products, sum.scale);
  return (f, gain, frequency): void => {
    transform.forward(f);
    for (const addProduct of terms) addProduct();
    subtractLoss(zeros, gain);
    subtractLoss(minusOnes, frequency);
  };
}
