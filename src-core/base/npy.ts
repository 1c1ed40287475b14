import { forEachIndex, product } from './arrays';
import { InputError } from './errors';
import { decodeText, encodeText } from './text';

/** A row-major array of doubles. */
export interface NumericArray {
  shape: number[];
  values: Float64Array;
}

const MAGIC = [0x93, ...encodeText('NUMPY')];

export const formatShape = (shape: readonly number[]): string =>
  `(${shape.join(', ')}${shape.length === 1 ? ',' : ''})`;

/** NumPy's format 1.0, little-endian. */
export function writeNpy({
  shape,
  values,
}: {
  shape: readonly number[];
  values: Float64Array | Float32Array;
}): Uint8Array {
  const description = `{'descr': '<f${values.BYTES_PER_ELEMENT}', 'fortran_order': False, 'shape': ${formatShape(shape)}, }`;
  const start = 64 * Math.ceil((MAGIC.length + 4 + description.length + 1) / 64);
  const headerLength = start - MAGIC.length - 4;
  const bytes = new Uint8Array(start + values.byteLength);
  bytes.set([...MAGIC, 1, 0, headerLength & 255, headerLength >> 8]);
  bytes.set(encodeText(`${description.padEnd(headerLength - 1)}\n`), MAGIC.length + 4);
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), start);
  return bytes;
}

const READERS: Record<string, (view: DataView, at: number, little: boolean) => number> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  u1: (view, at) => view.getUint8(at),
  b1: (view, at) => view.getUint8(at),
};

function fail(message: string): never {
  throw new InputError('', message);
}

function readHeader(bytes: Uint8Array): { start: number; type: string; fortran: boolean; shape: number[] } {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) fail('is a .npz archive. Save one array with numpy.save.');
  if (bytes.length < 12 || MAGIC.some((byte, index) => bytes[index] !== byte))
    fail('is not a .npy file. Save the array with numpy.save.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, 12);
  const [from, length] = bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const header = decodeText(bytes.subarray(from, from + Math.min(length, 4096)));
  const type = /['"]descr['"]\s*:\s*(?:['"]([^'"]*)['"]|\[)/.exec(header);
  const order = /['"]fortran_order['"]\s*:\s*(True|False)/.exec(header);
  const shape = /['"]shape['"]\s*:\s*\(([\d\s,L]*)\)/.exec(header);
  if (!type || !order || !shape) fail('has a damaged header. Save the array again with numpy.save.');
  return {
    start: from + length,
    type: type[1] ?? 'record',
    fortran: order[1] === 'True',
    shape: (shape[1].match(/\d+/g) ?? []).map(Number),
  };
}

/** Reads real numbers of either byte order and either axis order. */
export function readNpy(bytes: Uint8Array): NumericArray {
  const { start, type, fortran, shape } = readHeader(bytes);
  const code = type.slice(1);
  if (!Object.hasOwn(READERS, code))
    fail(`holds values of type "${type}". Convert the array with .astype(float) and save it again.`);
  const [size, count, read, little] = [Number(code[1]), product(shape), READERS[code], type[0] !== '>'];
  if (!(start + size * count <= bytes.length))
    fail(`is cut short for its shape ${formatShape(shape)}. Copy or save it again.`);
  const view = new DataView(bytes.buffer, bytes.byteOffset + start, size * count);
  const values = new Float64Array(count);
  if (fortran) {
    const strides = shape.map((_, axis) => size * product(shape.slice(0, axis)));
    forEachIndex(
      shape,
      (index, flat) =>
        (values[flat] = read(
          view,
          index.reduce((at, position, axis) => at + position * strides[axis], 0),
          little,
        )),
    );
  } else {
    for (let index = 0; index < count; index++) values[index] = read(view, size * index, little);
  }
  return { shape, values };
}
