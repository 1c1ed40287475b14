import { product, range } from '../../../base/arrays';
import { rangeOf, SOLO, type Share } from '../../threads/team';
import type { Engine, HartleyTransform, MixtureSum, PairSum, ProductSum, SplitOperator } from '../engine';
import { tabulateTerm, type TermWeights } from '../weights';
import { complexArray, createFourier } from './fourier';
import { createIntegral } from './integral';
import { multiply } from './multiply';
import { sumPairs } from './pairs';
import { sweep, sweepRectangle } from './sweep';
import { addEndTransport, addTransport, advanceTransport, extrapolateToEnd } from './transport';

/** Writes the gain of f among its partners, and their frequency. */
function createPair(
  sum: Omit<PairSum, 'source'>,
  share: Share,
): (f: Float64Array, partner: Float64Array, gain: Float64Array, frequency: Float64Array) => void {
  const count = product(sum.points);
  const fourier = createFourier(sum.points);
  const tabulate = (all: PairSum['terms']): (TermWeights & { isOdd?: boolean })[] =>
    all
      .slice(...rangeOf(share, all.length))
      .map((term) => ({ ...tabulateTerm(sum, term), isOdd: term.profile.isOdd }));
  const terms = tabulate(sum.terms);
  const loss = new Float64Array(count);
  for (const { along, across } of sum.lossTerms === sum.terms ? terms : tabulate(sum.lossTerms))
    along.forEach((a, mode) => (loss[mode] += a * across[mode]));
  const [own, other, first, second] = range(4).map(() => complexArray(count));

  const transform = (f: Float64Array, spectrum: typeof own): void => {
    spectrum.real.set(f);
    spectrum.imaginary.fill(0);
    fourier(spectrum, -1);
  };
  /** (weights · f̂)ˇ, which with odd weights is imaginary. */
  const filter = (
    weights: Float64Array,
    spectrum: typeof own,
    into: typeof own,
    isOdd = false,
  ): Float64Array => {
    for (let mode = 0; mode < count; mode++) {
      into.real[mode] = (weights[mode] * spectrum.real[mode]) / count;
      into.imaginary[mode] = (weights[mode] * spectrum.imaginary[mode]) / count;
    }
    fourier(into, 1);
    return isOdd ? into.imaginary : into.real;
  };

  const resampled = (values: Float64Array): Float64Array => {
    if (!sum.resample) return values;
    const target = new Float64Array(count);
    sum.resample(values, target);
    return target;
  };

  return (f, partner, gain, frequency): void => {
    transform(f, own);
    transform(partner, other);
    frequency.set(resampled(filter(loss, other, first)).map((value) => sum.scale * value));
    gain.fill(0);
    for (const { along, across, isOdd } of terms) {
      const [left, right] = [
        filter(along, own, first, isOdd),
        resampled(filter(across, other, second, isOdd)),
      ];
      for (let point = 0; point < count; point++) gain[point] += sum.scale * left[point] * right[point];
    }
  };
}

function createSplitSum(sum: ProductSum, share: Share): SplitOperator {
  const collide = createPair({ ...sum, lossTerms: sum.terms }, share);
  return (f, gain, frequency) => collide(f, f, gain, frequency);
}

function createMixtureSum(pairs: readonly (readonly PairSum[])[], share: Share): MixtureSum {
  const operators = pairs.map((row) => row.map((pair) => createPair(pair, share)));
  const [gain, frequency] = range(2).map(() => new Float64Array(product(pairs[0][0].points)));
  return (f, gains, frequencies, weightOf = (): number => 1) =>
    operators.forEach((row, own) => {
      for (const values of [gains[own], frequencies[own]]) values.fill(0);
      row.forEach((collide, partner) => {
        collide(f[own], f[pairs[own][partner].source], gain, frequency);
        const weight = weightOf(own, partner);
        for (let point = 0; point < gain.length; point++) {
          gains[own][point] += weight * gain[point];
          frequencies[own][point] += weight * frequency[point];
        }
      });
    });
}

function createHartley(points: readonly number[]): HartleyTransform {
  const fourier = createFourier(points);
  const data = complexArray(product(points));
  return (source, target): void => {
    data.real.set(source);
    data.imaginary.fill(0);
    fourier(data, 1);
    for (let mode = 0; mode < target.length; mode++) target[mode] = data.real[mode] + data.imaginary[mode];
  };
}

/** The formulas as plainly as they can be written. Every other engine is tested against this one. */
export const referenceEngine: Engine = {
  batchSize: 1,
  createProductSum(sum, share) {
    const [evaluate, frequency] = [createSplitSum(sum, share), new Float64Array(product(sum.points))];
    return (sources, targets) =>
      sources.forEach((f, cell) => {
        evaluate(f, targets[cell], frequency);
        frequency.forEach((value, point) => (targets[cell][point] -= value * f[point]));
      });
  },
  createSplitSum: (sum) => createSplitSum(sum, SOLO),
  createMixtureSum,
  createHartley,
  createIntegral,
  createMarkedPower(points, marks) {
    const [transform, integral] = [createHartley(points), createIntegral('marked', points)];
    const modes = new Float64Array(product(points));
    return (f) => {
      transform(f, modes);
      const [, , all, marked] = integral(modes, [marks]);
      return marked / all;
    };
  },
  addTransport,
  advanceTransport,
  addEndTransport,
  extrapolateToEnd,
  multiply,
  sweep,
  sweepRectangle,
  sumPairs,
  combine(target, firstWeight, first, secondWeight, second, thirdWeight, third): void {
    for (let index = 0; index < target.length; index++) {
      target[index] = firstWeight * first[index] + secondWeight * second[index] + thirdWeight * third[index];
    }
  },
  sumOfSizes: (weights, values, from) =>
    values.reduce(
      (total, value, index) => total + weights[index] * Math.abs(value - (from?.[index] ?? 0)),
      0,
    ),
  sumNegative: (values) => values.reduce((total, value) => total + (Math.abs(value) - value) / 2, 0),
};
