/**
 * The products of a gain among partners of another mass. With b = (m′ − m)/(m′ + m), the two molecules come from v + (1 + b)y and
 * v + z + by, for y = ρe and z across e. So the modes with s = l·e, and with s′ = l′·e and t′ across it, have the weight
 *
 *   K = Σ over ρ of 2ρ cos ρ((1 + b)s + bs′) Ψ(ρ, t′),
 *
 * where Ψ is the kernel's transform across e. The cosine has an even part and an odd one, and a singular value decomposition
 * splits each into functions of s times functions of s′ and t′.
 */
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { range } from '../../../base/arrays';
import { remembered } from '../../../base/memo';
import { radialRule, type Quadrature } from '../../../base/quadrature';
import type { RadialProfile } from '../../../runtime/engines/engine';
import type { KernelLaw } from '../../gases/kernel';
import { nodesFor, weightMatrix } from './kernel-weight';
import { leastNodes, nodeWaves, tabulated } from './radial-waves';

type UnitProfile = Omit<RadialProfile, 'label'>;

/** A pair of species on a grid. Waves are in units of one over the radius. */
export interface PairSetting {
  law: KernelLaw;
  radius: number;
  /** That of the partners, over that of the species. */
  massRatio: number;
  /** The species' own grid may be smaller by this factor. Its waves are counted as if it were not. */
  shrinking: number;
  /** For the species and the partners, the wave at which a usual spectrum has all but gone. */
  widths: readonly [number, number];
  /** The wave in a corner of the grid. */
  reach: number;
  tolerance: number;
}

/** Errors count in proportion to that spectrum, which falls so many e-folds over its width, down to a floor. */
const [USUAL_DECAY, FLOOR] = [4, 0.01];

function samplesOf({ reach }: PairSetting, width: number, step: number): Quadrature {
  const nodes = range(Math.ceil(reach / step)).map((index) => (index + 0.5) * step);
  return { nodes, weights: nodes.map((wave) => FLOOR + Math.exp(-USUAL_DECAY * (wave / width) ** 2)) };
}

/** Of the largest singular value. What a collision exchanges is a share of the gain that falls with the ratio of the masses. */
const leastShareOf = ({ massRatio, tolerance }: PairSetting): number =>
  Math.max(1e-14, 0.2 * tolerance * Math.min(massRatio, 1 / massRatio));

const sampled = ({ nodes, weights }: Quadrature, waves: (wave: number) => number[]): Matrix =>
  new Matrix(nodes.map(waves)).mulColumnVector(weights);

const decomposed = (matrix: Matrix): SingularValueDecomposition =>
  new SingularValueDecomposition(matrix, { autoTranspose: true });

/** 2ρ Ψ(ρ, t) with the rule's weights, as a few shapes in ρ, each times a function of t, whose size it also gives. */
function splitAcross(
  setting: PairSetting,
  rule: Quadrature,
): { shapes: number[][]; sizes: number[]; factors: ((t: number) => number)[] } {
  const [{ law, radius, widths, reach }, tolerance] = [setting, leastShareOf(setting)];
  const waves = nodeWaves(3, rule);
  const weight = weightMatrix(law, 3, radius, rule).mulColumnVector(waves.along(0));
  const { diagonal, leftSingularVectors } = decomposed(
    weight.mmul(sampled(samplesOf(setting, widths[1], 1.5), waves.across).transpose()),
  );
  const sizes = diagonal.filter((value) => value > 0.3 * tolerance * diagonal[0]);
  const shapes = sizes.map((_, part) => leftSingularVectors.getColumn(part));
  return {
    shapes,
    sizes,
    factors: tabulated(waves.across, new Matrix(shapes).mmul(weight).to2DArray(), reach),
  };
}

function splitPair(setting: PairSetting): UnitProfile[] {
  const [{ law, radius, widths, reach }, tolerance] = [setting, leastShareOf(setting)];
  const b = (setting.massRatio - 1) / (setting.massRatio + 1);
  const shares = [(1 + b) / setting.shrinking, b];
  const rule = radialRule(
    nodesFor(law, 3, radius, leastNodes(Math.ceil(Math.max(1, shares[0]) * reach)), tolerance).count,
    1,
  );
  const { shapes, sizes, factors } = splitAcross(setting, rule);
  const parts = [false, true].map((isOdd) => {
    const [own, other] = shares.map(
      (share) =>
        (s: number): number[] =>
          rule.nodes.map((rho) => (isOdd ? Math.sin : Math.cos)(rho * share * s)),
    );
    const rows = sampled(samplesOf(setting, widths[0], 0.75), own);
    const partner = sampled(samplesOf(setting, widths[1], 1.5), other);
    const columns = new Matrix(
      shapes.flatMap((shape, part) => partner.clone().mulRowVector(shape).mul(sizes[part]).to2DArray()),
    ).transpose();
    return { isOdd, own, other, rows, columns, found: decomposed(rows.mmul(columns)) };
  });
  const [largest] = parts[0].found.diagonal;
  return parts.flatMap(({ isOdd, own, other, rows, columns, found }) => {
    const kept = found.diagonal.filter((value) => value > tolerance * largest);
    // K v/σ and uᵀK carry each singular vector from the samples to every wave. The odd part's sign goes with i² of its factors.
    const along = tabulated(
      own,
      kept.map((value, term) =>
        columns.mmul(found.rightSingularVectors.getColumnVector(term)).div(value).to1DArray(),
      ),
      reach,
      isOdd,
    );
    const byShape = tabulated(
      other,
      kept.flatMap((_, term) => {
        const amounts = found.leftSingularVectors.getColumnVector(term).transpose().mmul(rows).to1DArray();
        return shapes.map((shape) => shape.map((value, node) => value * amounts[node]));
      }),
      reach,
      isOdd,
    );
    return kept.map((_, term) => ({
      isOdd,
      along: along[term],
      across(t: number, s: number): number {
        let total = 0;
        for (let part = 0; part < factors.length; part++)
          total += factors[part](t) * byShape[term * factors.length + part](s);
        return total;
      },
    }));
  });
}

/** Four species have twelve pairs, and a run looks at several grids. */
const REMEMBERED_PAIRS = 96;

export const pairProfiles = remembered((setting: PairSetting): RadialProfile[] => {
  const { radius } = setting;
  return splitPair(setting).map(({ isOdd, along, across }, term) => ({
    label: JSON.stringify([setting, term]),
    isOdd,
    along: (s) => radius ** 4 * along(radius * s),
    across: (t, s) => across(radius * t, radius * s),
  }));
}, REMEMBERED_PAIRS);
