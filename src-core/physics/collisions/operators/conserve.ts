import { InvariantProjection } from '../../../phase-space/invariants';
import { Maxwellian } from '../../../phase-space/maxwellian';
import type { VelocityGrid } from '../../../phase-space/velocity-grid';
import type { BatchOperator } from '../../../runtime/engines/engine';

/** The projection is linear in the rate, so each thread can apply it to its own partial sum. */
export function conserving(operator: BatchOperator, grid: VelocityGrid): BatchOperator {
  const [projection, maxwellian] = [new InvariantProjection(grid), new Maxwellian(grid)];
  return (sources, targets): void => {
    operator(sources, targets);
    for (let cell = 0; cell < sources.length; cell++)
      projection.remove(targets[cell], maxwellian.fit(sources[cell]));
  };
}
