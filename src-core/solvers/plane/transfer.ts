/** Values between the nodes of a plane mesh, and f carried to other nodes. */
import { bisectLeft, bisectRight } from 'd3-array';
import { range } from '../../base/arrays';
import { elementOf, lagrangeAt } from '../../base/element';
import type { PlaneMesh } from '../../phase-space/plane-mesh';
import { Layout } from '../../physics/domain/layout';
import { split } from '../../runtime/threads/arena';
import type { Field } from '../steady/discretisation';
import { speciesFields } from '../steady/species-nodes';
import { forEachResampled } from '../steady/transfer';

/** Nodes, and the weights with which they give the value at a place. On an edge that is the mean of the cells that meet there. */
export function stencilAt(
  { mesh, cellAt, order }: Layout,
  position: readonly number[],
): [node: number, weight: number][] {
  const [columns, rows] = mesh.edges.map((edges, axis) => {
    const margin = 1e-9 * edges[edges.length - 1];
    const found = [bisectLeft(edges, position[axis] - margin), bisectRight(edges, position[axis] + margin)];
    return [...new Set(found.map((edge) => Math.max(0, Math.min(edges.length - 2, edge - 1))))];
  });
  const places = columns
    .flatMap((column) => rows.map((row) => [column, row]))
    .filter(([column, row]) => cellAt[column][row] >= 0);
  return places.flatMap((place) => {
    const [alongX, alongY] = mesh.edges.map((edges, axis) => {
      const [from, to] = edges.slice(place[axis]);
      return lagrangeAt(elementOf(order).nodes, (position[axis] - from) / (to - from));
    });
    return range(order * order).map((node): [number, number] => [
      cellAt[place[0]][place[1]] * order * order + node,
      (alongX[Math.floor(node / order)] * alongY[node % order]) / places.length,
    ]);
  });
}

export function transferField(source: Field<PlaneMesh>, target: Field<PlaneMesh>, layout: Layout): void {
  const targets = speciesFields(target);
  speciesFields(source).forEach((own, species) => transferSpecies(own, targets[species], layout));
}

function transferSpecies(source: Field<PlaneMesh>, target: Field<PlaneMesh>, layout: Layout): void {
  const from = new Layout(layout.domain, source.geometry.mesh);
  const rows = split(target.values.fill(0), target.values.length / layout.nodes.length);
  const uses = from.nodes.map((): [Float64Array, number][] => []);
  layout.nodes.forEach(({ position }, index) => {
    for (const [node, weight] of stencilAt(from, position))
      if (Math.abs(weight) > 1e-13) uses[node].push([rows[index], weight]);
  });
  forEachResampled(source, target.geometry.rules, (f, node) => {
    for (const [row, weight] of uses[node])
      for (let point = 0; point < f.length; point++) row[point] += weight * f[point];
  });
}
