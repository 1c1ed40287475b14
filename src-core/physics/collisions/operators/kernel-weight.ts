/** Any kernel as a weight of the Carleman form, in which |g|² = ρ² + ρ′² and sin(χ/2) = ρ/|g|. */
import { Matrix } from 'ml-matrix';
import { dot, sum } from '../../../base/arrays';
import { remembered } from '../../../base/memo';
import { radialRule, type Quadrature } from '../../../base/quadrature';
import { kernelShape, type KernelLaw } from '../../gases/kernel';
import { dampingRatesAt, meanShape, speedRule } from '../../gases/kernel-means';

/** B/|g|^(d−2) at each pair of nodes, which are in units of the radius. */
export function weightMatrix(
  law: KernelLaw,
  dimensions: number,
  radius: number,
  { nodes }: Quadrature,
): Matrix {
  const shape = kernelShape(law, dimensions);
  const weight = new Matrix(
    nodes.map((rho) =>
      nodes.map((other) => {
        const g = radius * Math.hypot(rho, other);
        return shape(g, 2 * Math.atan2(rho, other)) / g ** (dimensions - 2);
      }),
    ),
  );
  // Like molecules feel only B(χ) + B(π − χ). In 2D, that lets a direction stand for the one across it too.
  return dimensions === 2 ? weight.add(weight.transpose()).div(2) : weight;
}

/** The radius is about this many thermal speeds √T. */
const USUAL_RADIUS = 6;

/** The rates of collisions and of the stress's relaxation in a Maxwellian that suits a radius, for a constant of 1/|S|. */
export const usualRates = remembered(
  (law: KernelLaw, dimensions: number, radius: number): { collisions: number; stress: number } => {
    const temperature = (radius / USUAL_RADIUS) ** 2;
    const { nodes, weights } = speedRule(law, dimensions, temperature);
    const shares = nodes.map((g) => (g * g) ** 2 / (4 * dimensions * (dimensions + 2) * temperature ** 2));
    return {
      collisions: sum(nodes.map((g, node) => weights[node] * meanShape(law, dimensions, g))),
      stress:
        sum(nodes.map((g, node) => weights[node] * shares[node] * dampingRatesAt(law, dimensions, g, 2)[2])) /
        2,
    };
  },
);

/** The sum by a rule that the stress's rate in that Maxwellian is in proportion to: of the weight times g⁴ sin²χ. */
function stressSum(weight: Matrix, dimensions: number, { nodes, weights }: Quadrature): number {
  const factors = nodes.map(
    (rho, node) => weights[node] * rho ** dimensions * Math.exp(-((USUAL_RADIUS * rho) ** 2) / 4),
  );
  return dot(factors, weight.mmul(Matrix.columnVector(factors)).to1DArray());
}

const MOST_NODES = 700;

/**
 * How many nodes integrate a kernel to a tolerance, and the error that is left. A smooth kernel needs no more than
 * the waves do, which is `least`; one with a jump, a kink or a narrow peak does.
 */
export const nodesFor = remembered(
  (
    law: KernelLaw,
    dimensions: number,
    radius: number,
    least: number,
    tolerance: number,
  ): { count: number; error: number } => {
    const sumAt = (count: number): number => {
      const rule = radialRule(count, 1);
      return stressSum(weightMatrix(law, dimensions, radius, rule), dimensions, rule);
    };
    for (let count = least; ; count = Math.min(MOST_NODES, 2 * count)) {
      // At a jump, one other rule could agree by chance.
      const [own, ...others] = [count, Math.round(1.13 * count), Math.round(1.31 * count)].map(sumAt);
      const error = Math.max(...others.map((other) => Math.abs(own - other) / Math.max(own, other) || 0));
      if (error <= Math.max(tolerance, 1e-10) || count >= MOST_NODES) return { count, error };
    }
  },
);
