/** A number for people to read: 0.0123, 1.23e-7. */
export function formatNumber(value: number, digits = 3): string {
  if (value === 0 || !Number.isFinite(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size >= 1e-3 && size < 1e6 ? String(rounded) : rounded.toExponential().replace('e+', 'e');
}

export function formatDuration(seconds: number): string {
  if (seconds < 1) return 'under 1 s';
  if (seconds < 3) return `${formatNumber(seconds, 2)} s`;
  if (seconds < 90) return `${Math.round(seconds)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  if (seconds < 172800) return `${formatNumber(seconds / 3600, 2)} h`;
  return `${formatNumber(seconds / 86400, 2)} days`;
}

export function formatBytes(bytes: number): string {
  return bytes < 1e9 ? `${formatNumber(bytes / 1e6, 2)} MB` : `${formatNumber(bytes / 1e9, 2)} GB`;
}

/** Past so many digits, the error is given apart, rounded up to one digit: 0.15 ± 4e-11. */
const MOST_ALIGNED_DIGITS = 7;

/** A value with its error, both to the second digit of that: 0.07170 ± 0.00012, (8.996 ± 0.017)e-4. */
export function formatEstimate(value: number, error?: number): string {
  if (!error || !Number.isFinite(value + error)) return formatNumber(value, 5);
  const exponentOf = (number: number): number => Number(number.toExponential(1).split('e')[1]);
  const size = Math.max(Math.abs(value), error);
  const [place, exponent] = [exponentOf(error) - 1, Number(size.toExponential().split('e')[1])];
  const digits = exponent - place + 1;
  const unit = 10 ** (place + 1);
  if (digits > MOST_ALIGNED_DIGITS)
    return `${formatNumber(value, Math.min(digits - 1, 12))} ± ${formatNumber(Math.ceil(error / unit - 0.05) * unit, 1)}`;
  const shift = size >= 1e-3 && size < 1e6 && place <= 0 ? 0 : exponent;
  const pair = [value, error]
    .map((number) => (number / 10 ** shift).toFixed(Math.max(0, shift - place)).replace(/^-(?=[0.]+$)/, ''))
    .join(' ± ');
  return shift === 0 ? pair : `(${pair})e${shift}`;
}

/** A small length or time in the unit in which it is from 0.1 to 100. */
export function withPrefix(value: number, unit = ''): [value: number, unit: string] {
  if (value === 0 || (unit !== 'm' && unit !== 's')) return [value, unit];
  const step = Math.max(0, Math.min(4, Math.ceil((-1 - Math.log10(Math.abs(value))) / 3 - 1e-9)));
  return [value * 1000 ** step, ['', 'm', 'μ', 'n', 'p'][step] + unit];
}
