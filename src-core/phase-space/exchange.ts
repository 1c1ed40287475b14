import { product, range, sum } from '../base/arrays';
import { split, type Arena } from '../runtime/threads/arena';
import type { Mesh } from './mesh';

/** A row of numbers for each cell. A thread writes the rows of the cells that it works on. */
export interface CellTable {
  rows: readonly Float64Array[];
  /** Called by the whole team, after which every thread may read every row. Gives them end to end. */
  gather(): Float64Array;
}

/**
 * All that one part of a run learns of the others: its neighbours' f, and sums over the mesh. Threads do this through
 * shared memory; processes on several machines would do it by messages.
 */
export interface Exchange {
  /** The 2 · reach + 1 cells around one along an axis. Beyond an end they are undefined, unless it is periodic. */
  neighbours(
    cells: readonly Float64Array[],
    cell: number,
    axis: number,
    reach: number,
  ): (Float64Array | undefined)[];
  /** Called by the whole team. The parts are added in the order of the ranks, so timing changes no bit. */
  sum(part: number): number;
  createTable(width: number): CellTable;
}

export function sharedMemoryExchange(mesh: Mesh, periodic: boolean, arena: Arena): Exchange {
  const { team } = arena;
  // Two sets take turns, so that a fast thread cannot overwrite what a slow one still reads.
  const parts = [arena.shared(team.size), arena.shared(team.size)];
  let turn = 0;
  return {
    neighbours(cells, cell, axis, reach) {
      const [count, stride] = [mesh.cells[axis], product(mesh.cells.slice(axis + 1))];
      const here = Math.floor(cell / stride) % count;
      return range(2 * reach + 1).map((offset) => {
        const there = here + offset - reach;
        const wrapped = (there + reach * count) % count;
        return periodic || wrapped === there ? cells[cell + stride * (wrapped - here)] : undefined;
      });
    },
    sum(part) {
      turn ^= 1;
      parts[turn][team.rank] = part;
      team.barrier();
      return sum(parts[turn]);
    },
    createTable(width) {
      const whole = arena.shared(mesh.count * width);
      return {
        rows: split(whole, width),
        gather() {
          team.barrier();
          return whole;
        },
      };
    },
  };
}
