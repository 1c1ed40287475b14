import { SOLO, type Team } from './team';

/** The WebAssembly module keeps its constants at the start of the arena. */
export const RESERVED_BYTES = 65536;

/** Added to strides that would be powers of two, whose addresses compete for one cache set. */
export const CACHE_LINE_BYTES = 64;

const PAGE_BYTES = 65536;

/** A gap between two threads' arrays, so that one thread's prefetching does not evict the other's cache lines. */
const PREFETCH_BYTES = 8192;

/** WebAssembly addresses have 32 bits. */
export const ARENA_LIMIT_BYTES = 65536 * PAGE_BYTES;

const pagesFor = (bytes: number): number => Math.min(65536, Math.ceil((bytes + RESERVED_BYTES) / PAGE_BYTES));

export const createArenaMemory = (bytes: number): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: pagesFor(bytes), maximum: 65536, shared: true });

/** The start of the arena, which holds a run's tables so that the next run can reuse them. */
export interface TableCache {
  bytes: number;
  /** Identifies the tables that it holds. Undefined while it holds none. */
  label?: string;
}

/** The memory of a finished run, large enough for the next, and cleared except for the cached tables. */
export function recycleArenaMemory(
  { memory, usedBytes }: Arena,
  bytes: number,
  tableCache: TableCache,
): WebAssembly.Memory {
  new Uint8Array(memory.buffer).fill(
    0,
    RESERVED_BYTES + (tableCache.label ? tableCache.bytes : 0),
    usedBytes,
  );
  memory.grow(Math.max(0, pagesFor(bytes) - memory.buffer.byteLength / PAGE_BYTES));
  return memory;
}

/**
 * The memory that a run's threads and kernels share. Every thread makes the same allocations in the same
 * order, so all of them find an array at the same address without exchanging a message.
 */
export class Arena {
  private top: number;
  private isCacheTaken = false;

  constructor(
    readonly memory: WebAssembly.Memory,
    readonly team: Team = SOLO,
    readonly tableCache: TableCache = { bytes: 0 },
  ) {
    this.top = RESERVED_BYTES + CACHE_LINE_BYTES * Math.ceil(tableCache.bytes / CACHE_LINE_BYTES);
  }

  get usedBytes(): number {
    return this.top;
  }

  /** One array that all threads see. */
  shared(length: number): Float64Array {
    const { buffer } = this.memory;
    const start = this.top;
    // The spare line keeps threads off each other's lines, and equal arrays out of the same cache sets.
    this.top += (Math.ceil((8 * length) / CACHE_LINE_BYTES) + 1) * CACHE_LINE_BYTES;
    if (this.top > buffer.byteLength) throw new Error('The run needs more memory than was reserved for it.');
    return new Float64Array(buffer, start, length);
  }

  /** Called by the whole team. Clears and frees all that was allocated since `usedBytes` had this value. */
  releaseTo(usedBytes: number): void {
    this.team.barrier();
    if (this.team.rank === 0) new Uint8Array(this.memory.buffer).fill(0, usedBytes, this.top);
    this.top = usedBytes;
    this.team.barrier();
  }

  /** An array that the whole team fills. */
  filled(length: number, fill: (array: Float64Array) => void): Float64Array {
    const array = this.shared(length);
    fill(array);
    this.team.barrier();
    return array;
  }

  /** Tables that the whole team fills, unless the cache already holds them. Only a run's first set is cached. */
  cachedTables(label: string, length: number, fill: (tables: Float64Array) => void): Float64Array {
    const { tableCache, team } = this;
    if (this.isCacheTaken) return this.filled(length, fill);
    const fits = 8 * length <= tableCache.bytes;
    this.isCacheTaken = fits;
    const tables = fits ? new Float64Array(this.memory.buffer, RESERVED_BYTES, length) : this.shared(length);
    if (fits && tableCache.label === label) return tables;
    if (tableCache.label !== undefined && team.rank === 0) tables.fill(0);
    tableCache.label = undefined;
    team.barrier();
    fill(tables);
    team.barrier();
    // '-' matches no label, and makes the next run clear the cache first.
    tableCache.label = fits ? label : '-';
    return tables;
  }

  /** Shared integers, for atomic operations. */
  counters(length: number): Int32Array {
    const { buffer, byteOffset } = this.shared(Math.ceil(length / 2));
    return new Int32Array(buffer, byteOffset, length);
  }

  /** One array for each thread, by rank. */
  each(length: number): Float64Array[] {
    return Array.from({ length: this.team.size }, () => {
      if (this.team.size > 1) this.top += PREFETCH_BYTES;
      return this.shared(length);
    });
  }

  /** An array for this thread alone. */
  own(length: number): Float64Array {
    return this.each(length)[this.team.rank];
  }
}

/** Views of consecutive stretches of `length` numbers. */
export function split(array: Float64Array, length: number): Float64Array[] {
  return Array.from({ length: array.length / length }, (_, index) =>
    array.subarray(index * length, (index + 1) * length),
  );
}
