import { range } from '../../base/arrays';

/** The spacing in log T, and the largest |log T| that is tabulated. */
const [SPACING, REACH] = [0.25, 30];

/**
 * A slow, smooth and positive function of the temperature, for use in every cell. Its logarithm is interpolated by
 * quintics in log T, to about 1e-7, between values that are computed when they are first needed.
 */
export function overTemperature(exact: (temperature: number) => number): (temperature: number) => number {
  const logarithms = new Map<number, number>();
  const at = (index: number): number => {
    if (!logarithms.has(index))
      logarithms.set(index, Math.log(Math.max(1e-300, exact(Math.exp(index * SPACING)))));
    return logarithms.get(index) as number;
  };
  const offsets = range(6).map((index) => index - 2);
  return (temperature) => {
    if (!(temperature > 0)) return NaN;
    const place = Math.max(-REACH, Math.min(REACH, Math.log(temperature))) / SPACING;
    const start = Math.floor(place);
    let total = 0;
    for (const own of offsets) {
      let weight = 1;
      for (const other of offsets) if (other !== own) weight *= (place - start - other) / (own - other);
      if (weight !== 0) total += weight * at(start + own);
    }
    return Math.exp(total);
  };
}
