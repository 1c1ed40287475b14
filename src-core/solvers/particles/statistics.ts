import { ENTROPY_COLUMNS, momentColumns } from '../../diagnostics/columns';
import type { Measurements } from '../../phase-space/moments';

export const particleColumns = (dimensions: number): string[] => [
  ...momentColumns(dimensions),
  ...ENTROPY_COLUMNS,
];

/** A single run has no spread, and so no standard errors. */
export const withErrorColumns = (columns: readonly string[], runs: number): string[] => [
  ...columns,
  ...(runs > 1 ? columns.map((name) => `${name}_stderr`) : []),
];

/** The mean of each column over the runs, whose rows lie one after another, and its standard error. */
export function meansOverRuns(columns: readonly string[], rows: Float64Array): Measurements {
  const width = columns.length;
  const runs = rows.length / width;
  const values: Measurements = {};
  columns.forEach((name, column) => {
    // Summing the departures from the first run keeps a constant column exact.
    let [total, squares] = [0, 0];
    for (let at = column; at < rows.length; at += width) total += rows[at] - rows[column];
    const mean = (values[name] = rows[column] + total / runs);
    for (let at = column; at < rows.length; at += width) squares += (rows[at] - mean) ** 2;
    if (runs > 1) values[`${name}_stderr`] = Math.sqrt(squares / (runs * (runs - 1)));
  });
  return values;
}
