import type { Arena } from './arena';
import { rangeOf } from './team';

/** A thread's counters have a cache line to themselves. */
const STRIDE = 16;

/** Independent jobs, shared by speed: each thread starts on its own stretch, then helps with the others'. */
export class WorkQueue {
  private readonly counters: Int32Array;
  private readonly ranges: [number, number][];
  private round = 0;

  constructor(
    count: number,
    private readonly arena: Arena,
    /** A thread's last so many jobs are left to it, where moving their data would cost more than waiting. */
    private readonly kept = 0,
  ) {
    const { size } = arena.team;
    this.counters = arena.counters(STRIDE * size);
    this.ranges = Array.from({ length: size }, (_, rank) => rangeOf({ rank, size }, count));
  }

  /** Called by the whole team, which must meet before the results are read and before the next call. */
  run(work: (job: number) => void): void {
    const { counters, ranges } = this;
    const { rank, size } = this.arena.team;
    // Two sets of counters take turns, so that one can be cleared while the other is in use.
    this.round ^= 1;
    counters[STRIDE * rank + (this.round ^ 1)] = 0;
    for (let turn = 0; turn < size; turn++) {
      const owner = (rank + turn) % size;
      for (;;) {
        const left = ranges[owner][1] - ranges[owner][0] - counters[STRIDE * owner + this.round];
        if (turn > 0 && left <= this.kept) break;
        const job = ranges[owner][0] + Atomics.add(counters, STRIDE * owner + this.round, 1);
        if (job >= ranges[owner][1]) break;
        work(job);
      }
    }
  }
}
