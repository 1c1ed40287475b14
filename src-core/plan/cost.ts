import { gridOf, type ResolvedCase } from '../case/resolved';
import { productSumOf } from '../collision/fast';
import { tableBytes } from '../engines/vector/tables';
import { product } from '../numerics/arrays';
import { SCHEMES } from '../stepping/schemes';
import { Schedule } from './schedule';

export const ENGINE_NAMES = ['wasm', 'reference'] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

export interface Cost {
  steps: number;
  threads: number;
  /** A rough figure, for a recent desktop processor. */
  seconds: number;
  /** The shared memory to reserve, and all the memory that the run takes. */
  arenaBytes: number;
  bytes: number;
}

/** One evaluation of Q in one cell. */
interface Workload {
  seconds: number;
  /** Into how many parts it can be split. */
  parts: number;
  sharedBytes: number;
  threadBytes: number;
  /** Memory outside the arena. */
  heapBytes: number;
}

/** Seconds per point and per level of one transform, from `npm run bench`. */
const TRANSFORM_SECONDS: Record<EngineName, number> = { wasm: 4e-10, reference: 2.5e-8 };

const PROCESS_BYTES = 70e6;
const THREAD_BYTES = 15e6;

/** Below this much work between two barriers, another thread costs more than it brings. */
const LEAST_SECONDS_PER_THREAD = 6e-5;

function fastWorkload(resolved: ResolvedCase, engine: EngineName): Workload {
  const grid = gridOf(resolved);
  const sum = productSumOf(resolved, grid);
  const count = product(sum.points);
  const { dealias, balanced } = resolved.method;
  const transforms = (sum.terms.length + (dealias ? 7 : 2)) * (balanced ? 2 : 1);
  const outOfCache = count > 1e5 ? 2 : 1;
  const plain = engine === 'reference';
  return {
    seconds: transforms * count * Math.log2(count) * TRANSFORM_SECONDS[engine] * outOfCache,
    parts: Math.ceil((sum.terms.length + 1) / 3),
    sharedBytes: plain ? 0 : tableBytes(sum),
    threadBytes: dealias ? 90 * count : 0,
    heapBytes: (plain ? 16 * count * (sum.terms.length + 4) : 0) + (dealias ? 20 * count : 0),
  };
}

export function estimateCost(
  resolved: ResolvedCase,
  engine: EngineName,
  cores: number,
  asked?: number,
): Cost {
  const { count } = gridOf(resolved);
  const { steps, intervals } = new Schedule(resolved.time);
  const { stages, registers } = SCHEMES[resolved.time.scheme];
  const work = fastWorkload(resolved, engine);
  const useful = Math.min(work.parts, Math.floor(work.seconds / LEAST_SECONDS_PER_THREAD));
  const threads = asked ?? Math.max(1, Math.min(cores, useful));
  // Each thread holds a spectrum, the transform's scratch, a partial sum and the diagnostics' arrays.
  const threadBytes = 140 * count + work.threadBytes + 3e5;
  const arenaBytes = work.sharedBytes + 8 * count * (registers + 1) + threads * threadBytes + 1e6;
  const outputSeconds = intervals * count * 4e-8;
  return {
    steps,
    threads,
    seconds: (steps * stages.length * work.seconds) / Math.min(threads, cores) + outputSeconds,
    arenaBytes,
    bytes: arenaBytes + work.heapBytes + PROCESS_BYTES + (threads - 1) * THREAD_BYTES,
  };
}
