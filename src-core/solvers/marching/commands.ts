import type { Arena } from '../../runtime/threads/arena';
import type { Collective } from './simulation';

const ADVANCE = 1;
const MEASURE = 2;

/** Lets the leading thread decide on each collective call, and the other threads make it too. */
export class CommandChannel implements Collective {
  private readonly command: Float64Array;

  constructor(
    private readonly simulation: Collective,
    private readonly arena: Arena,
  ) {
    this.command = arena.shared(3);
  }

  private execute(): number {
    const { command, simulation } = this;
    const { team } = this.arena;
    team.barrier();
    const result =
      command[0] === ADVANCE
        ? simulation.advance(command[1], command[2])
        : Number(simulation.measure(command[1]));
    team.barrier();
    return result;
  }

  advance(steps: number, timeStep: number): number {
    this.command.set([ADVANCE, steps, timeStep]);
    return this.execute();
  }

  measure(time: number): boolean {
    this.command.set([MEASURE, time]);
    return this.execute() === 1;
  }

  /** For the other threads. It ends only by throwing, when the team is disbanded. */
  follow(): never {
    for (;;) this.execute();
  }
}
