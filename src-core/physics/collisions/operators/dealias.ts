import type { BatchOperator } from '../../../runtime/engines/engine';
import { batchArrays, leading, type OperatorContext } from './context';
import { Padding } from './padding';

/** Interpolates f to the padded grid, applies `operator` there, and keeps the modes of the coarse grid. */
export function dealiased(operator: BatchOperator, context: OperatorContext): BatchOperator {
  const padding = new Padding(context);
  const modes = context.arena.own(context.grid.count);
  const [fineSources, fineTargets] = [
    batchArrays(context, padding.count),
    batchArrays(context, padding.count),
  ];
  return (sources, targets): void => {
    for (let cell = 0; cell < sources.length; cell++) {
      padding.transform(sources[cell], modes);
      padding.expand(modes, fineSources[cell]);
    }
    operator(leading(fineSources, sources.length), fineTargets);
    for (let cell = 0; cell < sources.length; cell++) {
      padding.restrict(fineTargets[cell], modes);
      padding.transform(modes, targets[cell]);
    }
  };
}
