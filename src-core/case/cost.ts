import { LIMITS } from '../base/limits';
import type { EngineTraits } from '../runtime/engines/catalogue';
import { ARENA_LIMIT_BYTES } from '../runtime/threads/arena';
import type { Demand } from './approach';

export interface Cost {
  steps: number;
  threads: number;
  /** A rough figure, for a recent desktop processor. */
  seconds: number;
  /** The shared memory to reserve, and all the memory that the run takes. */
  arenaBytes: number;
  bytes: number;
  /** The part of the arena that holds tables. */
  tableBytes: number;
}

const PROCESS_BYTES = 80e6;
const THREAD_BYTES = 20e6;

export function estimateCost(
  demand: Demand,
  engine: EngineTraits,
  { cores, memoryBytes }: { cores: number; memoryBytes: number },
  asked?: number,
): Cost {
  const useful = Math.max(1, Math.min(cores, Math.floor(demand.parts)));
  const threads = engine.onDevice ? 1 : (asked ?? Math.min(useful, LIMITS.threads));
  const needed = demand.tableBytes + demand.sharedBytes + threads * demand.threadBytes + 1e6;
  return {
    steps: demand.steps,
    threads,
    seconds: demand.seconds / Math.min(threads, useful),
    // A run that refines itself gets room for that, within half of the machine.
    arenaBytes: Math.max(
      needed,
      Math.min(needed * (demand.growth ?? 1), memoryBytes / 2, 0.99 * ARENA_LIMIT_BYTES),
    ),
    tableBytes: demand.tableBytes,
    bytes:
      needed + demand.resultBytes + PROCESS_BYTES + threads * demand.heapBytes + (threads - 1) * THREAD_BYTES,
  };
}
