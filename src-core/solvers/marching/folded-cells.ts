/** Between the folded f of a run and the whole one that operators, checkpoints and results have. */
import type { Folding } from '../../phase-space/folding';
import { batchArrays, leading, type OperatorContext } from '../../physics/collisions/operators/context';
import type { BatchOperator } from '../../runtime/engines/engine';
import { split, type Arena } from '../../runtime/threads/arena';
import { fitting } from '../solver';
import type { Register } from './equation';

/** A folding's multiplicities, where an engine can read them. */
export function multiplicitiesIn(arena: Arena, { count, multiplicities }: Folding): Float64Array {
  const weights = arena.own(count);
  weights.set(multiplicities);
  return weights;
}

/** Without symmetries, this is the register's own array. */
export function unfoldRegister({ whole, cells }: Register, folding: Folding): Float64Array {
  if (folding.isWhole) return whole;
  const values = new Float64Array(cells.length * folding.wholeCount);
  split(values, folding.wholeCount).forEach((target, cell) => folding.unfold(cells[cell], target));
  return values;
}

export function restoreRegister({ cells }: Register, folding: Folding, stored?: Float64Array): void {
  const values = fitting(stored, cells.length * folding.wholeCount);
  split(values, folding.wholeCount).forEach((source, cell) => folding.keep(source, cells[cell]));
}

/** An operator for folded cells. Folding its result by the mean restores the symmetry that it may have left out. */
export function onFoldedCells(
  operator: BatchOperator,
  folding: Folding,
  context: OperatorContext,
): BatchOperator {
  if (folding.isWhole) return operator;
  const [wholes, rates] = [
    batchArrays(context, context.grid.count),
    batchArrays(context, context.grid.count),
  ];
  return (sources, targets): void => {
    for (let cell = 0; cell < sources.length; cell++) folding.unfold(sources[cell], wholes[cell]);
    operator(leading(wholes, sources.length), leading(rates, sources.length));
    for (let cell = 0; cell < sources.length; cell++) folding.average(rates[cell], targets[cell]);
  };
}
