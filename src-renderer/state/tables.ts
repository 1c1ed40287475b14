import type { TableName } from '../../src-core/project/figures/figure-data';
import { appendRows, emptyTable, type Table } from '../../src-core/results/tables/table';
import { ask } from './connection';

/** A copy of a run's table. Rows past `settled` show the newest time of a run under way, and will be replaced. */
export type TableCopy = Table & { settled: number };

/** Brings a copy up to date, fetching only the new rows. */
export async function extendTable(id: string, name: TableName, known?: TableCopy): Promise<TableCopy> {
  const { columns, values, passing } = await ask('getRows', { id, table: name, from: known?.settled ?? 0 });
  const table = known?.settled ? { ...known, rows: known.settled } : emptyTable(columns);
  if (values.length > 0) appendRows(table, values);
  const settled = table.rows;
  if (passing) appendRows(table, passing);
  return { ...table, settled };
}
