/** A moment that is zero but for rounding would fill its axis or its colour bar with noise. */
import { largestSizeOf } from './ranges';

/** The share of a moment's natural size below which it is rounding. */
const ROUNDING = 1e-13;

/** The moments that can vanish, each with the powers of the density and of the thermal speed that give its size. */
const POWERS: [name: RegExp, density: number, speed: number][] = [
  [/^velocity_[xyz](_\d)?$/, 0, 1],
  [/^(stress_[xyz]{2}|traction_[xyz])$/, 1, 2],
  [/^heat_flux(_[xyz])?$/, 1, 3],
];

type Reader = (name: string) => Float64Array | undefined;

/** Reads the columns of one time, with zeros for those that hold nothing but rounding. */
export function withoutNoise(read: Reader, gasConstant: number): Reader {
  const largest = (values: ArrayLike<number> = []): number => largestSizeOf([values]);
  return (name) => {
    const [values, powers] = [read(name), POWERS.find(([pattern]) => pattern.test(name))];
    if (!values || !powers) return values;
    const speed = Math.sqrt(gasConstant * largest(read('temperature')));
    const size = largest(read('density')) ** powers[1] * speed ** powers[2];
    return largest(values) < ROUNDING * size
      ? values.map((value) => (Number.isFinite(value) ? 0 : value))
      : values;
  };
}
