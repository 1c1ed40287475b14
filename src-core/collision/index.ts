import type { ResolvedCase } from '../case/resolved';
import type { BatchOperator } from '../engines/engine';
import { balancedGlobally, balancedLocally } from './balance';
import { conserving } from './conserve';
import { createFastOperator } from './fast';
import type { OperatorContext } from './operator';
import { createClassicalOperator } from './classical/classical';
import { createRelaxation, isRelaxationModel } from './relaxation';

const noCollisions: BatchOperator = (_sources, targets) => {
  for (const target of targets) target.fill(0);
};

export function createCollisions(resolved: ResolvedCase, context: OperatorContext): BatchOperator {
  const { gas, method } = resolved;
  if (gas.constant === 0) return noCollisions;
  if (isRelaxationModel(method.type)) return createRelaxation(resolved, context);
  let operator = (method.type === 'classical' ? createClassicalOperator : createFastOperator)(
    resolved,
    context,
  );
  if (method.equilibrium === 'global') operator = balancedGlobally(operator, context.totals(), context);
  else if (method.balanced) operator = balancedLocally(operator, context);
  return method.conserve ? conserving(operator, context.grid) : operator;
}
