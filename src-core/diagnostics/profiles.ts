import type { Mesh } from '../phase-space/mesh';
import type { Measurements } from '../phase-space/moments';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import type { Gas } from '../physics/gases/gas';
import { divisorOf } from './catalogue';
import { fieldReader, stressColumns, vectorColumns } from './columns';
import { speciesColumns } from './species-fields';

/** The fields that are given in each cell. */
export const fieldColumns = (dimensions: number, gas: Pick<Gas, 'mixture'> = {}): string[] => [
  'density',
  ...vectorColumns('velocity', dimensions),
  'temperature',
  ...stressColumns(dimensions),
  ...vectorColumns('heat_flux', dimensions),
  ...speciesColumns({ gas }),
];

export const profileColumns = (dimensions: number, mesh: Mesh, gas: Pick<Gas, 'mixture'> = {}): string[] => [
  't',
  ...AXIS_NAMES.slice(0, mesh.dimensions),
  ...fieldColumns(dimensions, gas),
];

/** A row for each cell, one after another. The cells hold their own time and place. */
export function profileRows(
  columns: readonly string[],
  cells: readonly Measurements[],
  gasConstant: number,
): Float64Array {
  const rows = new Float64Array(columns.length * cells.length);
  columns.forEach((name, column) => {
    const [read, divisor] = [fieldReader(name), divisorOf(name, gasConstant)];
    cells.forEach((cell, index) => (rows[index * columns.length + column] = read(cell) / divisor));
  });
  return rows;
}
