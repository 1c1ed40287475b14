import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { dot, range, sum } from './arrays';

export interface Quadrature {
  nodes: number[];
  weights: number[];
}

/** The Gauss-Legendre rule on [from, to], by Newton's method on the three-term recurrence. */
export function gaussLegendre(count: number, from = -1, to = 1): Quadrature {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const nodes = new Array<number>(count);
  const weights = new Array<number>(count);
  for (let index = 0; 2 * index < count; index++) {
    let node = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [previous, current] = [1, node];
      for (let degree = 2; degree <= count; degree++) {
        [previous, current] = [
          current,
          ((2 * degree - 1) * node * current - (degree - 1) * previous) / degree,
        ];
      }
      slope = (count * (node * current - previous)) / (node * node - 1);
      node -= current / slope;
    }
    nodes[index] = middle - half * node;
    nodes[count - 1 - index] = middle + half * node;
    weights[index] = weights[count - 1 - index] = (2 * half) / ((1 - node * node) * slope * slope);
  }
  return { nodes, weights };
}

/** The Laguerre polynomials of order α at x, of degree 0 to count − 1, orthonormal under the gamma distribution. */
export function laguerreValues(count: number, alpha: number, x: number): number[] {
  const values = [1];
  for (let n = 0; n + 1 < count; n++) {
    const lower = n > 0 ? Math.sqrt(n * (n + alpha)) * values[n - 1] : 0;
    values.push(((2 * n + 1 + alpha - x) * values[n] - lower) / Math.sqrt((n + 1) * (n + 1 + alpha)));
  }
  return values;
}

/** The Gauss rule for the mean under the density ∝ x^α exp(−x), after Golub and Welsch. */
export function gaussLaguerre(count: number, alpha: number): Quadrature {
  const jacobi = Matrix.diag(range(count).map((n) => 2 * n + 1 + alpha));
  for (let n = 1; n < count; n++)
    jacobi.set(n, n - 1, Math.sqrt(n * (n + alpha))).set(n - 1, n, Math.sqrt(n * (n + alpha)));
  const nodes = new EigenvalueDecomposition(jacobi, { assumeSymmetric: true }).realEigenvalues;
  // Unlike the eigenvectors, this gives the tiny outer weights to full relative accuracy.
  return {
    nodes,
    weights: nodes.map((x) => 1 / sum(laguerreValues(count, alpha, x).map((value) => value * value))),
  };
}

/** ∫₀ᴿ by r = R u², which smooths a fractional power at the origin. */
export function radialRule(count: number, radius: number): Quadrature {
  const { nodes, weights } = gaussLegendre(count, 0, 1);
  return {
    nodes: nodes.map((u) => radius * u * u),
    weights: weights.map((weight, node) => 2 * radius * nodes[node] * weight),
  };
}

const PANEL = gaussLegendre(8, 0, 1);
const [FIRST_PANELS, MOST_SPLITS] = [16, 160];

/**
 * A rule for the measure density(x) dx on [0, end]. The worst panel is halved until the total is good to `tolerance`,
 * which finds jumps, peaks and singular ends. `error` is the share of the total that is still in doubt.
 */
export function adaptiveRule(
  density: (x: number) => number,
  end: number,
  tolerance: number,
): Quadrature & { error: number } {
  type Piece = Quadrature & { from: number; width: number; total: number };
  type Panel = { halves: Piece[]; error: number };
  const pieceOf = (from: number, width: number): Piece => {
    const nodes = PANEL.nodes.map((node) => from + width * node);
    const weights = nodes.map((x, node) => width * PANEL.weights[node] * density(x));
    return { nodes, weights, from, width, total: sum(weights) };
  };
  const halved = ({ from, width, total }: Piece): Panel => {
    const halves = [from, from + width / 2].map((start) => pieceOf(start, width / 2));
    return { halves, error: Math.abs(halves[0].total + halves[1].total - total) };
  };
  const width = end / FIRST_PANELS;
  const panels = range(FIRST_PANELS).map((index) => halved(pieceOf(index * width, width)));
  for (let splits = 0; ; splits++) {
    const errors = panels.map((panel) => panel.error);
    const error = sum(errors) / sum(panels.map(({ halves }) => halves[0].total + halves[1].total)) || 0;
    if (error <= tolerance || splits === MOST_SPLITS) {
      const rule = { nodes: [] as number[], weights: [] as number[], error };
      for (const { nodes, weights } of panels.flatMap(({ halves }) => halves)) {
        rule.nodes.push(...nodes);
        rule.weights.push(...weights);
      }
      return rule;
    }
    const worst = errors.indexOf(Math.max(...errors));
    panels.splice(worst, 1, ...panels[worst].halves.map(halved));
  }
}

/** The Gauss rule with the same moments as a rule of many more nodes, by Stieltjes's procedure. */
export function condensedRule({ nodes, weights }: Quadrature, count: number): Quadrature {
  const total = sum(weights);
  if (!(total > 0)) return { nodes: [], weights: [] };
  const [centres, links]: number[][] = [[], [0]];
  let [previous, current] = [nodes.map(() => 0), weights.map((weight) => Math.sqrt(weight / total))];
  for (let n = 0; n < count; n++) {
    centres.push(sum(current.map((value, node) => nodes[node] * value * value)));
    const next = current.map((value, node) => (nodes[node] - centres[n]) * value - links[n] * previous[node]);
    links.push(Math.sqrt(dot(next, next)));
    if (!(links[n + 1] > 1e-12 * centres[n])) break;
    [previous, current] = [current, next.map((value) => value / links[n + 1])];
  }
  const jacobi = Matrix.diag(centres);
  for (let n = 1; n < centres.length; n++) jacobi.set(n, n - 1, links[n]).set(n - 1, n, links[n]);
  const roots = new EigenvalueDecomposition(jacobi, { assumeSymmetric: true }).realEigenvalues;
  const weightAt = (x: number): number => {
    const values = [1];
    for (let n = 0; n + 1 < centres.length; n++)
      values.push(((x - centres[n]) * values[n] - links[n] * (values[n - 1] ?? 0)) / links[n + 1]);
    return total / dot(values, values);
  };
  return { nodes: roots, weights: roots.map(weightAt) };
}
