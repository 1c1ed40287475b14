import { LIMITS } from '../limits';
import { gridOf, type ResolvedCase } from '../case/resolved';
import { meanFrequency } from '../collision/gas';
import { SCHEMES } from '../stepping/schemes';
import { meshOf } from '../transport/mesh';
import { mergeStates } from '../velocity/maxwellian';
import type { EngineName } from './engine-names';
import type { Resolution } from './resolve';
import { Schedule } from './schedule';
import { workloadOf } from './workloads';
import { gpuBatchSize } from './engine-choice';
import { splitsCells } from '../stepping/dynamics';
import { IMEX_REGISTERS } from '../stepping/imex';
import { runsInBatch } from '../collision/monte-carlo/statistics';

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

/** A whole run on one thread. */
interface Demand {
  seconds: number;
  /** The most threads that would help. */
  parts: number;
  tableBytes: number;
  sharedBytes: number;
  threadBytes: number;
  heapBytes: number;
}

const PROCESS_BYTES = 80e6;
const THREAD_BYTES = 20e6;

/** Below this much work between two barriers, another thread costs more than it brings. */
const LEAST_SECONDS_PER_THREAD = 1e-4;

function gridDemand(resolved: ResolvedCase, engine: EngineName, { steps, intervals }: Schedule): Demand {
  const { count } = gridOf(resolved);
  const mesh = meshOf(resolved);
  const { scheme } = resolved.time;
  const { stages, registers } =
    scheme === 'imex' ? { ...SCHEMES.rk2, registers: IMEX_REGISTERS } : SCHEMES[scheme];
  const work = workloadOf(resolved, engine);
  const stageSeconds =
    mesh.count *
    (work.seconds +
      count *
        (1 + 2 * mesh.cells.length + (resolved.method.conserve ? 5 : 0) + (scheme === 'imex' ? 10 : 0)) *
        1e-9);
  return {
    seconds: steps * stages.length * stageSeconds + intervals * mesh.count * count * 4e-8,
    parts: Math.min(splitsCells(resolved) ? mesh.count : work.parts, stageSeconds / LEAST_SECONDS_PER_THREAD),
    tableBytes: work.tableBytes,
    sharedBytes: mesh.count * (8 * count * (registers + 1) + 512),
    // A spectrum, the transform's scratch, partial sums and the diagnostics' arrays.
    threadBytes: (engine === 'gpu' ? gpuBatchSize(resolved) + 1 : 1) * (work.threadBytes + 200 * count) + 6e5,
    heapBytes: work.heapBytes + 2000 * mesh.count,
  };
}

function particleDemand({ resolved, datum }: Resolution, { steps, intervals }: Schedule): Demand {
  const { gas, method, time, velocity } = resolved;
  const { particles = 0 } = method;
  const runs = runsInBatch(method).reduce((first, end) => end - first);
  // Hard spheres accept about a quarter of the pairs that they try.
  const pairs = (meanFrequency(gas, mergeStates(datum.outline)) * time.end * 4 ** gas.exponent) / 2;
  return {
    seconds: runs * (particles * (7e-8 * pairs + 1e-7 * intervals + 2e-7) + 1e-7 * steps),
    parts: Math.min(runs, (particles * runs) / 2e4),
    tableBytes: 0,
    sharedBytes: runs * (8 * velocity.dimensions * particles + 512),
    threadBytes: 8 * gridOf(resolved).count + 1e4,
    heapBytes: 20 * particles + 600 * runs,
  };
}

export function estimateCost(
  resolution: Resolution,
  engine: EngineName,
  cores: number,
  asked?: number,
): Cost {
  const { resolved } = resolution;
  const schedule = new Schedule(resolved.time);
  const demand =
    resolved.method.type === 'monte-carlo'
      ? particleDemand(resolution, schedule)
      : gridDemand(resolved, engine, schedule);
  const useful = Math.max(1, Math.min(cores, Math.floor(demand.parts)));
  const threads = engine === 'gpu' ? 1 : (asked ?? Math.min(useful, LIMITS.threads));
  const arenaBytes = demand.tableBytes + demand.sharedBytes + threads * demand.threadBytes + 1e6;
  // A checkpoint, and the final f on its way into a file, are copies.
  const resultBytes =
    resolved.method.type === 'monte-carlo'
      ? demand.sharedBytes
      : 32 * gridOf(resolved).count * meshOf(resolved).count;
  return {
    steps: schedule.steps,
    threads,
    seconds: demand.seconds / Math.min(threads, useful),
    arenaBytes,
    tableBytes: demand.tableBytes,
    bytes:
      arenaBytes + resultBytes + PROCESS_BYTES + threads * demand.heapBytes + (threads - 1) * THREAD_BYTES,
  };
}
