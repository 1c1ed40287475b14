import type { ResolvedCase } from '../case/resolved';
import type { BatchOperator } from '../engines/engine';
import { balancedGlobally, balancedLocally } from './balance';
import { conserving } from './conserve';
import { createFastOperator } from './fast';
import type { OperatorContext } from './operator';
import { createClassicalOperator } from './classical/classical';
import type { FluidState } from '../velocity/maxwellian';

const noCollisions: BatchOperator = (_sources, targets) => {
  for (const target of targets) target.fill(0);
};

/** `totals` gives the state of the whole gas. All threads ask for it together, and only if the method needs it. */
export function createCollisions(
  resolved: ResolvedCase,
  context: OperatorContext,
  totals: () => FluidState,
): BatchOperator {
  const { gas, method } = resolved;
  if (gas.constant === 0) return noCollisions;
  let operator = (method.type === 'classical' ? createClassicalOperator : createFastOperator)(
    resolved,
    context,
  );
  if (method.equilibrium === 'global') operator = balancedGlobally(operator, totals(), context);
  else if (method.balanced) operator = balancedLocally(operator, context);
  return method.conserve ? conserving(operator, context.grid) : operator;
}
