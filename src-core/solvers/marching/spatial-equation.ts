import { range, sum } from '../../base/arrays';
import type { CellTable, Exchange } from '../../phase-space/exchange';
import type { Folding } from '../../phase-space/folding';
import { leading } from '../../physics/collisions/operators/context';
import type { AddRate, Term } from '../../physics/transport/term';
import type { BatchOperator } from '../../runtime/engines/engine';
import { split, type Arena } from '../../runtime/threads/arena';
import { ownedPart } from '../../runtime/threads/team';
import { WorkQueue } from '../../runtime/threads/work-queue';
import type { CellEquation, RateConsumer, Register } from './equation';

/** Of a thread's cells, the last few and at most a fifth are left to it. */
const KEPT_CELLS = 3;

interface SpatialRegister extends Register {
  batches: Float64Array[][];
  terms: AddRate[];
}

/** ∂f/∂t = Q + the terms, unsplit. A cell goes through all of them and its update while it is in the cache. */
export class SpatialEquation implements CellEquation {
  private readonly rates: Float64Array[];
  private readonly queue: WorkQueue;
  private readonly rateSizes: CellTable;

  constructor(
    private readonly operator: BatchOperator,
    private readonly terms: readonly ReturnType<Term['create']>[],
    readonly folding: Folding,
    private readonly sizes: { cells: number; batch: number },
    private readonly arena: Arena,
    private readonly exchange: Exchange,
  ) {
    this.rateSizes = exchange.createTable(1);
    this.rates = range(sizes.batch).map(() => arena.own(folding.count));
    const batches = Math.ceil(sizes.cells / sizes.batch);
    this.queue = new WorkQueue(
      batches,
      arena,
      Math.min(KEPT_CELLS, Math.floor(batches / arena.team.size / 5)),
    );
  }

  createRegister(): SpatialRegister {
    const [{ cells: count, batch }, points] = [this.sizes, this.folding.count];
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

  createTable(width: number): CellTable {
    return this.exchange.createTable(width);
  }

  private forEachCell(
    { batches }: SpatialRegister,
    collides: boolean,
    visit: (cell: number, rate: Float64Array) => void,
  ): void {
    const { rates } = this;
    this.queue.run((batch) => {
      const { length } = batches[batch];
      if (collides) this.operator(batches[batch], leading(rates, length));
      for (let index = 0; index < length; index++) visit(batch * rates.length + index, rates[index]);
    });
  }

  collide(state: SpatialRegister, consume: RateConsumer): void {
    this.forEachCell(state, true, consume);
  }

  evaluate(state: SpatialRegister, timeStep: number, consume: RateConsumer): void {
    this.forEachCell(state, true, (cell, rate) => {
      for (const addRate of state.terms) addRate(cell, timeStep, rate);
      consume(cell, rate);
    });
  }

  stream(state: SpatialRegister, timeStep: number, supply: RateConsumer, consume: RateConsumer): void {
    this.forEachCell(state, false, (cell, rate) => {
      supply(cell, rate);
      for (const addRate of state.terms) addRate(cell, timeStep, rate);
      consume(cell, rate);
    });
  }

  sizeOfRate(state: SpatialRegister, timeStep: number): number {
    this.evaluate(
      state,
      timeStep,
      (cell, rate) => (this.rateSizes.rows[cell][0] = this.folding.sumOfSizes(rate)),
    );
    return sum(this.rateSizes.gather());
  }
}
