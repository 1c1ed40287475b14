/** Any kernel as a weight of the Carleman form, in which |g|² = ρ² + ρ′² and sin(χ/2) = ρ/|g|. */
import { Matrix } from 'ml-matrix';
import { dot, range, sum } from '../../../base/arrays';
import { remembered } from '../../../base/memo';
import { radialRule, type Quadrature } from '../../../base/quadrature';
import { kernelShape, type KernelLaw } from '../../gases/kernel';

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

/** A radius is about so many thermal speeds √T of the hottest gas, and of colder parts. */
const [USUAL_RADIUS, WIDER_RADII] = [6, [9, 13, 19]];

/**
 * A Maxwellian's stress relaxes in proportion to the integral of the weight times g⁴ sin²χ exp(−g²/4T). That is the
 * weight's sum with these factors along and across, for a radius of so many thermal speeds.
 */
const stressFactors = (dimensions: number, { nodes, weights }: Quadrature, radius: number): number[] =>
  nodes.map((rho, node) => weights[node] * rho ** dimensions * Math.exp(-((radius * rho) ** 2) / 4));

function stressSum(weight: Matrix, dimensions: number, rule: Quadrature): number {
  const factors = stressFactors(dimensions, rule, USUAL_RADIUS);
  return dot(factors, weight.mmul(Matrix.columnVector(factors)).to1DArray());
}

/** One product of a split weight, at the nodes of its rule. */
export type WeightFactors = Record<'along' | 'across', number[]>;

/** The share of the tolerance that the products which are left out may have in the stress's rate. */
const LEFT_OUT = 0.25;

/**
 * The largest singular values may belong to grazing collisions, or to pairs too fast to occur, and neither does much.
 * So this is how many products it takes to get the viscosity right, at each temperature that the grid resolves.
 */
export function rankForStress(
  products: WeightFactors[],
  dimensions: number,
  rule: Quadrature,
  reach: number,
  tolerance: number,
): number {
  const ranks = [USUAL_RADIUS, ...WIDER_RADII.filter((radius) => 5 * radius <= reach)].map((radius) => {
    const factors = stressFactors(dimensions, rule, radius);
    const parts = products.map(({ along, across }) => dot(factors, along) * dot(factors, across));
    const allowed = LEFT_OUT * tolerance * Math.abs(sum(parts));
    return range(parts.length + 1).findIndex((rank) => sum(parts.slice(rank).map(Math.abs)) <= allowed);
  });
  return Math.max(...ranks);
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
