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
import { leastNodes, nodeWaves, tablesOf, valueIn } from './radial-waves';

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
): { shapes: number[][]; sizes: number[]; factors: () => Float64Array[] } {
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
    factors: tablesOf(waves.across, new Matrix(shapes).mmul(weight).to2DArray(), reach),
  };
}

/** A product's tables: the species' factor, and the partners' as a sum of functions of t′ times functions of s′. */
interface PairTables {
  own: Float64Array;
  across: Float64Array[];
  along: Float64Array[];
}

function profileOf(label: string, radius: number, isOdd: boolean, tables: () => PairTables): RadialProfile {
  const fill: NonNullable<RadialProfile['fill']> = (s, t, first, second) => {
    const [{ own, across, along }, scale] = [tables(), radius ** 4];
    for (let at = 0; at < s.length; at++) first[at] = scale * valueIn(own, radius * s[at]);
    second.fill(0);
    across.forEach((table, part) => {
      const other = along[part];
      for (let at = 0; at < s.length; at++)
        second[at] += valueIn(table, radius * t[at]) * valueIn(other, radius * s[at]);
    });
    if (!isOdd) return;
    for (let at = 0; at < s.length; at++) {
      first[at] *= Math.sign(s[at]);
      second[at] *= Math.sign(s[at]);
    }
  };
  const factorsAt = (s: number, t: number): number[] => {
    const [first, second] = [new Float64Array(1), new Float64Array(1)];
    fill(Float64Array.of(s), Float64Array.of(t), first, second);
    return [first[0], second[0]];
  };
  return { label, isOdd, fill, along: (s) => factorsAt(s, 0)[0], across: (t, s) => factorsAt(s, t)[1] };
}

function splitPair(setting: PairSetting): RadialProfile[] {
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
    const along = tablesOf(
      own,
      kept.map((value, term) =>
        columns.mmul(found.rightSingularVectors.getColumnVector(term)).div(value).to1DArray(),
      ),
      reach,
      isOdd,
    );
    const byShape = tablesOf(
      other,
      kept.flatMap((_, term) => {
        const amounts = found.leftSingularVectors.getColumnVector(term).transpose().mmul(rows).to1DArray();
        return shapes.map((shape) => shape.map((value, node) => value * amounts[node]));
      }),
      reach,
      isOdd,
    );
    return kept.map((_, term) =>
      profileOf(JSON.stringify([setting, isOdd, term]), radius, isOdd, () => ({
        own: along()[term],
        across: factors(),
        along: byShape().slice(term * shapes.length, (term + 1) * shapes.length),
      })),
    );
  });
}

/** Four species have twelve pairs, and a run looks at several grids. */
const REMEMBERED_PAIRS = 96;

export const pairProfiles = remembered(splitPair, REMEMBERED_PAIRS);
