import { InputError, quote } from '../../src-core/base/errors';
import { withChanges } from '../../src-core/base/paths';
import { isSwitchedOn } from '../../src-core/base/schema/fields';
import { problemOf } from '../../src-core/case/assembly';
import { isInSi } from '../../src-core/case/field-tree';
import { placeOf } from '../../src-core/phase-space/mesh';
import type { VelocityGrid } from '../../src-core/phase-space/velocity-grid';
import { initialTotals, isOnGrid } from '../../src-core/physics/problem';
import { Arena, createArenaMemory } from '../../src-core/runtime/threads/arena';
import { SOLO } from '../../src-core/runtime/threads/team';
import { createEngine } from '../solver/engines';
import { prepare } from './execution';
import { checkOptions, sourceOf } from './input';
import type * as Library from './types.js';

/** Stands in for an initial condition that is left out. */
const RESTING_GAS = { type: 'maxwellians', components: [{ density: 1, temperature: 1 }] };

/** The caller does the stepping, so the case gets an end so early that no gas is too stiff for it. */
const BRIEF = 1e-20;

function checkLength(name: string, array: ArrayLike<number>, { count, points }: VelocityGrid): void {
  if (array?.length === count) return;
  throw new InputError(
    name,
    `must be one flat array of ${points.join(' × ')} = ${count} numbers, but has ${array?.length ?? 'none'}.`,
  );
}

export const collisionOperator: typeof Library.collisionOperator = (description, options = {}) => {
  const source = sourceOf(description);
  if (isInSi(source.draft) && !source.draft.initial)
    throw new InputError('initial', 'is required in SI units, since the box is chosen and checked for it.');
  const draft = { ...source.draft, initial: source.draft.initial ?? RESTING_GAS };
  const untimed = withChanges(draft, { 'time.step': null, 'time.outputEvery': null, 'time.end': BRIEF });
  const timed = isSwitchedOn(source.draft.steady) ? draft : untimed;
  const plan = prepare({ ...source, draft: timed }, { ...checkOptions(options, ['engine']), threads: 1 });
  const problem = problemOf(plan.case, plan.file);
  if (!isOnGrid(problem))
    throw new InputError(
      'method.type',
      `${plan.case.method.type} has no operator on a grid. Choose another method, such as fast.`,
    );
  const { velocities: grid, mesh, collisions, initial } = problem;
  const arena = new Arena(createArenaMemory(plan.cost.arenaBytes));
  const engine = createEngine(plan, arena);
  const operator = collisions.createOperator({
    engine,
    arena,
    grid,
    share: SOLO,
    batchSize: 1,
    totals: () => initialTotals(problem),
  });
  const [input, output] = [arena.own(grid.count), arena.own(grid.count)];
  return {
    velocities: grid.axes.map((axis) => axis.slice()),
    shape: [...grid.points],
    volume: grid.volume,
    warnings: plan.warnings.filter(({ key }) => !key?.startsWith('time.')),
    initial() {
      const f = new Float64Array(grid.count);
      initial.fill(grid, f, placeOf(mesh, 0));
      return f;
    },
    evaluate(f, target = new Float64Array(grid.count)) {
      checkLength('f', f, grid);
      checkLength('target', target, grid);
      if (!ArrayBuffer.isView(target))
        throw new InputError('target', 'must be a Float64Array, or be left out.');
      input.set(f);
      if (!Number.isFinite(engine.sumNegative(input))) {
        const index = input.findIndex((value) => !Number.isFinite(value));
        throw new InputError(
          'f',
          `holds ${quote(f[index])} at index ${index}. Every value must be a finite number.`,
        );
      }
      operator([input], [output]);
      if (!Number.isFinite(engine.sumNegative(output)))
        throw new InputError(
          'f',
          'gives no finite Q. It needs a positive density and temperature, within the range of doubles.',
        );
      target.set(output);
      return target;
    },
  };
};
