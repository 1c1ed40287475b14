/** Fits by least squares, with equal weights. The errors are standard errors, from the scatter about the fit. */
import { least, mean } from 'd3-array';
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { range, sum } from '../../base/arrays';
import { InputError, quote } from '../../base/errors';
import { compileWith } from '../../base/formula';
import { formatEstimate, formatNumber } from '../../base/number-format';
import { readNumber } from '../../base/number-text';
import { texNumber } from '../literal';
import { freeNames } from './evaluate';
import type { Scope } from './scope';
import { spell } from './spelling';

export interface Constant {
  name: string;
  value: number;
  /** There is none if the fit passes through every point. */
  error?: number;
}

export interface Fit {
  model: string;
  constants: Constant[];
  at(x: number): number;
}

type Model = (constants: number[]) => (x: number) => number;

export const FIT_MODELS = { line: 'a + b x', power: 'a x^b', exponential: 'a exp(b x)' };

const MOST_CONSTANTS = 8;
/** The search for a start looks at so many points. */
const SEARCHED_POINTS = 200;

function fail(message: string): never {
  throw new InputError('', message);
}

/** σ² (JᵀJ)⁻¹, with each column of J scaled to 1 so that the constants' sizes do not matter. */
function errorsOf(derivatives: number[][], misses: number[]): (number | undefined)[] {
  const sizes = derivatives.map((column) => Math.sqrt(sum(column.map((value) => value * value))));
  const scaled = new Matrix(
    derivatives.map((column, index) => column.map((value) => value / sizes[index] || 0)),
  );
  const { diagonal, rightSingularVectors: vectors } = new SingularValueDecomposition(scaled.transpose());
  if (!(Math.min(...diagonal) > 1e-7))
    fail(
      'these points do not fix all the constants of the fit. Use fewer, or give start values, as in "; b = 2".',
    );
  const freedom = misses.length - derivatives.length;
  const variance = sum(misses.map((miss) => miss * miss)) / freedom;
  return sizes.map((size, index) =>
    freedom > 0
      ? Math.sqrt(variance * sum(diagonal.map((value, axis) => (vectors.get(index, axis) / value) ** 2))) /
        size
      : undefined,
  );
}

/** About the mean of x, where the slope and the height are independent. */
function straightLine(x: number[], y: number[]): [Constant, Constant] {
  const [middle, height] = [Number(mean(x)), Number(mean(y))];
  const spread = sum(x.map((place) => (place - middle) ** 2));
  if (spread === 0) fail('the fit needs points at different x.');
  const slope = sum(x.map((place, row) => (place - middle) * (y[row] - height))) / spread;
  const scatter = sum(x.map((place, row) => (y[row] - height - slope * (place - middle)) ** 2));
  const deviation = x.length > 2 ? Math.sqrt(scatter / (x.length - 2)) : undefined;
  return [
    {
      name: 'a',
      value: height - slope * middle,
      error: deviation && deviation * Math.sqrt(1 / x.length + middle ** 2 / spread),
    },
    { name: 'b', value: slope, error: deviation && deviation / Math.sqrt(spread) },
  ];
}

/** A straight line through the logarithms, so that each point counts by its relative miss. */
function logarithmicFit(model: 'power' | 'exponential', x: number[], y: number[]): Omit<Fit, 'model'> {
  const sign = Math.sign(y[0]);
  if (!y.every((value) => value * sign > 0))
    fail(
      `a${model === 'power' ? ' power' : 'n exponential'} fit needs values of one sign, and none zero. Narrow its range, or type a formula.`,
    );
  if (model === 'power' && !x.every((place) => place > 0))
    fail('a power fit needs x above zero. Narrow its range.');
  const along = (place: number): number => (model === 'power' ? Math.log(place) : place);
  const [level, slope] = straightLine(
    x.map(along),
    y.map((value) => Math.log(sign * value)),
  );
  const size = Math.exp(level.value);
  return {
    constants: [{ name: 'a', value: sign * size, error: level.error && size * level.error }, slope],
    at: (place) => sign * Math.exp(level.value + slope.value * along(place)),
  };
}

const missesOf = (model: Model, constants: number[], x: number[], y: number[]): number[] => {
  const at = model(constants);
  return x.map((place, row) => at(place) - y[row]);
};

/** In units of the start values, and of the largest y. */
function descend(model: Model, start: number[], x: number[], y: number[], maxIterations: number): number[] {
  const height = y.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const restored = (shares: number[]): number[] => shares.map((share, index) => share * (start[index] || 1));
  const scaled: Model = (shares) => {
    const at = model(restored(shares));
    // A step into values that cannot be computed is then simply a bad one.
    return (place) => (Math.abs(at(place) / height) < 1e30 ? at(place) / height : 1e30);
  };
  const data = { x, y: y.map((value) => value / height) };
  const initialValues = start.map((value) => (value ? 1 : 0));
  const options = {
    initialValues,
    maxIterations,
    errorTolerance: 1e-28,
    gradientDifference: 1e-6,
    centralDifference: true,
  };
  try {
    return restored(levenbergMarquardt(data, scaled, options).parameterValues);
  } catch {
    return start;
  }
}

