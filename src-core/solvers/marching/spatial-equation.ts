import { range, sum } from '../../base/arrays';
import type { CellTable, Exchange } from '../../phase-space/exchange';
import type { FoldedStack } from '../../phase-space/folded-stack';
import { leading } from '../../physics/collisions/operators/context';
import type { BoundTerm, Term } from '../../physics/transport/term';
import type { BatchOperator, Engine, Stage } from '../../runtime/engines/engine';
import { split, type Arena } from '../../runtime/threads/arena';
import { ownedPart } from '../../runtime/threads/team';
import { WorkQueue } from '../../runtime/threads/work-queue';
import type { CellEquation, RateConsumer, Register } from './equation';

/** Of a thread's cells, the last few and at most a fifth are left to it. */
const KEPT_CELLS = 3;

interface SpatialRegister extends Register {
  batches: Float64Array[][];
  terms: BoundTerm[];
}

/** ∂f/∂t = Q + the terms, unsplit. A cell goes through all of them and its update while it is in the cache. */
export class SpatialEquation implements CellEquation {
  private readonly rates: Float64Array[];
  private readonly queue: WorkQueue;
  private readonly rateSizes: CellTable;

  constructor(
    private readonly operator: BatchOperator,
    private readonly terms: readonly ReturnType<Term['create']>[],
    readonly folding: FoldedStack,
    readonly multiplicities: Float64Array,
    private readonly sizes: { cells: number; batch: number },
    private readonly engine: Engine,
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

  evaluate(state: SpatialRegister, timeStep: number, consume: RateConsumer, time: number): void {
    this.forEachCell(state, true, (cell, rate) => {
      for (const term of state.terms) term.addRate(cell, timeStep, rate, time);
      consume(cell, rate);
    });
  }

  stream(state: SpatialRegister, timeStep: number, stage: Stage<Register>, time: number): void {
    const { engine } = this;
    const { terms } = state;
    const { firstWeight, centreWeight, rateWeight, age } = stage;
    this.forEachCell(state, false, (cell, rate) => {
      const [target, first, start, slope] = [stage.target, stage.first, stage.start, stage.slope].map(
        ({ cells }) => cells[cell],
      );
      if (terms.length === 1 && terms[0].advance?.(cell, timeStep, { ...stage, target, first, start, slope }))
        return;
      engine.combine(rate, 1, start, age, slope, 0, start);
      for (const term of terms) term.addRate(cell, timeStep, rate, time);
      engine.combine(target, firstWeight, first, centreWeight, state.cells[cell], rateWeight, rate);
    });
  }

  sizeOfRate(state: SpatialRegister, timeStep: number): number {
    this.evaluate(
      state,
      timeStep,
      (cell, rate) => (this.rateSizes.rows[cell][0] = this.engine.sumOfSizes(this.multiplicities, rate)),
      0,
    );
    return sum(this.rateSizes.gather());
  }
}
