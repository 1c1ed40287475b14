import { CACHE_LINE_BYTES, RESERVED_BYTES } from '../engines/vector/layout';
import { SOLO, type Team } from './team';

const PAGE_BYTES = 65536;

/** WebAssembly addresses have 32 bits. */
export const ARENA_LIMIT_BYTES = 65536 * PAGE_BYTES;

const pagesFor = (bytes: number): number => Math.min(65536, Math.ceil((bytes + RESERVED_BYTES) / PAGE_BYTES));

export const createArenaMemory = (bytes: number): WebAssembly.Memory =>
  new WebAssembly.Memory({ initial: pagesFor(bytes), maximum: 65536, shared: true });

/** The memory of a finished run, cleared and large enough for the next. */
export function recycleArenaMemory({ memory, usedBytes }: Arena, bytes: number): WebAssembly.Memory {
  new Float64Array(memory.buffer).fill(0, RESERVED_BYTES / 8, usedBytes / 8);
  memory.grow(Math.max(0, pagesFor(bytes) - memory.buffer.byteLength / PAGE_BYTES));
  return memory;
}

/**
 * The memory that a run's threads and kernels share. Every thread makes the same allocations in the same
 * order, so all of them find an array at the same address without exchanging a message.
 */
export class Arena {
  private top = RESERVED_BYTES;

  constructor(
    readonly memory: WebAssembly.Memory,
    readonly team: Team = SOLO,
  ) {}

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

  /** Shared integers, for atomic operations. */
  counters(length: number): Int32Array {
    const { buffer, byteOffset } = this.shared(Math.ceil(length / 2));
    return new Int32Array(buffer, byteOffset, length);
  }

  /** One array for each thread, by rank. */
  each(length: number): Float64Array[] {
    return Array.from({ length: this.team.size }, () => this.shared(length));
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
