import { range } from '../../base/arrays';
import { quote } from '../../base/errors';
import { freeName } from '../../base/names';
import { counted, shortList } from './formats/block';
import { CURVE_COLUMN, type Curve } from './outside-curves';
import type { Table } from './table';
import type { Cell, TextTable } from './text-table';

/** A user's table as it is shown and printed: each unit behind its name, and each row's curve in a last column. */
export function describedTable(
  { columns, rows, storage }: Table,
  { units = [], curves = [] }: { units?: string[]; curves?: Curve[] },
): TextTable {
  const labels = columns.map((name, column) => (units[column] ? `${name} [${units[column]}]` : name));
  const cells = range(rows).map((row): Cell[] => storage.map((values) => values[row]));
  const areStacked =
    curves.length > 1 && curves.every(({ from }, index) => from === (curves[index - 1]?.to ?? 0));
  if (!areStacked) return { columns: labels, rows: cells };
  for (const { name, from, to } of curves) for (const row of cells.slice(from, to)) row.push(name);
  return { columns: [...labels, freeName(CURVE_COLUMN, labels)], rows: cells };
}

/** Such as: 4 rows of 2 columns, in the curves "a" and "b". */
export function describeSize({ rows, columns }: Table, curves: Curve[] = []): string {
  const size = `${counted(rows, 'row')} of ${counted(columns.length, 'column')}`;
  const names = shortList(curves.map(({ name }) => quote(name)));
  return curves.length === 0 ? `${size}.` : `${size}, in the curve${curves.length > 1 ? 's' : ''} ${names}.`;
}
