import { range } from '../base/arrays';
import { gaussLegendre, type Quadrature } from '../base/quadrature';
import { bisect } from '../base/roots';

/** Cells of unequal width along x, with `order` Gauss nodes in each. */
export interface GradedMesh {
  edges: number[];
  order: number;
}

export const nodeCount = ({ edges, order }: GradedMesh): number => (edges.length - 1) * order;

/** The place of every node, and the length that it stands for. */
export function nodesOf({ edges, order }: GradedMesh): Quadrature {
  const cells = edges.slice(1).map((edge, cell) => gaussLegendre(order, edges[cell], edge));
  return { nodes: cells.flatMap(({ nodes }) => nodes), weights: cells.flatMap(({ weights }) => weights) };
}

/** A map of [0, 1] onto itself under which `cells` even cells grow geometrically, from a given first width. */
function grading(cells: number, first: number): (share: number) => number {
  if (first * cells >= 1 || cells <= 1) return (share) => share;
  const mapWith = (rate: number, share: number): number => Math.expm1(rate * share) / Math.expm1(rate);
  const rate = bisect((each) => first - mapWith(each, 1 / cells), 1e-6, 300);
  return (share) => mapWith(rate, share);
}

/** Edges on [0, length] that crowd towards each end which has a layer of the given thickness. */
export function edgesWithLayers(
  length: number,
  cells: number,
  layers: readonly boolean[],
  thickness: number,
): number[] {
  const sides = Math.max(1, layers.filter(Boolean).length);
  const [depth, count] = [length / sides, cells / sides];
  // f varies as x log x beside a wall, so the first cell shrinks faster than the others.
  const map = grading(count, layers.some(Boolean) ? Math.min(1, thickness / depth) / count ** 2 : 1);
  return range(cells + 1).map((edge) =>
    layers[0] && edge <= count ? depth * map(edge / count) : length - depth * map((cells - edge) / count),
  );
}

/** Edges from `from` to `to`, evenly spaced in asinh((x − centre)/width). */
export function edgesAround(
  from: number,
  to: number,
  cells: number,
  centre: number,
  width: number,
): number[] {
  const [first, last] = [from, to].map((x) => Math.asinh((x - centre) / width));
  const inner = range(cells - 1).map(
    (edge) => centre + width * Math.sinh(first + ((edge + 1) * (last - first)) / cells),
  );
  return [from, ...inner, to];
}
