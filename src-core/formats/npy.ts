import { encodeText } from './text';

/** A row-major array of doubles. */
export interface NumericArray {
  shape: number[];
  values: Float64Array;
}

const MAGIC = [0x93, ...encodeText('NUMPY')];

/** NumPy's format 1.0, little-endian float64. */
export function writeNpy({ shape, values }: NumericArray): Uint8Array {
  const axes = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  const description = `{'descr': '<f8', 'fortran_order': False, 'shape': (${axes}), }`;
  const start = 64 * Math.ceil((MAGIC.length + 4 + description.length + 1) / 64);
  const headerLength = start - MAGIC.length - 4;
  const bytes = new Uint8Array(start + values.byteLength);
  bytes.set([...MAGIC, 1, 0, headerLength & 255, headerLength >> 8]);
  bytes.set(encodeText(`${description.padEnd(headerLength - 1)}\n`), MAGIC.length + 4);
  new Float64Array(bytes.buffer, start).set(values);
  return bytes;
}
