/** Reads the CSV files that this program wrote. */
import { decodeText } from '../../base/text';
import { readOutsideTable } from './outside-table';
import type { Table } from './table';

const WRITTEN_ROW = /^[-+.,\de]*$/;

/** The rows below the first line, or nothing unless they are just as the program writes them. */
export function readWrittenRows(text: string, columns: string[]): Table | undefined {
  const lines = text.split('\n').slice(1, text.endsWith('\n') ? -1 : undefined);
  const storage = columns.map(() => new Float64Array(lines.length));
  for (let row = 0; row < lines.length; row++) {
    const cells = lines[row].split(',');
    if (cells.length !== columns.length || !WRITTEN_ROW.test(lines[row])) return undefined;
    for (let column = 0; column < cells.length; column++) {
      const value = (storage[column][row] = cells[column] === '' ? NaN : Number(cells[column]));
      if (cells[column] !== '' && !Number.isFinite(value)) return undefined;
    }
  }
  return { columns, rows: lines.length, storage };
}

/** A file that a spreadsheet has saved since is read as any user's is. A column with no number is left out. */
export function readCsv(bytes: Uint8Array): Table {
  const text = decodeText(bytes);
  const names = /^[a-z][\w,]*(?=\n)/i.exec(text)?.[0].split(',');
  const written = names && readWrittenRows(text, names);
  if (written?.storage.every((values) => values.some(Number.isFinite))) return written;
  const { columns, rows, storage } = readOutsideTable(bytes);
  return { columns, rows, storage };
}
