import type { Engine } from '../engines/engine';
import type { Team } from '../parallel/team';
import type { Equation, Register, Stepper } from './equation';
import type { RungeKutta, Update } from './schemes';

export class RungeKuttaStepper implements Stepper {
  readonly state: Register;
  private readonly registers: Register[];
  private updates: Update[] = [];
  private length = 0;

  constructor(
    private readonly scheme: RungeKutta,
    private readonly equation: Equation,
    private readonly engine: Engine,
    private readonly team: Team,
  ) {
    this.registers = Array.from({ length: scheme.registers }, () => equation.createRegister());
    this.state = this.registers[0];
  }

  private readonly update = (piece: number, rate: Float64Array): void => {
    const { registers } = this;
    for (const { target, firstWeight, first, secondWeight, second, rateWeight } of this.updates) {
      this.engine.combine(
        registers[target].pieces[piece],
        firstWeight,
        registers[first].pieces[piece],
        secondWeight,
        registers[second].pieces[piece],
        rateWeight * this.length,
        rate,
      );
    }
  };

  step(step: number): void {
    this.length = step;
    for (const { input, updates } of this.scheme.stages) {
      this.updates = updates;
      this.equation.evaluate(this.registers[input], step, this.update);
      this.team.barrier();
    }
  }
}
