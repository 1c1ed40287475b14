import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { SpeciesOperator } from '../../physics/collisions/operators/context';
import { lightestOf } from '../../physics/gases/mixture';
import type { GridProblem } from '../../physics/problem';
import type { Workspace } from '../../runtime/workspace';
import type { Discretisation } from './discretisation';
import { flowSymmetries } from './drive';

/** Q on the nodes of each species of a discretisation. Every thread calls this together. */
export function nodeOperatorOf(
  problem: GridProblem,
  { collisions, boxTemperature, leastTemperatures }: Discretisation<unknown>,
  grids: readonly VelocityGrid[],
  workspace: Workspace,
): SpeciesOperator {
  if (!collisions.createNodeOperator) throw new Error('This collision model has no steady form.');
  const species = grids.map((nodes, index) => ({ nodes, leastTemperature: leastTemperatures[index] }));
  const symmetries = flowSymmetries({ ...problem, collisions });
  const context = { ...workspace, ...species[lightestOf(problem.gas)], boxTemperature, symmetries };
  if (collisions.createSpeciesOperator) return collisions.createSpeciesOperator({ ...context, species });
  const collide = collisions.createNodeOperator(context);
  return (f, { maxwellians }, rates, frequencies) =>
    f.forEach((own, index) => collide(own, maxwellians[index], rates[index], frequencies[index]));
}
