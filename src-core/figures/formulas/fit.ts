/** Fits by least squares, with equal weights. The errors are standard errors, from the scatter about the fit. */
import { mean } from 'd3-array';
import { sum } from '../../base/arrays';
import { InputError, quote } from '../../base/errors';
import { compileWith } from '../../base/formula';
import { formatEstimate, formatNumber } from '../../base/number-format';
import { readNumber } from '../../base/number-text';
import { literal, texNumber } from '../literal';
import { freeNames } from './evaluate';
import { leastSquares, type Model } from './least-squares';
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

export const FIT_MODELS = { line: 'a + b x', power: 'a x^b', exponential: 'a exp(b x)' };

const MODEL_LABELS = new Map([
  [FIT_MODELS.line, '$a + b x$'],
  [FIT_MODELS.power, '$a x^b$'],
  [FIT_MODELS.exponential, '$a \\mathrm{e}^{b x}$'],
]);

const MOST_CONSTANTS = 8;

function fail(message: string): never {
  throw new InputError('', message);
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
  const { values, errors } = leastSquares(
    model,
    names.map((name) => given.get(name)),
    x,
    y,
  );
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
export const fitLabel = ({ model, constants }: Fit): string =>
  `${MODEL_LABELS.get(model) ?? literal(model)}: ${constants
    .map(({ name, value, error = 0 }) => {
      const estimate = error > 1e-6 * Math.abs(value) ? formatEstimate(value, error) : formatNumber(value, 5);
      return `$${name.length > 1 ? `\\mathrm{${name.replace(/[^\p{L}\d]/gu, '')}}` : name} = ${texNumber(estimate)}$`;
    })
    .join(', ')}`;
