import { range, sum, sumOfSizes } from '../../base/arrays';
import type { CellTable, Exchange } from '../../phase-space/exchange';
import { leading } from '../../physics/collisions/operators/context';
import type { AddRate, Term } from '../../physics/transport/term';
import type { BatchOperator } from '../../runtime/engines/engine';
import { split, type Arena } from '../../runtime/threads/arena';
import { ownedPart } from '../../runtime/threads/team';
import { WorkQueue } from '../../runtime/threads/work-queue';
import type { Equation, RateConsumer, Register } from './equation';

interface SpatialRegister extends Register {
  batches: Float64Array[][];
  terms: AddRate[];
}

/** ∂f/∂t = Q + the terms, unsplit. A cell goes through all of them and its update while it is in the cache. */
export class SpatialEquation implements Equation {
  private readonly rates: Float64Array[];
  private readonly queue: WorkQueue;
  private readonly rateSizes: CellTable;

  constructor(
    private readonly collide: BatchOperator,
    private readonly terms: readonly ReturnType<Term['create']>[],
    private readonly sizes: { cells: number; points: number; batch: number },
    private readonly arena: Arena,
    exchange: Exchange,
  ) {
    this.rateSizes = exchange.createTable(1);
    this.rates = range(sizes.batch).map(() => arena.own(sizes.points));
    this.queue = new WorkQueue(Math.ceil(sizes.cells / sizes.batch), arena);
  }

  createRegister(): SpatialRegister {
    const { cells: count, points, batch } = this.sizes;
    const whole = this.arena.shared(count * points);
    const cells = split(whole, points);
    const batches = range(Math.ceil(count / batch)).map((index) =>
      cells.slice(index * batch, (index + 1) * batch),
    );
    return {
      whole,
      cells,
      pieces: cells,
      owned: ownedPart(whole, this.arena.team),
      batches,
      terms: this.terms.map((bind) => bind(cells)),
    };
  }

  evaluate({ batches, terms }: SpatialRegister, timeStep: number, consume: RateConsumer): void {
    const { rates } = this;
    this.queue.run((batch) => {
      const { length } = batches[batch];
      this.collide(batches[batch], leading(rates, length));
      for (let index = 0, cell = batch * rates.length; index < length; index++, cell++) {
        for (const addRate of terms) addRate(cell, timeStep, rates[index]);
        consume(cell, rates[index]);
      }
    });
  }

  sizeOfRate(state: SpatialRegister, timeStep: number): number {
    this.evaluate(state, timeStep, (cell, rate) => (this.rateSizes.rows[cell][0] = sumOfSizes(rate)));
    return sum(this.rateSizes.gather());
  }
}
