import { Maxwellian, type FluidState } from '../../../phase-space/maxwellian';
import type { BatchOperator } from '../../../runtime/engines/engine';
import { batchArrays, leading, type OperatorContext } from './context';

/** Q(f) − Q(M), for the Maxwellian M with the moments of f. The exact Q(M) is zero; the discrete one heats slowly. */
export function balancedLocally(operator: BatchOperator, context: OperatorContext): BatchOperator {
  const { grid, engine } = context;
  const maxwellian = new Maxwellian(grid);
  const [equilibria, residues] = [batchArrays(context, grid.count), batchArrays(context, grid.count)];
  return (sources, targets): void => {
    for (let cell = 0; cell < sources.length; cell++) maxwellian.fit(sources[cell]).fill(equilibria[cell]);
    operator(leading(equilibria, sources.length), residues);
    operator(sources, targets);
    for (let cell = 0; cell < sources.length; cell++) {
      engine.combine(targets[cell], 1, targets[cell], -1, residues[cell], 0, residues[cell]);
    }
  };
}

/** Q(f) − Q(M) for one fixed Maxwellian. It costs nothing, and serves while the gas stays near that state. */
export function balancedGlobally(
  operator: BatchOperator,
  state: FluidState,
  { grid, engine, arena }: OperatorContext,
): BatchOperator {
  const [equilibrium, residue] = [arena.own(grid.count), arena.own(grid.count)];
  new Maxwellian(grid).set(state).fill(equilibrium);
  operator([equilibrium], [residue]);
  return (sources, targets): void => {
    operator(sources, targets);
    for (let cell = 0; cell < sources.length; cell++)
      engine.combine(targets[cell], 1, targets[cell], -1, residue, 0, residue);
  };
}
