import { range, repeat } from '../../base/arrays';
import { conservedOf } from '../../phase-space/conserved';
import { nodesOf } from '../../phase-space/graded-mesh';
import { Maxwellian, mergeStates, type FluidState } from '../../phase-space/maxwellian';
import { gridOfNodes } from '../../phase-space/velocity-nodes';
import { survey } from '../../physics/initial/tabulated';
import type { Problem } from '../../physics/problem';
import { split } from '../../runtime/threads/arena';
import { totalsOf } from './conservation';
import type { Field } from './discretisation';
import { restingState } from './drive';

/** The places at which an initial condition that varies is summed. */
const SAMPLES = 128;

/** The initial f at a place, as a sum of Maxwellians. */
export function initialStatesAt(problem: Problem, position: readonly number[], width?: number): FluidState[] {
  const { initial, velocities, gradient } = problem;
  if (gradient) return [restingState(problem)];
  // Only a file is read by its index, and a steady flow takes none.
  const place = { index: 0, position, width };
  return (
    initial.maxwelliansAt?.(place) ??
    (initial.isUniform ? initial : survey(velocities, [place], initial.fill)).typicalStates
  );
}

const initialStates = (problem: Problem, places: readonly number[]): FluidState[][] =>
  places.map((x) => initialStatesAt(problem, [x]));

export function fillFirstGuess(problem: Problem, { geometry, values }: Field): void {
  const nodes = gridOfNodes(geometry.rules);
  const [maxwellian, part] = [new Maxwellian(nodes), new Float64Array(nodes.count)];
  const rows = split(values.fill(0), nodes.count);
  initialStates(problem, nodesOf(geometry.mesh).nodes).forEach((states, node) => {
    for (const state of states) {
      maxwellian.set(state).fill(part);
      for (let point = 0; point < part.length; point++) rows[node][point] += part[point];
    }
  });
}

/** The mass, momenta and energy of the initial condition. They do not depend on the mesh. */
export function startingTotals(problem: Problem): number[] {
  const { initial, mesh, acceleration } = problem;
  const [length] = mesh.lengths;
  const places = {
    nodes: range(SAMPLES).map((index) => ((index + 0.5) * length) / SAMPLES),
    weights: repeat(length / SAMPLES, SAMPLES),
  };
  const densities = initialStates(problem, places.nodes).map((states) => conservedOf(mergeStates(states)));
  const [plain, withPotential] = [0, acceleration[0]].map((along) => totalsOf(densities, places, along));
  // Sums of Maxwellians know their totals exactly, which samples would miss at a jump.
  const exact = initial.maxwelliansAt
    ? conservedOf(mergeStates(initial.typicalStates)).map((value) => value * length)
    : plain;
  return exact.map((total, moment) => total + withPotential[moment] - plain[moment]);
}
