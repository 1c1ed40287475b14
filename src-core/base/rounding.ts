export const significant = (value: number, digits: number): number => Number(value.toPrecision(digits));

/** The largest number up to `value` that divides a power of ten, such as 0.025 or 0.008. */
export function roundDownTidily(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  const mantissa = [8, 6.25, 5, 4, 2.5, 2, 1.25].find(
    (candidate) => candidate * power <= value * (1 + 1e-12),
  );
  return significant((mantissa ?? 1) * power, 3);
}

export function roundDown(value: number, digits: number): number {
  const unit = 10 ** (Math.floor(Math.log10(value)) + 1 - digits);
  return significant(Math.floor(value / unit + 1e-9) * unit, digits);
}

/** Drops the noise of rounding, so that 50 m/s comes back as 50. */
export function tidy(value: number): number {
  const short = significant(value, 9);
  return Math.abs(short - value) <= 1e-12 * Math.abs(value) ? short : significant(value, 14);
}
