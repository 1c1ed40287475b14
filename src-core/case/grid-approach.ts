/** f on a grid of velocities, marched in time. */
import { formatNumber } from '../base/number-format';
import { isHomogeneous, type GridProblem } from '../physics/problem';
import { GridSimulation } from '../solvers/marching/grid-simulation';
import { MarchingSolver } from '../solvers/marching/marching-solver';
import { Schedule } from '../solvers/marching/schedule';
import { adviseOn, outlookOf } from './advice';
import type { Approach } from './approach';
import { stepWarnings, truncationWarnings } from './forecast';
import { deviceBatch, gridDemand, subjectOf } from './grid-demand';
import { gridRefinements } from './grid-refinements';
import { checkInitialOnGrid } from './initial-check';
import { TIME_SCHEMES } from './models';
import type { MarchingCase } from './resolved';

function describeGrid(problem: GridProblem, { velocity, method, time }: MarchingCase): string {
  const halfWidths = [velocity.halfWidth].flat().map((value) => formatNumber(value));
  return [
    `${method.type} method`,
    ...(isHomogeneous(problem) ? [] : [`${problem.mesh.cells.join('×')} cells`]),
    `${problem.velocities.points.join('×')} points`,
    `half-width ${halfWidths.join('×')}`,
    ...(problem.collisions.describe?.() ?? []),
    `${TIME_SCHEMES.get(time.scheme).label.split(/[ ,]/)[0]} with Δt ≤ ${formatNumber(time.step)}`,
  ].join(', ');
}

export const gridApproach = (resolved: MarchingCase, problem: GridProblem): Approach => ({
  demand: gridDemand(problem, resolved),
  memoryRemedy: isHomogeneous(problem)
    ? { key: 'velocity.points', text: 'Use fewer points, directions or threads.' }
    : { key: 'space.cells', text: 'Lower it, or velocity.points.' },
  deviceBatch: () => deviceBatch(problem),
  independentRuns: 1,
  forecast() {
    const outlook = outlookOf(resolved, problem);
    const advice = adviseOn(outlook);
    const warnings = [
      ...checkInitialOnGrid(problem, advice),
      ...stepWarnings(outlook, advice),
      ...truncationWarnings(problem.collisions, outlook.contents, advice),
      ...(problem.collisions.warnings?.() ?? []),
    ];
    return { warnings, advice };
  },
  describe: () => describeGrid(problem, resolved),
  refinements: () => gridRefinements(resolved, problem.collisions),
  createSolver(workspace) {
    const { time } = resolved;
    const simulation = new GridSimulation(
      subjectOf(problem, resolved),
      TIME_SCHEMES.get(time.scheme),
      time.step,
      workspace,
    );
    return new MarchingSolver(simulation, new Schedule(time), workspace.arena);
  },
});
