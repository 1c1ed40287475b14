/** Between the folded f of a run and the whole one that operators, checkpoints and results have. */
import type { FoldedStack } from '../../phase-space/folded-stack';
import { batchArrays, leading, type OperatorContext } from '../../physics/collisions/operators/context';
import { overallComposition } from '../../physics/presence';
import type { Problem } from '../../physics/problem';
import type { BatchOperator } from '../../runtime/engines/engine';
import { split, type Arena } from '../../runtime/threads/arena';
import { fitting } from '../solver';
import type { Register } from './equation';

/** A folding's multiplicities, where an engine can read them. Each species is weighed by its own mass, so that a trace of one is not overlooked. */
export function multiplicitiesIn(arena: Arena, stack: FoldedStack, problem: Problem): Float64Array {
  const [weights, shares] = [arena.own(stack.count), overallComposition(problem)];
  const present = shares.filter((share) => share > 0).length;
  shares.forEach((share, species) =>
    stack
      .partOf(weights, species)
      .set(stack.folding.multiplicities.map((multiplicity) => multiplicity / (present * share || 1))),
  );
  return weights;
}

/** Without symmetries, this is the register's own array. */
export function unfoldRegister({ whole, cells }: Register, folding: FoldedStack): Float64Array {
  if (folding.isWhole) return whole;
  const values = new Float64Array(cells.length * folding.wholeCount);
  split(values, folding.wholeCount).forEach((target, cell) => folding.unfold(cells[cell], target));
  return values;
}

export function restoreRegister({ cells }: Register, folding: FoldedStack, stored?: Float64Array): void {
  const values = fitting(stored, cells.length * folding.wholeCount);
  split(values, folding.wholeCount).forEach((source, cell) => folding.keep(source, cells[cell]));
}

/** An operator for folded cells. Folding its result by the mean restores the symmetry that it may have left out. */
export function onFoldedCells(
  operator: BatchOperator,
  folding: FoldedStack,
  context: OperatorContext,
): BatchOperator {
  if (folding.isWhole) return operator;
  const [wholes, rates] = [
    batchArrays(context, folding.wholeCount),
    batchArrays(context, folding.wholeCount),
  ];
  return (sources, targets): void => {
    for (let cell = 0; cell < sources.length; cell++) folding.unfold(sources[cell], wholes[cell]);
    operator(leading(wholes, sources.length), leading(rates, sources.length));
    for (let cell = 0; cell < sources.length; cell++) folding.average(rates[cell], targets[cell]);
  };
}
