import { rowsOf, type Table } from './table';

/** The shortest digits that read back to the same bits. A missing value is left empty. */
export function exactNumber(value: number): string {
  if (Number.isNaN(value)) return '';
  return Object.is(value, -0) ? '-0' : String(value);
}

export const csvHeader = (columns: readonly string[]): string => `${columns.join(',')}\n`;

/** Lines for rows of `width` numbers that lie one after another. */
export function csvRows(values: ArrayLike<number>, width: number): string {
  let text = '';
  for (let index = 0; index < values.length; index++) {
    text += exactNumber(values[index]) + ((index + 1) % width === 0 ? '\n' : ',');
  }
  return text;
}

export const tableToCsv = (table: Table): string =>
  csvHeader(table.columns) + csvRows(rowsOf(table), table.columns.length);
