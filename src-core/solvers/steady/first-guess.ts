import { range, repeat } from '../../base/arrays';
import { conservedOf, totalOf } from '../../phase-space/conserved';
import { nodesOf } from '../../phase-space/graded-mesh';
import { Maxwellian, type FluidState } from '../../phase-space/maxwellian';
import { speciesOf, speciesStates } from '../../physics/gases/mixture';
import { surveyedStates } from '../../physics/initial/by-species';
import type { Problem } from '../../physics/problem';
import { split } from '../../runtime/threads/arena';
import { totalsOf } from './conservation';
import type { Field } from './discretisation';
import { restingState } from './drive';
import { speciesFields } from './species-nodes';
import { gridOfNodes } from '../../phase-space/velocity-nodes';

/** The places at which an initial condition that varies is summed. */
const SAMPLES = 128;

/** The initial f at a place, as a sum of Maxwellians. */
export function initialStatesAt(problem: Problem, position: readonly number[], width?: number): FluidState[] {
  const { gas, initial, velocities, gradient } = problem;
  if (gradient) return [restingState(problem)];
  // Only a file is read by its index, and a steady flow takes none.
  const place = { index: 0, position, width };
  return (
    initial.maxwelliansAt?.(place) ??
    (initial.isUniform ? initial.typicalStates : surveyedStates(gas, initial, velocities, [place]))
  );
}

const initialStates = (problem: Problem, places: readonly number[]): FluidState[][] =>
  places.map((x) => initialStatesAt(problem, [x]));

/** Gives each node of a field a sum of Maxwellians. */
export function fillWithStates(
  { gas }: Problem,
  field: Field<unknown>,
  statesByNode: readonly FluidState[][],
): void {
  speciesFields(field).forEach(({ geometry, values }, species) => {
    const nodes = gridOfNodes(geometry.rules);
    const [maxwellian, part] = [new Maxwellian(nodes), new Float64Array(nodes.count)];
    split(values.fill(0), nodes.count).forEach((f, node) => {
      for (const state of statesByNode[node]) {
        maxwellian.set(speciesStates(gas, state)[species]).fill(part);
        for (let point = 0; point < part.length; point++) f[point] += part[point];
      }
    });
  });
}

export const fillFirstGuess = (problem: Problem, field: Field): void =>
  fillWithStates(problem, field, initialStates(problem, nodesOf(field.geometry.mesh).nodes));

/** The mass, momenta and energy that one species has in a sum of Maxwellians. */
export const conservedIn = ({ gas }: Problem, species: number, states: readonly FluidState[]): Float64Array =>
  totalOf(states.map((state) => Float64Array.from(conservedOf(speciesStates(gas, state)[species]))));

/** Those of each species in the initial condition. They do not depend on the mesh. */
export function startingTotals(problem: Problem): number[][] {
  const { gas, initial, mesh, acceleration } = problem;
  const [length] = mesh.lengths;
  const places = {
    nodes: range(SAMPLES).map((index) => ((index + 0.5) * length) / SAMPLES),
    weights: repeat(length / SAMPLES, SAMPLES),
  };
  const sampled = initialStates(problem, places.nodes);
  return speciesOf(gas).map((species) => {
    const densities = sampled.map((states) => conservedIn(problem, species, states));
    const [plain, withPotential] = [0, acceleration[0]].map((along) => totalsOf(densities, places, along));
    // Sums of Maxwellians know their totals exactly, which samples would miss at a jump.
    const exact = initial.maxwelliansAt
      ? [...conservedIn(problem, species, initial.typicalStates)].map((value) => value * length)
      : plain;
    return exact.map((total, moment) => total + withPotential[moment] - plain[moment]);
  });
}
