import type { Exchange } from '../../phase-space/exchange';
import type { FoldedStack } from '../../phase-space/folded-stack';
import type { BatchOperator, Engine } from '../../runtime/engines/engine';
import type { Arena } from '../../runtime/threads/arena';
import { ownedPart } from '../../runtime/threads/team';
import type { Equation, RateConsumer, Register } from './equation';

/** ∂f/∂t = Q in a single cell. The threads split the terms of Q, and then each adds up one slice of the parts. */
export class HomogeneousEquation implements Equation {
  private readonly ownPart: Float64Array[];
  private readonly partSlices: Float64Array[];

  constructor(
    private readonly collide: BatchOperator,
    readonly folding: FoldedStack,
    readonly multiplicities: Float64Array,
    private readonly engine: Engine,
    private readonly arena: Arena,
    private readonly exchange: Exchange,
  ) {
    const parts = arena.each(folding.count);
    this.ownPart = [parts[arena.team.rank]];
    this.partSlices = parts.map((part) => ownedPart(part, arena.team));
  }

  createRegister(): Register {
    const whole = this.arena.shared(this.folding.count);
    const owned = ownedPart(whole, this.arena.team);
    return { whole, cells: [whole], pieces: [owned], owned };
  }

  evaluate(state: Register, _timeStep: number, consume: RateConsumer): void {
    const { partSlices } = this;
    this.collide(state.cells, this.ownPart);
    this.arena.team.barrier();
    const rate = partSlices[0];
    for (let part = 1; part < partSlices.length; part++)
      this.engine.combine(rate, 1, rate, 1, partSlices[part], 0, rate);
    consume(0, rate);
  }

  sizeOfRate(state: Register, timeStep: number): number {
    let size = 0;
    const weights = ownedPart(this.multiplicities, this.arena.team);
    this.evaluate(state, timeStep, (_piece, rate) => (size = this.engine.sumOfSizes(weights, rate)));
    return this.exchange.sum(size);
  }
}