/** A constant is most likely of the size of 1, of y, of x or of a ratio of those, so the search starts from each. */
function startsOf(model: Model, given: (number | undefined)[], x: number[], y: number[]): number[][] {
  const [width, height] = [x, y].map((values) => Number(mean(values, Math.abs)) || 1);
  const sizes = [1, height, 1 / width, width, height / width, 3 / width, 10 / width, width / 5].flatMap(
    (size) => [size, -size],
  );
  const combinations = sizes.length ** given.filter((value) => value === undefined).length;
  const starts = range(Math.min(combinations, 4096)).map((index) => {
    // A stride with no factor in common with the count spreads the choices over all of them.
    let code = (index * 1046527) % combinations;
    return given.map((value) => {
      if (value !== undefined) return value;
      const size = sizes[code % sizes.length];
      code = Math.floor(code / sizes.length);
      return size;
    });
  });
  const costs = new Map(starts.map((start) => [start, costOf(model, start, x, y)]));
  return starts.sort((left, right) => Number(costs.get(left)) - Number(costs.get(right))).slice(0, 16);
}

const costOf = (model: Model, constants: number[], x: number[], y: number[]): number => {
  const cost = sum(missesOf(model, constants, x, y).map((miss) => miss * miss));
  return cost < Number.MAX_VALUE ? cost : Number.MAX_VALUE;
};

/** `scope` has the one row of numbers that the formula may use besides x. */
function ownFit(typed: string, x: number[], y: number[], scope: Scope): Omit<Fit, 'model'> {
  const [formula, ...assignments] = typed.split(/;|,(?=\s*[\p{L}\w]+\s*=)/u);
  const names = freeNames(formula, scope);
  if (names.length === 0 || names.length > MOST_CONSTANTS)
    fail(
      `${quote(formula)} needs from 1 to ${MOST_CONSTANTS} constants of your own to fit, as in a / (1 + b x). The other fits are line, power and exponential.`,
    );
  if (x.length < names.length)
    fail(`${names.length} constants need at least as many points, but there are ${x.length}.`);
  const given = new Map(
    assignments
      .filter((text) => text.trim())
      .map((text) => {
        const [name, value = ''] = text.split('=').map((part) => part.trim());
        if (!names.includes(name))
          fail(`${quote(name)} is no constant of the fit. Give start values as in "; ${names[0]} = 2".`);
        return [name, readNumber(value)];
      }),
  );
  const { text, nameOf } = spell(formula);
  const compiled = compileWith(
    text,
    {
      symbol(word) {
        const [index, values] = [names.indexOf(nameOf(word)), scope.find(nameOf(word))?.values];
        if (index >= 0) return (at): number => at[index + 1];
        if (values === undefined) return undefined;
        return typeof values === 'number' ? (): number => values : (at): number => at[0];
      },
      unknown: (word) => fail(`unknown name ${quote(word)}.`),
    },
    formula,
  ).formula;
  const model: Model = (constants) => {
    const at = [0, ...constants];
    return (place) => ((at[0] = place), compiled(at));
  };
  const stride = Math.ceil(x.length / SEARCHED_POINTS);
  const [fewX, fewY] = [x, y].map((values) => values.filter((_, row) => row % stride === 0));
  const found = startsOf(
    model,
    names.map((name) => given.get(name)),
    fewX,
    fewY,
  ).map((start) => descend(model, start, fewX, fewY, 60));
  const best = least(found, (constants) => costOf(model, constants, fewX, fewY)) ?? [];
  const values = descend(model, descend(model, best, fewX, fewY, 200), x, y, stride > 1 ? 12 : 60);
  const misses = missesOf(model, values, x, y);
  if (!misses.every(Number.isFinite))
    fail(
      `${quote(formula)} has no value at some of the points. Narrow the range of the fit, or give start values.`,
    );
  const derivatives = values.map((value, index) => {
    const step = 1e-6 * Math.max(Math.abs(value), Math.abs(best[index]) * 1e-3) || 1e-6;
    const [above, below] = [step, -step].map((move) =>
      missesOf(model, values.with(index, value + move), x, y),
    );
    return above.map((each, row) => (each - below[row]) / (2 * step));
  });
  const errors = errorsOf(derivatives, misses);
  return {
    constants: names.map((name, index) => ({ name, value: values[index], error: errors[index] })),
    at: model(values),
  };
}

export function fitPoints(typed: string, x: number[], y: number[], scope: Scope): Fit {
  const name = typed.trim();
  if (x.length < 2) fail('a fit needs two points or more. Widen its range.');
  if (name === 'power' || name === 'exponential')
    return { model: FIT_MODELS[name], ...logarithmicFit(name, x, y) };
  if (name !== 'line') return { model: name.split(';')[0].trim(), ...ownFit(name, x, y, scope) };
  const [level, slope] = straightLine(x, y);
  return {
    model: FIT_MODELS.line,
    constants: [level, slope],
    at: (place) => level.value + slope.value * place,
  };
}

export const describeFit = ({ model, constants }: Fit): string =>
  `${model}, with ${constants.map(({ name, value, error }) => `${name} = ${formatEstimate(value, error)}`).join(', ')}`;

/** An error far below the sixth digit is only rounding. */
export const fitLabel = ({ constants }: Fit): string =>
  `fit: ${constants
    .map(({ name, value, error = 0 }) => {
      const estimate = error > 1e-6 * Math.abs(value) ? formatEstimate(value, error) : formatNumber(value, 5);
      return `$${name.length > 1 ? `\\mathrm{${name.replace(/[^\p{L}\d]/gu, '')}}` : name} = ${texNumber(estimate)}$`;
    })
    .join(', ')}`;
