import type { BatchOperator, Engine } from '../engines/engine';
import type { Arena } from '../parallel/arena';
import { ownedPart } from '../parallel/team';
import type { Equation, RateConsumer, Register } from './equation';

/** ∂f/∂t = Q in a single cell. The threads split the terms of Q, and then each adds up one slice of the parts. */
export class HomogeneousEquation implements Equation {
  private readonly ownPart: Float64Array[];
  private readonly partSlices: Float64Array[];

  constructor(
    private readonly collide: BatchOperator,
    private readonly count: number,
    private readonly engine: Engine,
    private readonly arena: Arena,
  ) {
    const parts = arena.each(count);
    this.ownPart = [parts[arena.team.rank]];
    this.partSlices = parts.map((part) => ownedPart(part, arena.team));
  }

  createRegister(): Register {
    const whole = this.arena.shared(this.count);
    const owned = ownedPart(whole, this.arena.team);
    return { whole, cells: [whole], pieces: [owned], owned };
  }

  evaluate(state: Register, _step: number, consume: RateConsumer): void {
    const { partSlices } = this;
    this.collide(state.cells, this.ownPart);
    this.arena.team.barrier();
    const rate = partSlices[0];
    for (let part = 1; part < partSlices.length; part++)
      this.engine.combine(rate, 1, rate, 1, partSlices[part], 0, rate);
    consume(0, rate);
  }
}
