import { ticks } from 'd3-array';
import { formatNumber } from '../base/number-format';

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

function scientific(value: number, digits: number): string {
  const [mantissa, exponent] = value.toExponential(digits).split('e');
  return minus(`${mantissa}×`) + power(Number(exponent));
}

export function logTickLabel(value: number): string {
  const [mantissa, exponent] = value.toExponential(6).split('e').map(Number);
  if (mantissa === 1) return power(exponent);
  return exponent >= 0 && exponent < 3 ? formatNumber(value, 7) : `${mantissa}×${power(exponent)}`;
}

/** Labels with the fewest digits that tell evenly spaced ticks apart. */
export function linearTickLabels(values: readonly number[]): string[] {
  if (values.length < 2) return values.map((value) => minus(formatNumber(value)));
  const step = Number(Math.abs(values[1] - values[0]).toPrecision(2));
  const [mantissa, exponent] = step.toExponential().split('e');
  const lastPlace = Number(exponent) - (mantissa.includes('.') ? 1 : 0);
  const largest = Math.max(...values.map(Math.abs));
  const clamp = (digits: number): number => Math.min(15, Math.max(0, digits));
  return values.map((value) => {
    if (Math.abs(value) < step * 1e-6) return '0';
    if (largest >= 2e-3 && largest < 1e5) return minus(value.toFixed(clamp(-lastPlace)));
    return scientific(value, clamp(Math.floor(Math.log10(Math.abs(value)) + 1e-9) - lastPlace));
  });
}
