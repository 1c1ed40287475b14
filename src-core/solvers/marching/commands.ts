import type { Arena } from '../../runtime/threads/arena';
import type { Collective, Trial } from './simulation';

const CALLS = ['advance', 'tryStep', 'measure'] as const;

/** Lets the leading thread decide on each collective call to some simulations, and the other threads make it too. */
export class CommandChannel {
  private readonly command: Float64Array;

  constructor(
    private readonly simulations: readonly Collective[],
    private readonly arena: Arena,
  ) {
    this.command = arena.shared(6);
  }

  private execute(): unknown {
    const { team } = this.arena;
    team.barrier();
    const [index, call, first, second, third, fourth] = this.command;
    const result = this.simulations[index][CALLS[call]]?.(first, second, third, fourth);
    team.barrier();
    return result;
  }

  /** For the leading thread: one of the simulations, as the whole team. */
  teamOf(index: number): Required<Collective> {
    const give = (call: (typeof CALLS)[number], operands: number[]): unknown => {
      this.command.set([index, CALLS.indexOf(call), ...operands]);
      return this.execute();
    };
    return {
      advance: (...operands) => give('advance', operands) as number,
      tryStep: (...operands) => give('tryStep', operands) as Trial,
      measure: (...operands) => give('measure', operands) as boolean,
    };
  }

  /** For the other threads. It ends only by throwing, when the team is disbanded. */
  follow(): never {
    for (;;) this.execute();
  }
}
