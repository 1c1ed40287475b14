import { range } from '../../../base/arrays';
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

/** Past this, the departure is itself rounding. */
const MOST_MAGNIFICATION = 1e12;

/**
 * The same, for an operator that rounds coarsely. Q is quadratic, so with g = f − M and h = (f + M)/2,
 * Q(f) − Q(M) = [Q(h + sg) − Q(h − sg)]/2s for any s. A large s makes the rounding a share of g, and not of f.
 */
export function balancedFinely(operator: BatchOperator, context: OperatorContext): BatchOperator {
  const { grid, engine } = context;
  const maxwellian = new Maxwellian(grid);
  const [above, below, residues] = range(3).map(() => batchArrays(context, grid.count));
  const magnifications = new Float64Array(context.batchSize);
  return (sources, targets): void => {
    sources.forEach((f, cell) => {
      const [departure, equilibrium] = [above[cell], below[cell]];
      maxwellian.fit(f).fill(equilibrium);
      engine.combine(departure, 1, f, -1, equilibrium, 0, f);
      const share = (engine.sumNegative(departure) * grid.volume) / maxwellian.density;
      const s = (magnifications[cell] = Math.min(MOST_MAGNIFICATION, Math.max(0.5, 0.1 / Math.abs(share))));
      engine.combine(below[cell], 1, equilibrium, 0.5 - s, departure, 0, f);
      engine.combine(above[cell], 1, below[cell], 2 * s, departure, 0, f);
    });
    operator(leading(below, sources.length), residues);
    operator(leading(above, sources.length), targets);
    for (let cell = 0; cell < sources.length; cell++) {
      const weight = 1 / (2 * magnifications[cell]);
      engine.combine(targets[cell], weight, targets[cell], -weight, residues[cell], 0, residues[cell]);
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
