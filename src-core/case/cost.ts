import { LIMITS } from '../base/limits';
import type { EngineTraits } from '../runtime/engines/catalogue';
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

export function estimateCost(demand: Demand, engine: EngineTraits, cores: number, asked?: number): Cost {
  const useful = Math.max(1, Math.min(cores, Math.floor(demand.parts)));
  const threads = engine.onDevice ? 1 : (asked ?? Math.min(useful, LIMITS.threads));
  const arenaBytes = demand.tableBytes + demand.sharedBytes + threads * demand.threadBytes + 1e6;
  return {
    steps: demand.steps,
    threads,
    seconds: demand.seconds / Math.min(threads, useful),
    arenaBytes,
    tableBytes: demand.tableBytes,
    bytes:
      arenaBytes +
      demand.resultBytes +
      PROCESS_BYTES +
      threads * demand.heapBytes +
      (threads - 1) * THREAD_BYTES,
  };
}
