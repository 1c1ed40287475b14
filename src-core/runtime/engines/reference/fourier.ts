import { product } from '../../../base/arrays';

export interface ComplexArray {
  real: Float64Array;
  imaginary: Float64Array;
}

export const complexArray = (length: number): ComplexArray => ({
  real: new Float64Array(length),
  imaginary: new Float64Array(length),
});

/** Yₖ = Σⱼ yⱼ exp(sign · 2πi jk/n) along one line, by recursive Cooley-Tukey splits into twos and threes. */
function createLineTransform(
  size: number,
): (data: ComplexArray, start: number, step: number, sign: number) => void {
  const cosines = Float64Array.from({ length: size }, (_, index) => Math.cos((2 * Math.PI * index) / size));
  const sines = Float64Array.from({ length: size }, (_, index) => Math.sin((2 * Math.PI * index) / size));
  const [parts, merged] = [complexArray(size), complexArray(size)];

  function transform(
    data: ComplexArray,
    start: number,
    step: number,
    sign: number,
    count: number,
    at: number,
  ): void {
    if (count === 1) {
      parts.real[at] = data.real[start];
      parts.imaginary[at] = data.imaginary[start];
      return;
    }
    const radix = count % 2 === 0 ? 2 : 3;
    const length = count / radix;
    for (let part = 0; part < radix; part++) {
      transform(data, start + part * step, step * radix, sign, length, at + part * length);
    }
    for (let mode = 0; mode < count; mode++) {
      let [real, imaginary] = [0, 0];
      for (let part = 0; part < radix; part++) {
        const turn = ((part * mode) % count) * (size / count);
        const from = at + part * length + (mode % length);
        real += parts.real[from] * cosines[turn] - sign * parts.imaginary[from] * sines[turn];
        imaginary += parts.imaginary[from] * cosines[turn] + sign * parts.real[from] * sines[turn];
      }
      merged.real[mode] = real;
      merged.imaginary[mode] = imaginary;
    }
    for (let mode = 0; mode < count; mode++) {
      parts.real[at + mode] = merged.real[mode];
      parts.imaginary[at + mode] = merged.imaginary[mode];
    }
  }

  return (data, start, step, sign): void => {
    transform(data, start, step, sign, size, 0);
    for (let mode = 0; mode < size; mode++) {
      data.real[start + mode * step] = parts.real[mode];
      data.imaginary[start + mode * step] = parts.imaginary[mode];
    }
  };
}

/** An unnormalised transform over all axes, in place: forward for sign −1, inverse for +1. */
export function createFourier(points: readonly number[]): (data: ComplexArray, sign: 1 | -1) => void {
  const count = product(points);
  const lines = points.map(createLineTransform);
  return (data, sign): void => {
    points.forEach((size, axis) => {
      const step = product(points.slice(axis + 1));
      for (let slab = 0; slab < count; slab += size * step) {
        for (let offset = 0; offset < step; offset++) lines[axis](data, slab + offset, step, sign);
      }
    });
  };
}
