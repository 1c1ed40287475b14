/** The functions that look at all the rows at once. */
import { mean } from 'd3-array';
import { InputError } from '../../base/errors';
import type { Formula } from '../../base/formula';
import { weightsAt } from '../interpolation';
import { extentOf } from '../ranges';

export interface Operand {
  formula: Formula;
  values: Float64Array;
  /** The places of the rows. */
  along(): ArrayLike<number>;
}

const constant =
  (value: number = NaN): Formula =>
  () =>
    value;

const endsOf = (values: Float64Array): number[] => [
  values.find(Number.isFinite) ?? NaN,
  values.findLast(Number.isFinite) ?? NaN,
];

/** The two ends, which must differ by a good part of the whole range. */
function jumpOf(name: string, values: Float64Array): number[] {
  const [[first, last], [least, most] = [0, 0]] = [endsOf(values), extentOf([values])];
  if (Math.abs(last - first) <= Math.max((most - least) / 100, 1e-9 * Math.abs(first)))
    throw new InputError(
      '',
      `${name}() needs a profile whose two ends differ. scaled() goes from the least value to the greatest.`,
    );
  return [first, last];
}

const between =
  (formula: Formula, [low, high]: readonly number[] = [NaN, NaN]): Formula =>
  (at) =>
    (formula(at) - low) / (high - low);

/** Where the cubic through the rows is halfway between its ends. */
function centreOf({ values, along }: Operand): number {
  const [x, [first, last]] = [along(), jumpOf('centre', values)];
  const isPast = (value: number): boolean => (value - first) / (last - first) >= 0.5;
  const next = values.findIndex(isPast);
  let [before, after] = [x[next - 1], x[next]];
  for (let count = 0; count < 50; count++) {
    const middle = (before + after) / 2;
    const value = weightsAt(x, middle).reduce((total, [row, weight]) => total + weight * values[row], 0);
    if (isPast(value)) after = middle;
    else before = middle;
  }
  return after;
}

/** That of the parabola through each row and its neighbours. */
function slopesOf({ values, along }: Operand): Float64Array {
  const x = along();
  const chord = (row: number): number => (values[row + 1] - values[row]) / (x[row + 1] - x[row]);
  return values.map((_, row) => {
    if (values.length < 3) return chord(0);
    const first = Math.max(0, Math.min(row - 1, values.length - 3));
    const bend = (chord(first + 1) - chord(first)) / (x[first + 2] - x[first]);
    return chord(first) + bend * (2 * x[row] - x[first] - x[first + 1]);
  });
}

export const WHOLE_COLUMN = new Map<string, (operand: Operand, weights?: ArrayLike<number>) => Formula>([
  ['min', ({ values }): Formula => constant(extentOf([values])?.[0])],
  ['max', ({ values }): Formula => constant(extentOf([values])?.[1])],
  ['first', ({ values }): Formula => constant(endsOf(values)[0])],
  ['last', ({ values }): Formula => constant(endsOf(values)[1])],
  [
    'mean',
    ({ values }, weights): Formula =>
      constant(
        weights
          ? Number(mean(values, (value, row) => value * weights[row])) / Number(mean(Array.from(weights)))
          : mean(values),
      ),
  ],
  ['scaled', ({ formula, values }): Formula => between(formula, extentOf([values]))],
  [
    'normalised',
    ({ formula, values }): Formula =>
      between(
        formula,
        jumpOf('normalised', values).sort((left, right) => left - right),
      ),
  ],
  ['centre', (operand): Formula => constant(centreOf(operand))],
  [
    'slope',
    (operand): Formula => {
      const slopes = slopesOf(operand);
      return (at) => slopes[at[0]];
    },
  ],
]);

const AMERICAN = new Map([
  ['normalized', 'normalised'],
  ['center', 'centre'],
]);

export const functionNamed = (word: string): string => AMERICAN.get(word) ?? word;
