/**
 * The linearised operator of a mixture, on Burnett's polynomials in each species' own reduced velocity c = v √(m/kT).
 * For a pair with the shares s and s′ of its mass, c = √s G + √s′ g and c′ = √s′ G − √s g, where G and g are independent and
 * of unit variance. The rest is as in collision-matrices.ts, but that the odd harmonics of g are damped too.
 */
import { Matrix } from 'ml-matrix';
import { range } from '../../base/arrays';
import { remembered } from '../../base/memo';
import { multiplicity, radialCount } from './burnett-basis';
import { forEachPair, powerLawPass } from './collision-matrices';
import { meanSpeedPower, unitRate, type Gas } from './gas';
import { lawOf, type KernelLaw } from './kernel';
import { dampingRatesAt } from './kernel-means';
import { massesOf, pairGas } from './mixture';
import { addOuter, createPairHarmonics, emptyMatrices } from './pair-harmonics';

/** The polynomials up to `degree`, whose harmonics have a degree below `orders`. */
export interface Basis {
  degree: number;
  orders: number;
}

/** For each l: the first molecule with itself, the second with itself, and the first with the second. */
interface Brackets {
  own: number[][][];
  partner: number[][][];
  cross: number[][][];
}

/** Over the mean of g^γ, since a mixture's kernel is a power law. `share` is the first molecule's of the pair's mass. */
const bracketsOf = remembered((law: KernelLaw, share: number, { degree, orders }: Basis): Brackets => {
  const passes = [powerLawPass(3, law.exponent, dampingRatesAt(law, 3, 1, degree), degree)];
  const resolve = createPairHarmonics(3, degree, orders);
  const [own, partner, cross] = range(3).map(() => emptyMatrices(degree, orders));
  forEachPair(3, degree, passes, (centre, relative, weight, rates) => {
    const first = resolve(Math.sqrt(2 * share * centre), Math.sqrt(2 * (1 - share) * relative));
    const second = resolve(Math.sqrt(2 * (1 - share) * centre), -Math.sqrt(2 * share * relative));
    for (let l = 0; l < orders; l++) {
      for (let m = 0; m <= l; m++) {
        for (let j = Math.max(1, m); j <= degree; j++) {
          if (rates[j] === 0) continue;
          const factor = (weight * rates[j] * multiplicity(3, m)) / (2 * l + 1);
          const [left, right] = [first(l, m, j), second(l, m, j)];
          addOuter(own[l], factor, left, left);
          addOuter(partner[l], factor, right, right);
          addOuter(cross[l], factor, left, right);
        }
      }
    }
  });
  return { own, partner, cross };
}, 64);

/**
 * −L for each l at a number density of 1, where `energy` is kT. Of N species, row nN + i is the radial function n of species i,
 * over the root of its fraction, which makes the matrices symmetric.
 */
export function mixtureMatrices(
  gas: Gas,
  energy: number,
  fractions: readonly number[],
  basis: Basis,
): Matrix[] {
  const masses = massesOf(gas);
  const count = masses.length;
  const sizes = range(basis.orders).map((l) => count * radialCount(basis.degree, l));
  const matrices = sizes.map((size) => Matrix.zeros(size, size));
  const add = (blocks: number[][][], own: number, other: number, factor: number): void =>
    matrices.forEach((matrix, l) =>
      blocks[l].forEach((values, n) =>
        values.forEach((value, otherN) => {
          const [row, column] = [n * count + own, otherN * count + other];
          matrix.set(row, column, matrix.get(row, column) + factor * value);
        }),
      ),
    );
  for (let first = 0; first < count; first++) {
    for (let second = first; second < count; second++) {
      const pair = pairGas(gas, first, second);
      const share = masses[first] / (masses[first] + masses[second]);
      const { own, partner, cross } = bracketsOf(lawOf(pair), share, basis);
      const meanShape = meanSpeedPower(3, energy / masses[first] + energy / masses[second], pair.exponent);
      const rate = (unitRate(pair, 3) * meanShape) / (first === second ? 2 : 1);
      add(own, first, first, rate * fractions[second]);
      add(partner, second, second, rate * fractions[first]);
      // The mean with the transpose moves half of this across the diagonal.
      add(cross, first, second, 2 * rate * Math.sqrt(fractions[first] * fractions[second]));
    }
  }
  return matrices.map((matrix) => matrix.add(matrix.transpose()).div(2));
}
