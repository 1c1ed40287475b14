import { leading } from '../collision/operator';
import type { BatchOperator } from '../engines/engine';
import { range } from '../numerics/arrays';
import { split, type Arena } from '../parallel/arena';
import { WorkQueue } from '../parallel/work-queue';
import type { Stencils, Transport } from '../transport/transport';
import { ownedPart } from '../parallel/team';
import type { Equation, RateConsumer, Register } from './equation';

interface SpatialRegister extends Register {
  batches: Float64Array[][];
  stencils: Stencils;
}

/** ∂f/∂t = Q − v·∇ₓf, unsplit. A cell goes through collisions, transport and its update while it is in the cache. */
export class SpatialEquation implements Equation {
  private readonly rates: Float64Array[];
  private readonly queue: WorkQueue;

  constructor(
    private readonly collide: BatchOperator,
    private readonly transport: Transport,
    private readonly sizes: { cells: number; points: number; batch: number },
    private readonly arena: Arena,
  ) {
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
      stencils: this.transport.stencilsOf(cells),
    };
  }

  evaluate({ batches, stencils }: SpatialRegister, step: number, consume: RateConsumer): void {
    const { rates } = this;
    this.queue.run((batch) => {
      const { length } = batches[batch];
      this.collide(batches[batch], leading(rates, length));
      for (let index = 0, cell = batch * rates.length; index < length; index++, cell++) {
        this.transport.add(rates[index], cell, stencils[cell], step);
        consume(cell, rates[index]);
      }
    });
  }
}
