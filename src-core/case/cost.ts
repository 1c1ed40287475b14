import { LIMITS } from '../base/limits';
import type { EngineTraits } from '../runtime/engines/catalogue';
import { ARENA_LIMIT_BYTES } from '../runtime/threads/arena';
import type { Approach } from './approach';

export interface Cost {
  /** To the end of the time, or with `steady` without refinement. */
  steps: number;
  threads: number;
  /** With set-up and output: what is likely, and what it takes if it does not settle early, or refines further. */
  seconds: number;
  mostSeconds: number;
  /** About the longest stretch in which it cannot stop, if that is known. */
  stretchSeconds?: number;
  /** The shared memory to reserve, all the memory that the run takes, and its result folder. */
  arenaBytes: number;
  bytes: number;
  diskBytes: number;
  /** The part of the arena that holds tables. */
  tableBytes: number;
}

/** How many times as long a machine takes as that of docs/performance.md, on the widest kernels and on plain code. */
export interface Slowness {
  vector: number;
  scalar: number;
}

const [PROCESS_BYTES, THREAD_BYTES] = [95e6, 45e6];

/** Starting the threads, compiling the hot code, and writing the files. */
const [START_SECONDS, TEAM_SECONDS, DISK_SECONDS_PER_BYTE] = [0.19, 0.4, 1e-8];

/** n threads are about n to this power times as fast as one. */
const THREAD_POWER = 0.8;

export function estimateCost(
  approach: Approach,
  engine: EngineTraits,
  { cores, memoryBytes, slowness }: { cores: number; memoryBytes: number; slowness?: Slowness },
  asked?: number,
): Cost {
  // The threads decide the last bits of a result, so they must not depend on a timing.
  const demand = approach.demand(engine);
  const useful = Math.max(1, Math.min(cores, Math.floor(demand.parts)));
  const threads = engine.onDevice ? 1 : (asked ?? Math.min(useful, LIMITS.threads));
  const { vector = 1, scalar = 1 } = slowness ?? {};
  const { seconds, mostSeconds = seconds } = engine.usesWidestVectors
    ? approach.demand({ ...engine, transformSeconds: (engine.transformSeconds * vector) / scalar })
    : demand;
  const overhead =
    START_SECONDS + (threads > 1 ? TEAM_SECONDS : 0) + DISK_SECONDS_PER_BYTE * demand.diskBytes;
  const onThreads = (work: number): number =>
    scalar * (overhead + work / Math.min(threads, useful) ** THREAD_POWER);
  const needed = demand.tableBytes + demand.sharedBytes + threads * demand.threadBytes + 1e6;
  return {
    steps: demand.steps,
    threads,
    seconds: onThreads(seconds),
    mostSeconds: onThreads(mostSeconds),
    stretchSeconds: demand.stretchSeconds && scalar * demand.stretchSeconds,
    // A run that refines itself gets room for that, within half of the machine.
    arenaBytes: Math.max(
      needed,
      Math.min(needed + (demand.spareBytes ?? 0), 0.99 * ARENA_LIMIT_BYTES),
      Math.min(needed * (demand.growth ?? 1), memoryBytes / 2, 0.99 * ARENA_LIMIT_BYTES),
    ),
    tableBytes: demand.tableBytes,
    bytes:
      needed + demand.resultBytes + PROCESS_BYTES + threads * demand.heapBytes + (threads - 1) * THREAD_BYTES,
    diskBytes: demand.diskBytes,
  };
}
