import { range } from '../../../base/arrays';
import { gaussLegendre } from '../../../base/quadrature';
import type { Gas } from '../../gases/gas';
import { LEBEDEV_ORBITS } from './lebedev';
import { hasConstantWeight } from './radial-profiles';

export interface WeightedDirection {
  direction: number[];
  weight: number;
}

/** The angles pπ/M. Where they are paired, p and p + M/2 give the same product, so one stands for both. */
export function circleDirections(angles: number, paired: boolean): WeightedDirection[] {
  const count = paired ? angles / 2 : angles;
  return range(count).map((index) => {
    // Turning the later ones by π/2 makes them mirror images of the earlier ones, which share a table.
    const turn = count < angles && 4 * index > angles ? count : 0;
    const angle = ((index + turn) * Math.PI) / angles;
    return { direction: [Math.cos(angle), Math.sin(angle)], weight: Math.PI / count };
  });
}

/** M Gauss-Legendre nodes in cos θ times M azimuths qπ/M: half the sphere, with weights that sum to 2π. */
export function productDirections(angles: number): WeightedDirection[] {
  const { nodes, weights } = gaussLegendre(angles);
  return nodes.flatMap((cosine, node) =>
    range(angles).map((index) => {
      const [sine, azimuth] = [Math.sqrt(1 - cosine * cosine), (index * Math.PI) / angles];
      return {
        direction: [sine * Math.cos(azimuth), sine * Math.sin(azimuth), cosine],
        weight: (weights[node] * Math.PI) / angles,
      };
    }),
  );
}

const PERMUTATIONS = ['012', '021', '102', '120', '201', '210'].map((order) => [...order].map(Number));

/** One of each ± pair of a Lebedev rule. */
export function lebedevDirections(degree: number): WeightedDirection[] {
  const found = new Map<string, WeightedDirection>();
  for (const orbit of LEBEDEV_ORBITS[degree]) {
    for (const order of PERMUTATIONS) {
      for (let signs = 0; signs < 8; signs++) {
        const direction = order.map((from, axis) => ((signs >> axis) & 1 ? 0 - orbit[from] : orbit[from]));
        const leading = direction.find((component) => component !== 0) ?? 0;
        if (leading > 0)
          found.set(direction.map((part) => part.toFixed(10)).join(), { direction, weight: orbit[3] });
      }
    }
  }
  return [...found.values()];
}

/** M angles, or in 3D the degree of a Lebedev rule. */
export type DirectionRule = { angles: number } | { degree: number };

/** Whether each direction stands for the one across it too. */
export const arePaired = (rule: DirectionRule, gas: Gas, dimensions: number): boolean =>
  dimensions === 2 &&
  'angles' in rule &&
  rule.angles % 2 === 0 &&
  (gas.scattering === 'isotropic' || hasConstantWeight(gas, 2));

export function directionsOf(rule: DirectionRule, gas: Gas, dimensions: number): WeightedDirection[] {
  if ('degree' in rule) return lebedevDirections(rule.degree);
  if (dimensions === 3) return productDirections(rule.angles);
  return circleDirections(rule.angles, arePaired(rule, gas, dimensions));
}
