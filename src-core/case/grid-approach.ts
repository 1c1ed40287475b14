/** f on a grid of velocities, marched in time. */
import { product, sum } from '../base/arrays';
import { formatNumber } from '../base/number-format';
import { diagnosticsFor } from '../diagnostics/catalogue';
import type { Subject } from '../diagnostics/diagnostic';
import { isHomogeneous, type GridProblem } from '../physics/problem';
import type { EngineTraits } from '../runtime/engines/catalogue';
import { MOST_TEXELS } from '../runtime/engines/gpu/kernel-sources';
import { GridSimulation } from '../solvers/marching/grid-simulation';
import { MarchingSolver } from '../solvers/marching/marching-solver';
import { Schedule } from '../solvers/marching/schedule';
import { splitsCells } from '../solvers/marching/time-scheme';
import { adviseOn, outlookOf } from './advice';
import type { Approach, Demand } from './approach';
import { stepWarnings, truncationWarnings } from './forecast';
import { gridRefinements } from './grid-refinements';
import { checkInitialOnGrid } from './initial-check';
import { TIME_SCHEMES } from './models';
import type { MarchingCase } from './resolved';

/** Below this much work between two barriers, another thread costs more than it brings. */
const LEAST_SECONDS_PER_THREAD = 1e-4;

const subjectOf = (problem: GridProblem, { time }: MarchingCase): Subject => ({
  problem,
  seeksSteadyState: time.steady !== undefined,
});

function deviceBatch({ collisions, mesh }: GridProblem): number {
  const sum = collisions.productSum?.();
  const fitting = sum ? MOST_TEXELS / product(sum.points) : 0;
  return !sum || fitting < 1
    ? 0
    : Math.min(mesh.count, Math.max(1, Math.floor(fitting / (sum.terms.length + 1))));
}

function demandOf(problem: GridProblem, resolved: MarchingCase, engine: EngineTraits): Demand {
  const { mesh, velocities, collisions, terms } = problem;
  const { count } = velocities;
  const { steps, intervals } = new Schedule(resolved.time);
  const scheme = TIME_SCHEMES.get(resolved.time.scheme);
  const work = collisions.workload(engine);
  const perPoint = (parts: readonly { secondsPerPoint: number }[]): number =>
    sum(parts.map((part) => part.secondsPerPoint));
  const stageSeconds = mesh.count * (work.seconds + count * perPoint([scheme.cost, ...terms]));
  const outputSeconds = mesh.count * count * perPoint(diagnosticsFor(subjectOf(problem, resolved)));
  return {
    steps,
    seconds: steps * scheme.cost.evaluations * stageSeconds + intervals * outputSeconds,
    parts: Math.min(
      splitsCells(problem, scheme) ? mesh.count : work.parts,
      stageSeconds / LEAST_SECONDS_PER_THREAD,
    ),
    tableBytes: work.tableBytes,
    sharedBytes: work.sharedBytes + mesh.count * (8 * count * (scheme.cost.registers + 1) + 512),
    // A spectrum, the transform's scratch, partial sums and the diagnostics' arrays.
    threadBytes: (engine.onDevice ? deviceBatch(problem) + 1 : 1) * (work.threadBytes + 300 * count) + 5e6,
    heapBytes: work.heapBytes + 2000 * mesh.count,
    resultBytes: 32 * count * mesh.count,
  };
}

function describeGrid(problem: GridProblem, { velocity, method, time }: MarchingCase): string {
  const halfWidths = [velocity.halfWidth].flat().map((value) => formatNumber(value));
  return [
    `${method.type} method`,
    ...(isHomogeneous(problem) ? [] : [`${problem.mesh.cells.join('×')} cells`]),
    `${problem.velocities.points.join('×')} points`,
    `half-width ${halfWidths.join('×')}`,
    ...(problem.collisions.describe?.() ?? []),
    `${time.scheme.toUpperCase()} with Δt ≤ ${formatNumber(time.step)}`,
  ].join(', ');
}

export const gridApproach = (resolved: MarchingCase, problem: GridProblem): Approach => ({
  demand: (engine) => demandOf(problem, resolved, engine),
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
