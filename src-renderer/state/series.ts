import { appendRows, emptyTable, type Table } from '../../src-core/formats/table';
import { ask } from './connection';

/** Brings a copy of a run's series up to date, fetching only the new rows. */
export async function extendSeries(runId: string, known?: Table): Promise<Table> {
  const { columns, values } = await ask('getSeries', { runId, from: known?.rows ?? 0 });
  const table = known?.rows ? { ...known } : emptyTable(columns);
  if (values.length > 0) appendRows(table, values);
  return table;
}
