/** What a reader wants first from a sweep's table. */
import { formatEstimate } from '../../base/number-format';
import type { Cell, TextTable } from '../../results/tables/text-table';

const LIKELY_OUTCOMES = [
  'error_l1',
  'period',
  'shock_thickness',
  'separation_1',
  'reduced_mass_flow',
  'obstacle_1_force_x',
  'mass_flow_left',
  'rms_speed',
  'wall_left_stress_xy',
  'mean_velocity_y',
  'wall_left_heat_flux_x',
  'mean_momentum_x',
  'H',
];

/** The values of a column with their errors, in the rows that have one. */
function estimatesIn({ columns, rows }: TextTable, name: string): { value: number; error: number }[] {
  const [values, errors] = [name, `${name}_error`].map((each) => columns.indexOf(each));
  return rows.flatMap((row) => {
    const value = row[values];
    return typeof value === 'number' ? { value, error: Number(row[errors] ?? 0) } : [];
  });
}

const isNonzero = (table: TextTable, name: string): boolean =>
  estimatesIn(table, name).some(({ value, error }) => Math.abs(value) > error);

const isVarying = (table: TextTable, name: string): boolean =>
  estimatesIn(table, name).some(
    ({ value, error }, _, [first]) => Math.abs(value - first.value) > 3 * (error + first.error),
  );

/** The outcome that a sweep is most likely to be about. */
export function leadingOutcome(table: TextTable): string {
  const likely = LIKELY_OUTCOMES.filter((name) => isNonzero(table, name));
  return likely.find((name) => isVarying(table, name)) ?? likely[0] ?? 'seconds';
}

/** The outcomes that are numbers, but for the errors of others and those that are zero within their errors. */
export function tellingOutcomes(table: TextTable, keys: readonly string[]): string[] {
  const { columns } = table;
  return columns.filter(
    (name) =>
      !keys.includes(name) &&
      !(name.endsWith('_error') && columns.includes(name.slice(0, -'_error'.length))) &&
      (columns.includes(`${name}_error`) ? isNonzero(table, name) : estimatesIn(table, name).length > 0),
  );
}

/** A table with errors as it is to be read: each beside its value, and the leading outcome next to the keys. */
export function readableSweep(table: TextTable, keys: readonly string[], leading: string): TextTable {
  const { columns, rows } = table;
  if (!columns.includes('converged')) return table;
  const kept = [...new Set([...keys, leading, 'status', ...tellingOutcomes(table, keys)])];
  const cellIn = (row: Cell[], name: string): Cell => {
    const [value, error] = [name, `${name}_error`].map((each) => row[columns.indexOf(each)]);
    return typeof value === 'number' && typeof error === 'number' ? formatEstimate(value, error) : value;
  };
  return { columns: kept, rows: rows.map((row) => kept.map((name) => cellIn(row, name))) };
}
