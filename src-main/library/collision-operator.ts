import { product, repeat } from '../../src-core/base/arrays';
import { InputError, quote } from '../../src-core/base/errors';
import { valueAt, withChanges, type Draft } from '../../src-core/base/paths';
import { isSwitchedOn } from '../../src-core/base/schema/fields';
import { problemOf } from '../../src-core/case/assembly';
import { isInSi } from '../../src-core/case/field-tree';
import { placeOf } from '../../src-core/phase-space/mesh';
import { startsOf } from '../../src-core/physics/initial/by-species';
import { scaleByMasses, speciesAxisOf } from '../../src-core/physics/molecules';
import { initialTotals, isOnGrid } from '../../src-core/physics/problem';
import { Arena, createArenaMemory, split } from '../../src-core/runtime/threads/arena';
import { SOLO } from '../../src-core/runtime/threads/team';
import { createEngine } from '../solver/engines';
import { prepare } from './execution';
import { checkOptions, sourceOf } from './input';
import type * as Library from './types.js';

/** Stands in for an initial condition that is left out. A mixture has as much of each species. */
function restingGas(draft: Draft): Draft {
  const mixture = valueAt(draft, ['gas', 'mixture']);
  const shares = Array.isArray(mixture) && { fractions: repeat(1 / mixture.length, mixture.length) };
  return { type: 'maxwellians', components: [{ density: 1, temperature: 1, ...shares }] };
}

/** The caller does the stepping, so the case gets an end so early that no gas is too stiff for it. */
const BRIEF = 1e-20;

function checkLength(name: string, array: ArrayLike<number>, shape: readonly number[]): void {
  const count = product(shape);
  if (array?.length === count) return;
  throw new InputError(
    name,
    `must be one flat array of ${shape.join(' × ')} = ${count} numbers, but has ${array?.length ?? 'none'}.`,
  );
}

export const collisionOperator: typeof Library.collisionOperator = (description, options = {}) => {
  const source = sourceOf(description);
  if (isInSi(source.draft) && !source.draft.initial)
    throw new InputError('initial', 'is required in SI units, since the box is chosen and checked for it.');
  const draft = { ...source.draft, initial: source.draft.initial ?? restingGas(source.draft) };
  const untimed = withChanges(draft, { 'time.step': null, 'time.outputEvery': null, 'time.end': BRIEF });
  const timed = isSwitchedOn(source.draft.steady) ? draft : untimed;
  const plan = prepare({ ...source, draft: timed }, { ...checkOptions(options, ['engine']), threads: 1 });
  const problem = problemOf(plan.case, plan.file);
  if (!isOnGrid(problem))
    throw new InputError(
      'method.type',
      `${plan.case.method.type} has no operator on a grid. Choose another method, such as fast.`,
    );
  const { velocities: grid, mesh, collisions, initial, gas } = problem;
  const shape = [...speciesAxisOf(gas), ...grid.points];
  const count = product(shape);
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
  const [input, output] = [arena.own(count), arena.own(count)];
  return {
    velocities: grid.axes.map((axis) => axis.slice()),
    shape: [...shape],
    volume: grid.volume,
    warnings: plan.warnings.filter(({ key }) => !key?.startsWith('time.')),
    initial() {
      const f = new Float64Array(count);
      split(f, grid.count).forEach((part, species) =>
        startsOf(initial)[species].fill(grid, part, placeOf(mesh, 0)),
      );
      return scaleByMasses(gas, f, grid.count, -1);
    },
    evaluate(f, target = new Float64Array(count)) {
      checkLength('f', f, shape);
      checkLength('target', target, shape);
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
      operator([scaleByMasses(gas, input, grid.count, 1)], [output]);
      if (!Number.isFinite(engine.sumNegative(output)))
        throw new InputError(
          'f',
          'gives no finite Q. It needs a positive density and temperature, within the range of doubles.',
        );
      target.set(scaleByMasses(gas, output, grid.count, -1));
      return target;
    },
  };
};
