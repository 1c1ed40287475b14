import { ticks } from 'd3-array';
import { range } from '../base/arrays';
import { formatNumber } from '../base/number-format';
import type { Axis } from './figure';
import type { Range } from './ranges';

const minus = (text: string): string => text.replaceAll('-', '−');

const power = (exponent: number): string => minus(`10^{${exponent}}`);

/** Whole powers of ten where the range has several; otherwise also 2 and 5 times them, or even steps. */
export function logTicks(min: number, max: number, most: number): number[] {
  const [low, high] = [Math.ceil(Math.log10(min) - 1e-9), Math.floor(Math.log10(max) + 1e-9)];
  const values: number[] = [];
  const stride = Math.max(1, Math.ceil((high - low + 1) / most));
  const mantissas = high - low >= 2 ? [1] : [1, 2, 5];
  for (let exponent = Math.ceil((low - 1) / stride) * stride; exponent <= high; exponent += stride) {
    values.push(...mantissas.map((mantissa) => Number(`${mantissa}e${exponent}`)));
  }
  const inside = values.filter((value) => value >= min * (1 - 1e-9) && value <= max * (1 + 1e-9));
  return inside.length >= 2 ? inside : ticks(min, max, 4);
}

export function logTickLabel(value: number): string {
  const [mantissa, exponent] = value.toExponential(6).split('e').map(Number);
  if (mantissa === 1) return power(exponent);
  return exponent >= 0 && exponent < 3 ? formatNumber(value, 7) : `${mantissa}×${power(exponent)}`;
}

export interface Ticks {
  major: number[];
  labels: string[];
  minor: number[];
  /** The power of ten that the labels share, as text; empty if there is none. */
  factor: string;
}

/** Labels with the fewest digits that tell evenly spaced ticks apart. Very large and very small ones share an exponent. */
export function linearTickLabels(values: readonly number[]): Pick<Ticks, 'labels' | 'factor'> {
  if (values.length < 2) return { labels: values.map((value) => minus(formatNumber(value))), factor: '' };
  const exponentOf = (value: number): number => Number(value.toExponential(6).split('e')[1]);
  const step = Math.abs(values[1] - values[0]);
  const largest = Math.max(...values.map(Math.abs));
  const shared = largest >= 0.01 && largest < 1e5 ? 0 : exponentOf(largest);
  const digits = Math.min(15, Math.max(0, shared - exponentOf(Number(step.toPrecision(2)))));
  return {
    labels: values.map((value) =>
      Math.abs(value) < step * 1e-6 ? '0' : minus((value / 10 ** shared).toFixed(digits)),
    ),
    factor: shared === 0 ? '' : `×${power(shared)}`,
  };
}

/** 2 to 9 times each power of ten; over many decades, the powers themselves. */
function minorLogTicks(min: number, max: number): number[] {
  const low = Math.floor(Math.log10(min));
  const decades = Math.ceil(Math.log10(max)) - low;
  const mantissas = decades > 9 ? [1] : range(9).map((index) => index + 1);
  return range(decades > 40 ? 0 : decades + 1).flatMap((decade) =>
    mantissas.map((mantissa) => mantissa * 10 ** (low + decade)),
  );
}

function minorLinearTicks([first, second, ...rest]: number[]): number[] {
  if (second === undefined) return [];
  const parts = (second - first).toExponential(1).startsWith('2') ? 4 : 5;
  return range((rest.length + 3) * parts).map((index) => first + (index / parts - 1) * (second - first));
}

/** About `most` labelled ticks. */
export function ticksOf({ log, whole }: Pick<Axis, 'log' | 'whole'>, [min, max]: Range, most: number): Ticks {
  const inside = (values: number[]): number[] => values.filter((value) => value > min && value < max);
  const even = (): number[] => ticks(min, max, most).filter((value) => !whole || Number.isInteger(value));
  if (!log || max < 3 * min) {
    const major = even();
    return { major, ...linearTickLabels(major), minor: whole ? [] : inside(minorLinearTicks(major)) };
  }
  const major = logTicks(min, max, most + 1);
  // Near 1, "0.2, 0.5, 1, 2" reads better than powers of ten.
  const isPlain = min >= 1e-3 && max < 1e4 && major.some((value) => !value.toExponential().startsWith('1e'));
  const labels = major.map((value) => (isPlain ? formatNumber(value, 7) : logTickLabel(value)));
  return { major, labels, factor: '', minor: inside(minorLogTicks(min, max)) };
}
