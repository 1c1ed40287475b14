/** How far the species of a mixture have moved apart, along a line. */
import { range, sum } from '../../base/arrays';
import { elementOf, lagrangeAt } from '../../base/element';
import type { GradedMesh } from '../../phase-space/graded-mesh';
import type { Measurements } from '../../phase-space/moments';
import { fractionsOf, meanMassOf, speciesOf } from '../../physics/gases/mixture';
import type { Problem } from '../../physics/problem';

/** The weights with which the nodes of a mesh give the integral up to x. */
function weightsUpTo({ edges, order }: GradedMesh, x: number): number[] {
  const { nodes, weights } = elementOf(order);
  return edges.slice(1).flatMap((end, cell) => {
    const width = end - edges[cell];
    const share = Math.max(0, Math.min(1, (x - edges[cell]) / width));
    return range(order).map(
      (own) =>
        share * width * sum(nodes.map((node, at) => weights[at] * lagrangeAt(nodes, share * node)[own])),
    );
  });
}

const integralsOf = (
  { gas }: Problem,
  cells: readonly Measurements[],
  weights: readonly number[],
): number[] =>
  speciesOf(gas).map((species) =>
    sum(cells.map((cell, node) => weights[node] * cell[`number_${species + 1}`])),
  );

const named = (name: string, values: readonly number[]): Measurements =>
  Object.fromEntries(values.map((value, species) => [`${name}_${species + 1}`, value]));

/** Each species' share of the molecules in the right half, less that in the left half. */
export function separations(
  problem: Problem,
  mesh: GradedMesh,
  cells: readonly Measurements[],
): Measurements {
  if (!problem.gas.mixture) return {};
  const [left, whole] = [problem.mesh.lengths[0] / 2, Infinity].map((x) =>
    integralsOf(problem, cells, weightsUpTo(mesh, x)),
  );
  const right = whole.map((all, species) => all - left[species]);
  return named(
    'separation',
    left.map((own, species) => right[species] / sum(right) - own / sum(left)),
  );
}

/** The distance by which each species' rise in a shock trails that of all molecules: the area between the two scaled profiles. */
export function shockLags(problem: Problem, mesh: GradedMesh, cells: readonly Measurements[]): Measurements {
  const { gas, initial } = problem;
  if (!gas.mixture || !initial.front) return {};
  const [upstream, downstream] = initial.front.states;
  const [jump, amounts] = [
    (downstream.density - upstream.density) / meanMassOf(gas, upstream),
    integralsOf(problem, cells, weightsUpTo(mesh, Infinity)),
  ];
  return named(
    'shock_lag',
    fractionsOf(gas, upstream).map((fraction, species) =>
      fraction > 0 ? (sum(amounts) - amounts[species] / fraction) / jump : 0,
    ),
  );
}
