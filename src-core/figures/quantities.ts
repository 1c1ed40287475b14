/** What can be plotted from a series: its own columns, and some that are derived from them. */
import { sum } from '../base/arrays';
import { measurementsOf, MOMENT_ORDERS, vectorColumns } from '../diagnostics/columns';
import { driftsOf } from '../diagnostics/series/accuracy';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { columnOf, type Table } from '../results/tables/table';

type Derivation = { needs: string; derive(table: Table): Float64Array };

const stored = (table: Table, name: string): Float64Array =>
  columnOf(table, name) ?? new Float64Array(table.rows);

function drift(measure: keyof ReturnType<typeof driftsOf>): Derivation {
  const names = ['mass', 'energy', ...vectorColumns('momentum', 3)];
  return {
    needs: 'energy',
    derive(table): Float64Array {
      const columns = names.map((name) => stored(table, name));
      const at = (row: number): Record<string, number> =>
        measurementsOf(
          names,
          columns.map((column) => column[row]),
        );
      const first = at(0);
      return columns[0].map((_, row) => driftsOf(first, at(row))[measure]);
    },
  };
}

/** The endings of the columns that hold another's error: of Monte Carlo, and with `accuracy`. */
export const ERROR_ENDINGS = ['_stderr', '_error'];

/** A column over a divisor, and the same for its error. */
function quotients(
  name: string,
  needs: string,
  divisor: (table: Table) => (row: number) => number,
): [string, Derivation][] {
  return ['', ...ERROR_ENDINGS].map((suffix) => [
    name + suffix,
    {
      needs: needs + suffix,
      derive(table): Float64Array {
        const at = divisor(table);
        return stored(table, needs + suffix).map((value, row) => value / at(row));
      },
    },
  ]);
}

const DERIVED = new Map<string, Derivation>([
  ...AXIS_NAMES.flatMap((axis) =>
    quotients(`temperature_${axis}`, `stress_${axis}${axis}`, (table) => {
      // T in the ratio of the normal stresses, so that it is their mean however the cells differ.
      const normals = AXIS_NAMES.map((each) => columnOf(table, `stress_${each}${each}`)).filter(
        (each) => each !== undefined,
      );
      const temperature = stored(table, 'temperature');
      return (row): number => sum(normals.map((stress) => stress[row])) / (normals.length * temperature[row]);
    }),
  ),
  ...MOMENT_ORDERS.flatMap((order) =>
    quotients(`moment_${order}_ratio`, `moment_${order}`, (table) => {
      const [first] = stored(table, `moment_${order}`);
      return (): number => first;
    }),
  ),
  ['mass_drift', drift('massDrift')],
  ['momentum_drift', drift('momentumDrift')],
  ['energy_drift', drift('energyDrift')],
]);

export function quantityNames(columns: readonly string[]): string[] {
  const derived = [...DERIVED].filter(([, { needs }]) => columns.includes(needs)).map(([name]) => name);
  return [...columns, ...derived].filter(
    (name) => name !== 't' && !ERROR_ENDINGS.some((ending) => name.endsWith(ending)),
  );
}

export function quantityOf(table: Table, name: string): Float64Array | undefined {
  const derivation = DERIVED.get(name);
  return (
    columnOf(table, name) ??
    (derivation && table.columns.includes(derivation.needs) ? derivation.derive(table) : undefined)
  );
}

export const bandOf = (
  read: (column: string) => Float64Array | undefined,
  name: string,
): Float64Array | undefined =>
  ERROR_ENDINGS.map((ending) => read(name + ending)).find((band) => band?.length);
