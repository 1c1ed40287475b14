/** Carries a steady f to other nodes. Its Maxwellian is carried by its moments, so that a weak flow is not lost in the error. */
import { bisectLeft } from 'd3-array';
import { range, sum, sumOfSizes } from '../../base/arrays';
import { elementOf, lagrangeAt } from '../../base/element';
import type { Quadrature } from '../../base/quadrature';
import { fillAxisMap, mapAxes, scratchLength, type AxisMap } from '../../phase-space/axis-maps';
import { nodesOf, type GradedMesh } from '../../phase-space/graded-mesh';
import { InvariantProjection } from '../../phase-space/invariants';
import { Maxwellian, MOST_MISMATCH } from '../../phase-space/maxwellian';
import { gridOfNodes, wholeRule, type AxisRule } from '../../phase-space/velocity-nodes';
import { multiply } from '../../runtime/engines/reference/multiply';
import { split } from '../../runtime/threads/arena';
import type { Field } from './discretisation';
import { speciesFields } from './species-nodes';

const STENCIL = 6;

/** Of Σ|f|. More shows that the new nodes could not hold its moments. */
const MOST_GROWTH = 2;

/** Local interpolation that never reaches across v = 0 on a crowded axis, and gives 0 beyond the nodes. */
function interpolation(
  { nodes, weights }: Quadrature,
  to: Quadrature,
): (row: number, column: number) => number {
  const half = nodes.length / 2;
  const isCrowded = nodes[half - 1] === -nodes[half] && weights[half] < weights[half + 1] / 2;
  const rows = to.nodes.map((speed) => {
    const [first, end] = isCrowded ? (speed < 0 ? [0, half] : [half, 2 * half]) : [0, nodes.length];
    const size = Math.min(STENCIL, end - first);
    const start = Math.max(first, Math.min(end - size, bisectLeft(nodes, speed) - size / 2));
    const isInside = speed >= nodes[0] && speed <= nodes[nodes.length - 1];
    return { start, values: isInside ? lagrangeAt(nodes.slice(start, start + size), speed) : [] };
  });
  return (row, column) =>
    ((rows[row].values[column - rows[row].start] ?? 0) * to.weights[row]) / weights[column];
}

/** The places in the whole rule that a node stands for. */
const imagesOf = ({ nodes: { length }, mirrored }: AxisRule, node: number): number[] =>
  mirrored ? [length + node, length - 1 - node] : [node];

function axisMap(from: AxisRule, to: AxisRule, isLastAxis: boolean): AxisMap {
  const entry = interpolation(wholeRule(from), wholeRule(to));
  const map = { size: to.nodes.length, matrix: new Float64Array(from.nodes.length * to.nodes.length) };
  fillAxisMap(map, isLastAxis, (row, column) => {
    const sources = imagesOf(from, column);
    return (
      sum(imagesOf(to, row).flatMap((target) => sources.map((source) => entry(target, source)))) /
      sources.length
    );
  });
  return map;
}

/** Calls `visit` for each node of a field, with its f on other velocities. */
export function forEachResampled(
  { geometry, values }: Field<unknown>,
  rules: readonly AxisRule[],
  visit: (f: Float64Array, node: number) => void,
): void {
  const [from, to] = [gridOfNodes(geometry.rules), gridOfNodes(rules)];
  const isSame = JSON.stringify(geometry.rules) === JSON.stringify(rules);
  if (isSame) return split(values, from.count).forEach(visit);
  const maps = rules.map((rule, axis) => axisMap(geometry.rules[axis], rule, axis === rules.length - 1));
  const scratch = range(2).map(() => new Float64Array(scratchLength(from.points, to.points)));
  const [before, after, projection] = [new Maxwellian(from), new Maxwellian(to), new InvariantProjection(to)];
  const [departure, carried, result] = [from, to, to].map(({ count }) => new Float64Array(count));
  /** False where the gas is all but gone, or too cold for the nodes, and so has no Maxwellian on them. */
  const carryAboutMaxwellian = (f: Float64Array): boolean => {
    const { density, temperature, mismatch } = before.fit(f);
    if (!(density > 0 && temperature > 0 && mismatch < MOST_MISMATCH)) return false;
    before.fill(departure);
    for (let point = 0; point < f.length; point++) departure[point] = f[point] - departure[point];
    mapAxes({ multiply }, maps, from.points, [departure, carried], scratch);
    after.set(before).fill(result);
    projection.remove(carried, after);
    for (let point = 0; point < result.length; point++) result[point] += carried[point];
    return sumOfSizes(result) < MOST_GROWTH * sumOfSizes(f);
  };
  split(values, from.count).forEach((f, node) => {
    if (!carryAboutMaxwellian(f)) mapAxes({ multiply }, maps, from.points, [f, result], scratch);
    visit(result, node);
  });
}

/** The weights with which the nodes of a mesh give the value at x. Beyond an end, that is the last node's. */
export function interpolationAt(
  { edges, order }: GradedMesh,
  x: number,
): { first: number; weights: number[] } {
  const cell = Math.max(0, Math.min(edges.length - 2, bisectLeft(edges, x) - 1));
  const [{ nodes }, share] = [elementOf(order), (x - edges[cell]) / (edges[cell + 1] - edges[cell])];
  return {
    first: cell * order,
    weights: lagrangeAt(nodes, share < 0 ? nodes[0] : share > 1 ? nodes[order - 1] : share),
  };
}

export function transferField(source: Field, target: Field): void {
  const targets = speciesFields(target);
  speciesFields(source).forEach((own, species) => transferSpecies(own, targets[species]));
}

function transferSpecies(source: Field, target: Field): void {
  const { mesh, rules } = target.geometry;
  const stencils = nodesOf(mesh).nodes.map((x) => interpolationAt(source.geometry.mesh, x));
  const rows = split(target.values.fill(0), target.values.length / stencils.length);
  forEachResampled(source, rules, (f, node) =>
    stencils.forEach(({ first, weights }, index) => {
      const [weight, row] = [weights[node - first], rows[index]];
      if (Math.abs(weight) > 1e-18)
        for (let point = 0; point < f.length; point++) row[point] += weight * f[point];
    }),
  );
}
