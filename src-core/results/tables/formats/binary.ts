import { fail } from './block';

const SAVE_AS_CSV = 'Save the table as CSV.';

/** By their first bytes. */
const KINDS: [start: string, message: string][] = [
  ['#!TDV', "is in Tecplot's binary form. In Tecplot, choose File > Write Data, and the ASCII writer."],
  ['#!SZPLT', "is in Tecplot's binary form. In Tecplot, choose File > Write Data, and the ASCII writer."],
  ['PK\x03\x04', `is a workbook or a zip archive. ${SAVE_AS_CSV}`],
  ['\xd0\xcf\x11\xe0', `is an Excel workbook. ${SAVE_AS_CSV}`],
  ['\x1f\x8b', 'is compressed. Unpack it with gunzip first.'],
  ['\x93NUMPY', 'is a NumPy array. Write it with numpy.savetxt.'],
  ['\x89HDF', `is an HDF5 file. ${SAVE_AS_CSV}`],
  ['%PDF-', 'is a PDF. Copy the table in it, and paste that.'],
];

/** `head` is the start of the bytes as text. */
export function refuseBinary(bytes: Uint8Array, head: string): void {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const known = KINDS.find(([mark]) => start.startsWith(mark));
  if (known) fail(known[1]);
  if (100 * (head.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > head.length + 100)
    fail(`is not text. ${SAVE_AS_CSV}`);
}
