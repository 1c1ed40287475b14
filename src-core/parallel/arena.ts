import { CACHE_LINE_BYTES, RESERVED_BYTES } from '../engines/vector/layout';
import { SOLO, type Team } from './team';

const PAGE_BYTES = 65536;

/** A processor reads ahead past the end of an array, and would keep taking the next thread's scratch away from it. */
const PREFETCH_BYTES = 8192;

/** WebAssembly addresses have 32 bits. */
export const ARENA_LIMIT_BYTES = 65536 * PAGE_BYTES;

const pagesFor = (bytes: number): number => Math.min(65536, Math.ceil((bytes + RESERVED_BYTES) / PAGE_BYTES));

export const createArenaMemory = (bytes: number): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: pagesFor(bytes), maximum: 65536, shared: true });

/** A stretch at the start of the arena for a run's tables, which the next run can take over. */
export interface Shelf {
  bytes: number;
  /** What lies on it, if anything whole does. */
  label?: string;
}

/** The memory of a finished run, large enough for the next, and cleared but for a shelf that is handed on. */
export function recycleArenaMemory(
  { memory, usedBytes }: Arena,
  bytes: number,
  shelf: Shelf,
): WebAssembly.Memory {
  new Uint8Array(memory.buffer).fill(0, RESERVED_BYTES + (shelf.label ? shelf.bytes : 0), usedBytes);
  memory.grow(Math.max(0, pagesFor(bytes) - memory.buffer.byteLength / PAGE_BYTES));
  return memory;
}

/**
 * The memory that a run's threads and kernels share. Every thread makes the same allocations in the same
 * order, so all of them find an array at the same address without exchanging a message.
 */
export class Arena {
  private top: number;

  constructor(
    readonly memory: WebAssembly.Memory,
    readonly team: Team = SOLO,
    readonly shelf: Shelf = { bytes: 0 },
  ) {
    this.top = RESERVED_BYTES + CACHE_LINE_BYTES * Math.ceil(shelf.bytes / CACHE_LINE_BYTES);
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

  /** Tables that the whole team fills, unless the run before left the same ones. A run has one such set. */
  shelved(label: string, length: number, fill: (tables: Float64Array) => void): Float64Array {
    const { shelf, team } = this;
    const fits = 8 * length <= shelf.bytes;
    const tables = fits ? new Float64Array(this.memory.buffer, RESERVED_BYTES, length) : this.shared(length);
    if (fits && shelf.label === label) return tables;
    if (shelf.label !== undefined && team.rank === 0) tables.fill(0);
    shelf.label = undefined;
    team.barrier();
    fill(tables);
    team.barrier();
    // Whatever else lay on the shelf is cleared before it is used.
    shelf.label = fits ? label : '-';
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
