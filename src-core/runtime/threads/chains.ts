import type { Arena } from './arena';

/** A chain's counters have a cache line to themselves. */
const STRIDE = 16;
const BUSY = 1;

/**
 * Shares out the terms of a sum by the speed of each thread, without changing one bit of the result. The terms
 * are cut into a few more chains than there are threads. A chain is added up in order into its own accumulator,
 * by whichever thread holds it, and a thread moves over to a free chain that has fallen far behind its own.
 */
export class Chains {
  readonly count: number;
  private readonly state: Int32Array;
  private readonly ranges: [number, number][];

  constructor(
    terms: number,
    private readonly arena: Arena,
  ) {
    const { size } = arena.team;
    this.count = size + Math.ceil(size / 4);
    this.state = arena.counters(STRIDE * this.count);
    // The spare chains are half as long, since each change of hands moves an accumulator between caches.
    const start = (chain: number): number =>
      Math.round((terms * (chain + Math.min(chain, size))) / (this.count + size));
    this.ranges = Array.from({ length: this.count }, (_, chain) => [start(chain), start(chain + 1)]);
  }

  termsOf(chain: number): [number, number] {
    return this.ranges[chain];
  }

  private remaining(chain: number): number {
    return this.ranges[chain][1] - this.ranges[chain][0] - Atomics.load(this.state, STRIDE * chain);
  }

  private take(chain: number): boolean {
    return Atomics.compareExchange(this.state, STRIDE * chain + BUSY, 0, 1) === 0;
  }

  /** Takes the free chain with the most terms left, if those are more than `least`. Gives −1 otherwise. */
  private takeLongest(least: number): number {
    for (;;) {
      let longest = -1;
      let most = least;
      for (let chain = 0; chain < this.count; chain++) {
        const left = Atomics.load(this.state, STRIDE * chain + BUSY) ? 0 : this.remaining(chain);
        if (left <= most) continue;
        longest = chain;
        most = left;
      }
      if (longest < 0 || this.take(longest)) return longest;
    }
  }

  /** Called by the whole team. All terms are done when it returns; the team must meet again before the next call. */
  run(addTerm: (term: number) => void): void {
    const { state } = this;
    const { team } = this.arena;
    let chain = this.take(team.rank) ? team.rank : this.takeLongest(0);
    while (chain >= 0) {
      if (this.remaining(chain) > 0) {
        addTerm(this.ranges[chain][1] - this.remaining(chain));
        Atomics.add(state, STRIDE * chain, 1);
      }
      const left = this.remaining(chain);
      const other = this.takeLongest(2 * left);
      if (other < 0 && left > 0) continue;
      Atomics.store(state, STRIDE * chain + BUSY, 0);
      chain = other;
    }
    team.barrier();
    if (team.rank === 0) state.fill(0);
  }
}
