import { gridOf, type ResolvedCase } from '../case/resolved';
import type { BatchOperator, ProductSum, ProductTerm, RadialProfile } from '../engines/engine';
import { createGrid, largestWave, type VelocityGrid } from '../velocity/grid';
import { Maxwellian } from '../velocity/maxwellian';
import { dealiased } from './dealias';
import { paddedSize } from './padding';
import { circleDirections, lebedevDirections, productDirections, type WeightedDirection } from './directions';
import type { OperatorContext } from './operator';
import { hasConstantWeight, radialProfiles } from './radial-profiles';

/** R over the shortest half-width. At 16² and 32² it is more accurate than the paper's 0.64. */
export const FAST_RADIUS_SHARE = 4 / (1 + 3 * Math.SQRT2);

export function directionsOf({
  velocity,
  gas,
  method: { angles = 0, degree },
}: ResolvedCase): WeightedDirection[] {
  if (velocity.dimensions === 2)
    return circleDirections(angles, gas.scattering === 'isotropic' || hasConstantWeight(gas, 2));
  return degree === undefined ? productDirections(angles) : lebedevDirections(degree);
}

export function profilesOf(resolved: ResolvedCase): RadialProfile[] {
  const { gas, method, velocity } = resolved;
  return radialProfiles(
    gas,
    velocity.dimensions,
    method.radius ?? 0,
    largestWave(gridOf(resolved)),
    method.tolerance ?? 0,
  );
}

/** The Carleman form of Q, as a sum of products over directions. */
export function productSumOf(
  resolved: ResolvedCase,
  { dimensions, points, halfWidths }: VelocityGrid,
): ProductSum {
  const { gas, method } = resolved;
  const scale = (2 ** (dimensions - 1) * gas.constant) / gas.knudsen;
  const directions = directionsOf(resolved);
  const terms = profilesOf(resolved).flatMap((profile) =>
    directions.map((each): ProductTerm => ({ ...each, profile })),
  );
  return { points: method.dealias ? points.map(paddedSize) : points, band: points, halfWidths, terms, scale };
}

export function createFastOperator(resolved: ResolvedCase, context: OperatorContext): BatchOperator {
  const sum = productSumOf(resolved, context.grid);
  const operator = context.engine.createProductSum(sum, context.share, (target) =>
    new Maxwellian(createGrid(sum.points, sum.halfWidths)).set(context.totals()).fill(target),
  );
  return resolved.method.dealias ? dealiased(operator, context) : operator;
}
