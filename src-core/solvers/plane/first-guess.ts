import { range } from '../../base/arrays';
import type { PlaneMesh } from '../../phase-space/plane-mesh';
import { isImpermeable } from '../../physics/boundaries/boundary';
import { coarsestLayout } from '../../physics/domain/breaks';
import { kindOf } from '../../physics/domain/domain';
import { Layout } from '../../physics/domain/layout';
import { speciesOf } from '../../physics/gases/mixture';
import type { PlaneProblem } from '../../physics/problem';
import type { Field } from '../steady/discretisation';
import { conservedIn, fillWithStates, initialStatesAt } from '../steady/first-guess';

/** `width` is that over which a state that varies along x is averaged. */
export const fillFirstGuess = (
  problem: PlaneProblem,
  field: Field<PlaneMesh>,
  { nodes }: Layout,
  width?: number,
): void =>
  fillWithStates(
    problem,
    field,
    nodes.map(({ position }) => initialStatesAt(problem, position, width)),
  );

/** Each species keeps its mass in each closed region. This numbers those. */
export const reservoirOf = ({ regions }: Layout, species: number, region: number): number =>
  species * regions + region;

export const isClosed = (layout: Layout, region: number): boolean =>
  layout.surfacesAround(region).every((surface) => isImpermeable(kindOf(surface)));

/**
 * The mesh on which an initial condition is summed. Maxwellians vary along x alone, are cheap, and know their mean over a
 * width. Any other f is summed over its velocities at each node.
 */
function samplingOf({ initial, domain }: PlaneProblem): Layout {
  const [pieces, order] = initial.isUniform
    ? [[1, 1], 1]
    : initial.maxwelliansAt
      ? [[256, 1], 1]
      : [[4, 4], 3];
  const divided = (from: number, to: number, count: number): number[] =>
    range(count).map((piece) => to - ((to - from) * (count - 1 - piece)) / count);
  const edges = coarsestLayout(domain).mesh.edges.map((places, axis) => [
    0,
    ...places.slice(1).flatMap((to, index) => divided(places[index], to, pieces[axis])),
  ]);
  return new Layout(domain, { edges, order });
}

/** The mass that each of those starts with. It does not depend on the mesh, and nor do the regions' numbers. */
export function closedMasses(problem: PlaneProblem): Map<number, number> {
  const samples = samplingOf(problem);
  const masses = new Map<number, number>();
  const closed = range(samples.regions).map((region) => isClosed(samples, region));
  samples.nodes.forEach(({ position, weight }, node) => {
    const { region, widths } = samples.cellOf(node);
    if (!closed[region]) return;
    const states = initialStatesAt(problem, position, widths[0]);
    for (const species of speciesOf(problem.gas)) {
      const reservoir = reservoirOf(samples, species, region);
      masses.set(reservoir, (masses.get(reservoir) ?? 0) + weight * conservedIn(problem, species, states)[0]);
    }
  });
  return masses;
}
