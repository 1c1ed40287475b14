import { Matrix, solve } from 'ml-matrix';
import { range, sum } from '../base/arrays';
import { nodesOf, type GradedMesh } from '../phase-space/graded-mesh';

/** The jump in density over its steepest slope. The slope is that of a least-squares polynomial over the three steepest cells. */
export function shockThickness(densities: readonly number[], mesh: GradedMesh, jump: number): number {
  const { edges, order } = mesh;
  const { nodes, weights } = nodesOf(mesh);
  const slopes = edges.slice(1).map((_, cell) => {
    const [first, last] = [cell * order, (cell + 1) * order - 1];
    return (densities[last] - densities[first]) / (nodes[last] - nodes[first]);
  });
  const middle = Math.max(1, Math.min(slopes.length - 2, slopes.indexOf(Math.max(...slopes))));
  const [centre, half] = [
    (edges[middle + 2] + edges[middle - 1]) / 2,
    (edges[middle + 2] - edges[middle - 1]) / 2,
  ];
  // Fewer terms than nodes, which averages out the ripple that each cell's own polynomial has.
  const powers = range(2 * order);
  const rows = range(3 * order).map((index) => (middle - 1) * order + index);
  const coefficients = solve(
    new Matrix(
      rows.map((node) =>
        powers.map((power) => Math.sqrt(weights[node]) * ((nodes[node] - centre) / half) ** power),
      ),
    ),
    Matrix.columnVector(rows.map((node) => Math.sqrt(weights[node]) * densities[node])),
  ).to1DArray();
  const slopeAt = (share: number): number =>
    sum(powers.slice(1).map((power) => power * coefficients[power] * share ** (power - 1))) / half;
  return jump / Math.max(...range(801).map((index) => slopeAt((index - 400) / 600)));
}
