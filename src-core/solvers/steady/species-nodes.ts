/**
 * Each species of a mixture has the same nodes in velocity, but for a factor 1/√m. So all have as many, and one temperature is
 * as well resolved in each. The nodes are laid out as the lightest species has them.
 */
import type { FluidState } from '../../phase-space/maxwellian';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import { gridOfNodes } from '../../phase-space/velocity-nodes';
import type { Gas } from '../../physics/gases/gas';
import { hasUnlikeMasses, lightestOf, pureStates, stretchesOf } from '../../physics/gases/mixture';
import { split } from '../../runtime/threads/arena';
import type { Field, Geometry } from './discretisation';

/** The Maxwellians that those nodes must hold for some states. On its nodes a heavy species drifts faster. */
export function onNodes(gas: Gas, states: readonly FluidState[]): FluidState[] {
  const least = Math.min(...stretchesOf(gas));
  return states.flatMap((state) => {
    const light = pureStates(gas, state)[lightestOf(gas)];
    return hasUnlikeMasses(gas)
      ? [light, { ...light, velocity: light.velocity.map((speed) => speed / least) }]
      : light;
  });
}

/** One of those, on the nodes of another species. */
export const stretchedState = (
  { density, velocity, temperature }: FluidState,
  stretch: number,
): FluidState => ({
  density: density / stretch ** 2,
  velocity: velocity.map((speed) => stretch * speed),
  temperature: stretch ** 2 * temperature,
});

export const speciesGeometries = <Mesh>({ mesh, rules, stretches = [1] }: Geometry<Mesh>): Geometry<Mesh>[] =>
  stretches.map((stretch) => ({
    mesh,
    rules: rules.map((rule) => ({
      ...rule,
      nodes: rule.nodes.map((speed) => stretch * speed),
      weights: rule.weights.map((weight) => stretch * weight),
    })),
  }));

export const speciesGrids = (geometry: Geometry<unknown>): VelocityGrid[] =>
  speciesGeometries(geometry).map(({ rules }) => gridOfNodes(rules));

/** Each as the field of a single gas. */
export function speciesFields<Mesh>({ geometry, values }: Field<Mesh>): Field<Mesh>[] {
  const geometries = speciesGeometries(geometry);
  return split(values, values.length / geometries.length).map((own, species) => ({
    geometry: geometries[species],
    values: own,
  }));
}

/** Rows that lie species after species, as those of each node. */
export function byNode<Row>(rows: readonly Row[], species: number): Row[][] {
  const count = rows.length / species;
  return rows
    .slice(0, count)
    .map((_, node) => Array.from({ length: species }, (_each, index) => rows[index * count + node]));
}

/** The weight of each such row in a sum of squares, with which all molecules count alike. */
export const rowWeights = ({ stretches = [1] }: Geometry<unknown>, shares: readonly number[]): number[] =>
  stretches.flatMap((stretch) => shares.map((share) => share * stretch ** 4));
