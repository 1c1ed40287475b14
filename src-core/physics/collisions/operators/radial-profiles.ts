/**
 * The radial factors of the Carleman form. With ρ along a direction and ρ′ across it, the kernel has the weight
 * (ρ² + ρ′²)^(α/2), where α = γ − d + 2. It is constant for Maxwell molecules in 2D and hard spheres in 3D.
 * VSS and typed kernels have another weight, which is split in the same way.
 */
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { range } from '../../../base/arrays';
import { remembered } from '../../../base/memo';
import { radialRule, type Quadrature } from '../../../base/quadrature';
import { jinc, sinc } from '../../../base/special-functions';
import type { RadialProfile } from '../../../runtime/engines/engine';
import type { Gas } from '../../gases/gas';
import { hasOwnLaw, lawOf, separableScale, type KernelLaw } from '../../gases/kernel';
import { nodesFor, rankForStress, weightMatrix, type WeightFactors } from './kernel-weight';
import { leastNodes, nodeWaves, tabulated } from './radial-waves';

type UnitProfile = Omit<RadialProfile, 'label'>;

/** ∫ |ρ|^(d−2) exp(iρs) dρ over [−1, 1], and the transform of the unit segment or disc across it. */
function constantWeight(dimensions: number): UnitProfile {
  if (dimensions === 2) return { along: (s) => 2 * sinc(s), across: (t) => 2 * sinc(t) };
  return { along: (s) => 2 * sinc(s) - sinc(s / 2) ** 2, across: (t) => Math.PI * jinc(t) };
}

/** The paper's separable kernel: the weight ρ^α alone, scaled to the viscosity of the isotropic one. */
const separable = remembered((dimensions: number, power: number, reach: number): UnitProfile[] => {
  const rule = radialRule(Math.ceil(reach) + 60, 1);
  const [along] = tabulated(
    nodeWaves(dimensions, rule).along,
    [rule.nodes.map((rho) => separableScale(dimensions, power) * rho ** power)],
    reach,
  );
  return [{ along, across: constantWeight(dimensions).across }];
});

/** Singular values below this share of the largest are noise. */
const ROUNDING = 1e-13;

/** A weight does not separate, but its transform K(s, t) is close to a sum of a few products. */
function split(
  dimensions: number,
  rule: Quadrature,
  weight: Matrix,
  reach: number,
  tolerance: number,
  leastRank?: (factors: WeightFactors[]) => number,
): UnitProfile[] {
  const waves = nodeWaves(dimensions, rule);
  const samples = range(Math.ceil(reach / 1.5) + 1).map((index) => 1.5 * index);
  const [rows, columns] = [new Matrix(samples.map(waves.along)), new Matrix(samples.map(waves.across))];
  const [left, right] = [rows.mmul(weight), weight.mmul(columns.transpose())];
  const { diagonal, leftSingularVectors, rightSingularVectors } = new SingularValueDecomposition(
    rows.mmul(right),
  );
  const rankAt = (share: number): number => diagonal.filter((value) => value > share * diagonal[0]).length;
  // K v/σ and uᵀK carry each singular vector from the samples to every s and t.
  const factors = range(rankAt(Math.min(tolerance, ROUNDING))).map((term) => ({
    along: right.mmul(rightSingularVectors.getColumnVector(term)).div(diagonal[term]).to1DArray(),
    across: leftSingularVectors.getColumnVector(term).transpose().mmul(left).to1DArray(),
  }));
  const kept = factors.slice(0, Math.max(rankAt(tolerance), leastRank?.(factors) ?? 0));
  const [along, across] = (['along', 'across'] as const).map((side) =>
    tabulated(
      waves[side],
      kept.map((each) => each[side]),
      reach,
    ),
  );
  return kept.map((_, term) => ({ along: along[term], across: across[term] }));
}

const lowRank = remembered(
  (dimensions: number, power: number, reach: number, tolerance: number): UnitProfile[] => {
    const rule = radialRule(leastNodes(reach), 1);
    const weight = new Matrix(
      rule.nodes.map((rho) => rule.nodes.map((other) => Math.hypot(rho, other) ** power)),
    );
    return split(dimensions, rule, weight, reach, tolerance);
  },
);

const ownLaw = remembered(
  (law: KernelLaw, dimensions: number, radius: number, reach: number, tolerance: number): UnitProfile[] => {
    const rule = radialRule(nodesFor(law, dimensions, radius, leastNodes(reach), tolerance).count, 1);
    return split(dimensions, rule, weightMatrix(law, dimensions, radius, rule), reach, tolerance, (factors) =>
      rankForStress(factors, dimensions, rule, reach, tolerance),
    );
  },
);

/** The relative error that the radial rule leaves in the rate of a kernel with a jump or a narrow peak. */
export const quadratureError = (
  gas: Gas,
  dimensions: number,
  radius: number,
  largestWave: number,
  tolerance: number,
): number =>
  hasOwnLaw(gas)
    ? nodesFor(lawOf(gas), dimensions, radius, leastNodes(Math.ceil(radius * largestWave)), tolerance).error
    : 0;

export const hasConstantWeight = (gas: Gas, dimensions: number): boolean =>
  gas.exponent === dimensions - 2 && !hasOwnLaw(gas);

/** The products that each direction takes, for wave numbers up to `largestWave`. */
export function radialProfiles(
  gas: Gas,
  dimensions: number,
  radius: number,
  largestWave: number,
  tolerance: number,
): RadialProfile[] {
  const [power, reach] = [gas.exponent - dimensions + 2, Math.ceil(radius * largestWave)];
  if (hasOwnLaw(gas)) {
    const law = lawOf(gas);
    return ownLaw(law, dimensions, radius, reach, tolerance).map(({ along, across }, term) => ({
      label: JSON.stringify([law, radius, tolerance, term]),
      along: (s) => radius ** (2 * dimensions - 2) * along(radius * s),
      across: (t) => across(radius * t, 0),
    }));
  }
  const units = hasConstantWeight(gas, dimensions)
    ? [constantWeight(dimensions)]
    : gas.scattering === 'separable'
      ? separable(dimensions, power, reach)
      : lowRank(dimensions, power, reach, tolerance);
  const scale = radius ** (2 * dimensions - 2 + power);
  return units.map(({ along, across }, term) => ({
    label: [gas.scattering, power, radius, term].join(),
    along: (s) => scale * along(radius * s),
    across: (t) => across(radius * t, 0),
  }));
}
