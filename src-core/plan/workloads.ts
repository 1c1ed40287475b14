import { gridOf, type MethodType, type ResolvedCase } from '../case/resolved';
import { largestWave } from '../velocity/grid';
import { tableSize } from '../collision/classical/kernel-modes';
import { ROW_CACHE_BYTES } from '../collision/classical/weights';
import { productSumOf } from '../collision/fast';
import { paddedSize } from '../collision/padding';
import { tableBytes } from '../engines/vector/tables';
import { product } from '../numerics/arrays';
import type { EngineName } from './engine-names';

/** One evaluation of Q in one cell. */
export interface Workload {
  seconds: number;
  /** Into how many parts it can be split. */
  parts: number;
  /** Memory in the arena: once, and for each thread. */
  tableBytes: number;
  threadBytes: number;
  /** Memory outside the arena, for each thread. */
  heapBytes: number;
}

/** Seconds per point and level of a transform, and per classical term, from `npm run bench`. A GPU's is a guess. */
const TRANSFORM_SECONDS: Record<EngineName, number> = {
  native: 1.6e-10,
  wasm: 5e-10,
  gpu: 5e-10,
  reference: 2.5e-8,
};
const TERM_SECONDS = 3.5e-9;

const transformSeconds = (count: number, engine: EngineName): number =>
  count * Math.log2(count) * TRANSFORM_SECONDS[engine] * (count > 1e5 ? 1.5 : 1);

function fast(resolved: ResolvedCase, engine: EngineName): Workload {
  const sum = productSumOf(resolved, gridOf(resolved));
  const count = product(sum.points);
  const { dealias } = resolved.method;
  const plain = engine === 'reference';
  return {
    seconds: (sum.terms.length + (dealias ? 7 : 2)) * transformSeconds(count, engine),
    parts: Math.ceil((sum.terms.length + 1) / 3),
    tableBytes: plain ? 0 : tableBytes(sum),
    threadBytes: dealias ? 110 * count : 0,
    heapBytes: (plain ? 16 * count * (sum.terms.length + 4) : 0) + (dealias ? 20 * count : 0),
  };
}

function classical(resolved: ResolvedCase, engine: EngineName): Workload {
  const grid = gridOf(resolved);
  const { radius = 0 } = resolved.method;
  const padded = product(grid.points.map(paddedSize));
  const terms = (0.75 ** grid.dimensions * product(grid.points.map((size) => size - 1)) ** 2) / 4;
  return {
    seconds: terms * TERM_SECONDS + 6 * transformSeconds(padded, engine),
    parts: grid.count / 64,
    tableBytes: 8 * tableSize(radius, largestWave(grid)) * tableSize(radius, largestWave(grid) / 2),
    threadBytes: 90 * padded,
    heapBytes:
      200 * grid.count + Math.min(ROW_CACHE_BYTES, grid.count ** 2 / (grid.dimensions === 2 ? 5 : 200)),
  };
}

const NONE: Workload = { seconds: 0, parts: 1, tableBytes: 0, threadBytes: 0, heapBytes: 0 };

const model =
  (pointSeconds: number): typeof fast =>
  (resolved) => ({ ...NONE, seconds: pointSeconds * gridOf(resolved).count });

const WORKLOADS: Partial<Record<MethodType, typeof fast>> = {
  fast,
  classical,
  bgk: model(8e-9),
  shakhov: model(1.4e-8),
  'es-bgk': model(3e-8),
};

export function workloadOf(resolved: ResolvedCase, engine: EngineName): Workload {
  const { balanced, equilibrium, type } = resolved.method;
  const work = (resolved.gas.constant > 0 && WORKLOADS[type]?.(resolved, engine)) || NONE;
  return balanced && equilibrium === 'local' ? { ...work, seconds: 2 * work.seconds } : work;
}
