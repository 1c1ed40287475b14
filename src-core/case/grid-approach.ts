/** f on a grid of velocities, marched in time. */
import { once } from '../base/memo';
import { formatNumber } from '../base/number-format';
import type { Remedy } from '../base/warnings';
import { diagnosticsFor } from '../diagnostics/catalogue';
import { hasUnlikeMasses } from '../physics/gases/mixture';
import { isHomogeneous, type GridProblem } from '../physics/problem';
import type { Workspace } from '../runtime/workspace';
import { ErrorTally, type Variation } from '../solvers/marching/error-tally';
import { EstimatingSolver } from '../solvers/marching/estimating-solver';
import { GridSimulation } from '../solvers/marching/grid-simulation';
import { MarchingSolver, type March } from '../solvers/marching/marching-solver';
import { Schedule } from '../solvers/marching/schedule';
import type { Solver } from '../solvers/solver';
import type { Approach } from './approach';
import { forecastOf } from './forecast';
import { demandTogether, deviceBatch, gridDemand, subjectOf } from './grid-demand';
import { gridRefinements } from './grid-refinements';
import { TIME_SCHEMES } from './models';
import type { MarchingCase } from './resolved';
import { secondSolutionsOf, type Solution } from './second-solutions';

function describeGrid(problem: GridProblem, { velocity, method, time, accuracy }: MarchingCase): string {
  const halfWidths = [velocity.halfWidth].flat().map((value) => formatNumber(value));
  return [
    ...(accuracy === undefined ? [] : [`accuracy ${formatNumber(accuracy)}`]),
    `${method.type} method`,
    ...(isHomogeneous(problem) ? [] : [`${problem.mesh.cells.join('×')} cells`]),
    `${problem.velocities.points.join('×')} points`,
    `half-width ${halfWidths.join('×')}`,
    ...(problem.collisions.describe?.() ?? []),
    `${TIME_SCHEMES.get(time.scheme).label.split(/[ ,]/)[0]} with Δt ≤ ${formatNumber(time.step)}`,
  ].join(', ');
}

/** A controlled step stays above this share of the largest. With cells, fronts would otherwise drive it down for ever. */
const SHORTEST_STEP = { homogeneous: 1e-9, flow: 1e-2 };

function marchOf({ resolved, problem }: Solution, workspace: Workspace): March {
  const { time } = resolved;
  const scheme = TIME_SCHEMES.get(time.scheme);
  const longest = Math.min(time.step, time.outputEvery);
  // A scheme that takes Q at times of its own controls those itself.
  const stepGoal =
    time.tolerance === undefined || scheme.collisionCount
      ? undefined
      : {
          tolerance: time.tolerance,
          order: scheme.order,
          longest,
          shortest: longest * SHORTEST_STEP[isHomogeneous(problem) ? 'homogeneous' : 'flow'],
          duration: time.end,
          mayStall: scheme.isStiff && !isHomogeneous(problem),
        };
  const step = { largest: time.step, isControlled: stepGoal !== undefined, tolerance: time.tolerance };
  return {
    simulation: new GridSimulation(subjectOf(problem, resolved), scheme, step, workspace),
    schedule: new Schedule(time),
    stepGoal,
  };
}

function solverOf(main: Solution, seconds: readonly (Solution & Variation)[], workspace: Workspace): Solver {
  const { resolved, problem } = main;
  const all = [main, ...seconds];
  const solvers = MarchingSolver.forEach(
    all.map((each) => marchOf(each, workspace)),
    workspace.arena,
  );
  if (resolved.accuracy === undefined) return solvers[0];
  const subject = subjectOf(problem, resolved);
  return new EstimatingSolver(
    solvers.map((solver, index) => ({ solver, problem: all[index].problem })),
    diagnosticsFor(subject).flatMap((diagnostic) => (diagnostic.isCheck ? [] : diagnostic.columns(subject))),
    new ErrorTally(problem, seconds, resolved.accuracy, subject.seeksSteadyState),
  );
}

function memoryRemedyOf({ resolved, problem }: Solution): Remedy {
  // Most of the memory is then the tables of the products.
  if (resolved.accuracy !== undefined && hasUnlikeMasses(problem.gas))
    return {
      key: 'accuracy',
      text: 'Each of its second solutions has tables of its own. Remove it, and measure the errors with "boltzmann converge"; or for a settled flow, use steady.',
    };
  return isHomogeneous(problem)
    ? { key: 'velocity.points', text: 'Use fewer points, directions or threads.' }
    : { key: 'space.cells', text: 'Lower it, or velocity.points.' };
}

export function gridApproach(resolved: MarchingCase, problem: GridProblem): Approach {
  const main = { resolved, problem };
  const seconds = once(() => secondSolutionsOf(main));
  const demands = once(() => [main, ...seconds()].map((each) => gridDemand(each.problem, each.resolved)));
  return {
    demand: (engine) => demandTogether(demands().map((demand) => demand(engine))),
    memoryRemedy: memoryRemedyOf(main),
    deviceBatch: () => (resolved.accuracy === undefined ? deviceBatch(problem) : 0),
    independentRuns: 1,
    forecast: () => forecastOf(resolved, problem),
    describe: () => describeGrid(problem, resolved),
    refinements: () => gridRefinements(resolved, problem),
    createSolver: (workspace) => solverOf(main, seconds(), workspace),
  };
}
