import type { Folding } from '../../../phase-space/folding';
import type { BatchOperator, SplitOperator } from '../../../runtime/engines/engine';
import { batchArrays, leading, type OperatorContext } from './context';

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

/** Restores the symmetry of the gain and the frequency, on the whole grid. */
export function symmetrised(split: SplitOperator, folding: Folding): SplitOperator {
  if (folding.isWhole) return split;
  const folded = new Float64Array(folding.count);
  return (f, gain, frequency) => {
    split(f, gain, frequency);
    for (const values of [gain, frequency]) {
      folding.average(values, folded);
      folding.unfold(folded, values);
    }
  };
}
