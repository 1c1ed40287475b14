/** Named columns of numbers, stored by column, that rows can be added to. */
export interface Table {
  columns: string[];
  rows: number;
  /** One array for each column; it may be longer than `rows`. */
  storage: Float64Array[];
}

export const emptyTable = (columns: readonly string[]): Table => ({
  columns: [...columns],
  rows: 0,
  storage: columns.map(() => new Float64Array(0)),
});

/** Adds rows that lie one after another in `values`. */
export function appendRows(table: Table, values: ArrayLike<number>): void {
  const width = table.columns.length;
  const rows = table.rows + values.length / width;
  table.storage.forEach((stored, column) => {
    let target = stored;
    if (rows > stored.length) {
      target = table.storage[column] = new Float64Array(Math.max(rows, 2 * stored.length));
      target.set(stored);
    }
    for (let row = table.rows; row < rows; row++) target[row] = values[(row - table.rows) * width + column];
  });
  table.rows = rows;
}

export function columnOf(table: Table, name: string): Float64Array | undefined {
  return table.storage[table.columns.indexOf(name)]?.subarray(0, table.rows);
}

/** Rows `from` to `to`, one after another. */
export function rowsOf(table: Table, from = 0, to = table.rows): Float64Array {
  const width = table.columns.length;
  const values = new Float64Array((to - from) * width);
  table.storage.forEach((stored, column) => {
    for (let row = from; row < to; row++) values[(row - from) * width + column] = stored[row];
  });
  return values;
}
