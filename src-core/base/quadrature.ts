import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { range, sum } from './arrays';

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
