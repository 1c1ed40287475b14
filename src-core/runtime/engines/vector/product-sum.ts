/** The order in which the kernels make a sum of products, on one thread or on a team. */
import { range } from '../../../base/arrays';
import type { Arena } from '../../threads/arena';
import { Chains } from '../../threads/chains';
import type { BatchOperator, Engine, SplitOperator } from '../engine';
import type { Numbers } from './numbers';
import type { Tables } from './tables';
import type { VectorTransform } from './vector-transform';

/** All that the products of a sum are made from. */
export interface Products {
  transform: VectorTransform;
  tables: Tables;
  scale: number;
  /** Gives a function that adds one term to a gain. */
  bind(term: number, gain: Numbers): () => void;
}

/** Writes the gain of `source`, and gives −factor · frequency, which is good until the next call. */
export type GainAndLoss = (source: Numbers, factor: Numbers, gain: Numbers) => Numbers;

export const plainProducts = (transform: VectorTransform, tables: Tables, scale: number): Products => ({
  transform,
  tables,
  scale,
  bind: (term, gain) => transform.bindProduct(tables.products[term], gain),
});

/** One thread takes every product of a cell. */
export function wholeProductSum({ transform, tables, scale, bind }: Products): BatchOperator {
  const gain = transform.own();
  const terms = tables.products.map((_, term) => bind(term, gain));
  const subtractLoss = transform.bindLoss(tables.loss, gain, scale);
  return (sources, targets): void => {
    for (let cell = 0; cell < sources.length; cell++) {
      transform.forward(sources[cell]);
      for (const addProduct of terms) addProduct();
      subtractLoss(sources[cell], targets[cell]);
    }
  };
}

export function wholeGainAndLoss({ transform, tables, scale, bind }: Products): GainAndLoss {
  const [sum, loss] = [transform.own(), transform.own()];
  const terms = tables.products.map((_, term) => bind(term, sum));
  const [collect, subtractLoss] = [
    transform.bindCollect(sum, scale),
    transform.bindLoss(tables.loss, sum, scale),
  ];
  return (source, factor, gain) => {
    transform.forward(source);
    for (const addProduct of terms) addProduct();
    collect(gain);
    subtractLoss(factor, loss);
    return loss;
  };
}

/** The team shares the terms of one cell, and the loss is the first of them. Each thread writes a part of the gain. */
export function sharedGainAndLoss({ transform, tables, scale, bind }: Products, arena: Arena): GainAndLoss {
  const { team } = arena;
  const chains = new Chains(tables.products.length + 1, arena);
  const [loss, ...sums] = range(chains.count + 1).map(() => transform.shared());
  // Before the first term of a chain, its sum is zero.
  const firstChain = range(chains.count).findIndex((chain) => chains.termsOf(chain)[1] > 0);
  const subtractLoss = transform.bindLoss(tables.loss, sums[firstChain], scale);
  let latestFactor = loss;
  const terms = sums.flatMap((sum, chain) => {
    const [first, end] = chains.termsOf(chain);
    return range(end - first).map((index) =>
      first + index === 0 ? (): void => subtractLoss(latestFactor, loss) : bind(first + index - 1, sum),
    );
  });
  const addTerm = (term: number): void => terms[term]();
  // Each thread collects the chain of its rank, and takes in one slice of the spare chains.
  const [own, spares, slice] = [sums[team.rank], sums.slice(team.size), transform.sliceOf(team)];
  const collect = transform.bindCollect(own, scale);
  return (source, factor, gain) => {
    latestFactor = factor;
    transform.forward(source);
    team.barrier();
    chains.run(addTerm);
    for (const spare of spares) transform.absorb(own, spare, slice);
    collect(gain);
    return loss;
  };
}

export function sharedProductSum(products: Products, arena: Arena, engine: Engine): BatchOperator {
  const { transform } = products;
  const [evaluate, slice] = [sharedGainAndLoss(products, arena), transform.sliceOf(arena.team)];
  // Much of f lies in other threads' caches, from which it comes far faster in order than in the transform's strides.
  const near = arena.own(transform.count);
  return ([f], [target]) => {
    engine.combine(near, 1, f, 0, f, 0, f);
    transform.absorb(target, evaluate(near, near, target), slice);
  };
}

export function splitProductSum(products: Products): SplitOperator {
  const [evaluate, minusOnes] = [wholeGainAndLoss(products), products.transform.own().fill(-1)];
  return (f, gain, frequency) => frequency.set(evaluate(f, minusOnes, gain));
}
