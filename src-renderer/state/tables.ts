import { appendRows, emptyTable, type Table } from '../../src-core/results/tables/table';
import type { RunStatus } from '../../src-main/workbench/states';
import { ask } from './connection';

type TableName = 'series' | 'profiles' | 'dataset';

/** A copy of a run's table. Rows past `settled` show the newest time of a run under way, and will be replaced. */
export type TableCopy = Table & { settled: number };

/** Changes whenever a run's tables do. A steady run's last profiles come after its last row. */
export const stampOf = (status?: RunStatus): number =>
  (status?.rows ?? 0) * (status?.summary?.converged === undefined ? 1 : -1);

/** Brings a copy up to date, fetching only the new rows. */
export async function extendTable(id: string, name: TableName, known?: TableCopy): Promise<TableCopy> {
  const { columns, values, passing } = await ask('getRows', { id, table: name, from: known?.settled ?? 0 });
  const table = known?.settled ? { ...known, rows: known.settled } : emptyTable(columns);
  if (values.length > 0) appendRows(table, values);
  const settled = table.rows;
  if (passing) appendRows(table, passing);
  return { ...table, settled };
}

/** Copies of several tables, kept under "id name", of which only the new rows are fetched. */
export class TableCache {
  private held = new Map<string, { stamp: number; table: TableCopy }>();

  /** A table is fetched again when its stamp has changed. */
  async load(wanted: [id: string, name: TableName, stamp: number][]): Promise<Map<string, TableCopy>> {
    const entries = wanted.map(async ([id, name, stamp]) => {
      const known = this.held.get(`${id} ${name}`);
      return [
        `${id} ${name}`,
        known?.stamp === stamp ? known : { stamp, table: await extendTable(id, name, known?.table) },
      ] as const;
    });
    this.held = new Map(await Promise.all(entries));
    return new Map([...this.held].map(([key, { table }]) => [key, table]));
  }
}
