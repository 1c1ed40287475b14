import Papa from 'papaparse';
import { exactNumber } from './csv-writer';

export type Cell = string | number | undefined;

/** A table for people: settings and outcomes, with text among the numbers. */
export interface TextTable {
  columns: string[];
  rows: Cell[][];
}

/** A spreadsheet would run text that starts like a formula; an apostrophe in front keeps it text. */
const csvCell = (cell: Cell): string =>
  typeof cell === 'number' ? exactNumber(cell) : (cell ?? '').replace(/^(?=\s*[=+\-@]|[\t\r])/, "'");

export const textTableToCsv = ({ columns, rows }: TextTable): string =>
  `${Papa.unparse(
    [columns, ...rows].map((row) => row.map(csvCell)),
    { newline: '\n' },
  )}\n`;
