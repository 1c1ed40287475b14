/** The steady state, by iteration. */
import { product, sum } from '../base/arrays';
import { InputError } from '../base/errors';
import { formatNumber } from '../base/number-format';
import { hasDomain, type GridProblem, type Problem } from '../physics/problem';
import { ENGINES, type EngineTraits } from '../runtime/engines/catalogue';
import { planeForm } from '../solvers/plane/plane-form';
import type { Discretisation, Ladder } from '../solvers/steady/discretisation';
import { firstChoice } from '../solvers/steady/envelope';
import { lineForm } from '../solvers/steady/line-form';
import { SteadySolver, USUAL_ITERATIONS } from '../solvers/steady/steady-solver';
import type { Approach, Demand } from './approach';
import { ladderOf } from './ladder';
import { lineMeshing, MOST_NODES_IN_SPACE } from './line-meshing';
import type { Meshing } from './meshing';
import { PLANE_MEMORY_REMEDY, planeMeshingOf, tooManyNodes } from './plane-meshing';
import type { SteadyCase } from './resolved';
import { checkNodalProblem, noSteadyState } from './steady-conflicts';

/** So many steps of every aspect are allowed for when memory is reserved. Only what is used counts against the machine. */
const RESERVED_LEVELS = 2;

/**
 * The time of a usual run, over that without refinement. The starting settings suit slow flows of hard spheres. Heat that is
 * carried along a channel, a force, a shock and a softer kernel mostly need one more step of the collision grid or the cells.
 * A mixture starts finer.
 */
function usualRefinement({ gradient, acceleration, initial, gas, collisions }: GridProblem): number {
  if (!collisions.isBoltzmann || gas.mixture) return 1;
  if (gradient?.temperature) return 2.6;
  return acceleration.some(Boolean) || gas.exponent !== 1 ? 2 : initial.front ? 1.4 : 1;
}

function demandOf(resolved: SteadyCase, problem: GridProblem, engine: EngineTraits): Demand {
  const meshing = hasDomain(problem) ? planeMeshingOf(resolved, problem) : lineMeshing(problem);
  const ladder = ladderOf<unknown>({ resolved, problem, meshing }, engine);
  const choice = firstChoice(ladder, problem);
  const first = ladder.discretise(choice);
  if (!first)
    throw problem.domain
      ? tooManyNodes()
      : new InputError(
          'space.cells',
          `times space.order must be at most ${MOST_NODES_IN_SPACE} with steady. About ten cells suffice; leave it out to have them chosen.`,
        );
  const seconds = ladder.aspects.flatMap(
    ({ key }) => ladder.discretise({ ...choice, variation: { key, step: 1 } }) ?? first,
  );
  const largest = (bytes: (each: Discretisation<unknown>) => number): number =>
    Math.max(...[first, ...seconds].map(bytes));
  const { places } = first;
  const [sharedBytes, threadBytes] = [
    largest((each) => each.sharedBytes),
    largest((each) => each.threadBytes),
  ];
  const refinement = usualRefinement(problem);
  const unrefined =
    USUAL_ITERATIONS.main * first.seconds +
    USUAL_ITERATIONS.second * sum(seconds.map((each) => each.seconds));
  const nodes = product(first.geometry.rules.map((rule) => rule.nodes.length));
  return {
    steps: USUAL_ITERATIONS.main + USUAL_ITERATIONS.second * seconds.length,
    seconds: refinement * unrefined,
    mostSeconds: 4 * unrefined,
    parts: places,
    tableBytes: 0,
    sharedBytes,
    threadBytes,
    growth: 3 ** RESERVED_LEVELS,
    heapBytes: problem.domain ? 1e4 * places : 8 * (6 * places) ** 2,
    resultBytes: (1.5 * refinement - 1) * sharedBytes + 24 * places * problem.velocities.count,
    diskBytes: 8.4 * places * Math.sqrt(refinement) * (problem.velocities.count + nodes),
  };
}

export function steadyApproach(resolved: SteadyCase, anyProblem: Problem): Approach {
  const problem = anyProblem as GridProblem;
  return {
    demand(engine) {
      checkNodalProblem(anyProblem, resolved);
      return demandOf(resolved, problem, engine);
    },
    memoryRemedy: problem.domain
      ? PLANE_MEMORY_REMEDY
      : { key: 'velocity.nodes', text: 'Lower it or space.cells, or ask for less accuracy.' },
    deviceBatch: () => 0,
    independentRuns: 1,
    forecast: () => ({ warnings: [noSteadyState(problem) ?? []].flat() }),
    describe: () =>
      `steady state to an accuracy of ${formatNumber(resolved.accuracy)}, ${resolved.method.type} method`,
    refinements() {
      throw new InputError(
        'steady',
        'already refines each setting in turn, and gives every result its error. For a finer solution, lower accuracy.',
      );
    },
    createSolver(workspace, { engine, cost }) {
      const { accuracy, steady } = resolved;
      const goal = {
        accuracy,
        iterations: steady.iterations,
        isPossible: !noSteadyState(problem),
        bytes: cost.arenaBytes - 5e5,
      };
      const ladder = <Mesh>(meshing: Meshing<Mesh>): Ladder<Mesh> =>
        ladderOf({ resolved, problem, meshing }, ENGINES[engine]);
      return hasDomain(problem)
        ? new SteadySolver(
            problem,
            planeForm(problem),
            ladder(planeMeshingOf(resolved, problem)),
            goal,
            workspace,
          )
        : new SteadySolver(problem, lineForm(problem), ladder(lineMeshing(problem)), goal, workspace);
    },
  };
}
