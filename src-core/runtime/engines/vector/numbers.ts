import type { Precision } from '../engine';

export type Numbers = Float64Array | Float32Array;

export const NUMBER_BYTES: Record<Precision, number> = { double: 8, single: 4 };

/** Room for `length` numbers of a precision, from a source of doubles such as the arena. */
export function numbersFrom(
  allocate: (doubles: number) => Float64Array,
  length: number,
  precision: Precision,
): Numbers {
  if (precision === 'double') return allocate(length);
  const { buffer, byteOffset } = allocate(Math.ceil(length / 2));
  return new Float32Array(buffer, byteOffset, length);
}
