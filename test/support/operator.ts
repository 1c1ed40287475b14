import { problemOf } from '../../src-core/case/assembly';
import { checkCase } from '../../src-core/case/check';
import { resolveCase } from '../../src-core/case/resolve';
import { gridOf } from '../../src-core/case/resolved';
import { initialTotals } from '../../src-core/physics/problem';
import { Arena, createArenaMemory } from '../../src-core/runtime/threads/arena';
import { SOLO } from '../../src-core/runtime/threads/team';
import { createEngine } from '../../src-main/solver/engines';
import { randomNumbers } from './numbers';

export const resolve = (parts) =>
  resolveCase(checkCase({ initial: { type: 'bkw' }, time: { end: 1 }, ...parts })).resolved;

export const randomCell = (resolved, seed = 1) =>
  Float64Array.from({ length: gridOf(resolved).count }, randomNumbers(seed));

/** Q of a batch of cells, on one thread. A native engine goes by the name of its instruction set. */
export function collide(resolved, engineName, ...cells) {
  const grid = gridOf(resolved);
  const arena = new Arena(createArenaMemory(4e7 + (resolved.gas.mixture ? 1.5e9 : 1000 * grid.count)));
  const engine = createEngine(
    ['wasm', 'reference'].includes(engineName)
      ? { engine: engineName }
      : { engine: 'native', instructionSet: engineName },
    arena,
  );
  const operator = problemOf(resolved).collisions.createOperator({
    grid,
    engine,
    arena,
    share: SOLO,
    batchSize: cells.length,
    totals: () => initialTotals(problemOf(resolved)),
  });
  const [sources, targets] = [0, 1].map(() => cells.map(() => arena.shared(cells[0].length)));
  cells.forEach((cell, index) => sources[index].set(cell));
  operator(sources, targets);
  return targets.map((target) => target.slice());
}
