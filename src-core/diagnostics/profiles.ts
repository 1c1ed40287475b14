import type { Mesh } from '../phase-space/mesh';
import type { Measurements } from '../phase-space/moments';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { divisorOf } from './catalogue';
import { stressColumns, vectorColumns } from './columns';

/** The fields that are given in each cell. */
export const fieldColumns = (dimensions: number): string[] => [
  'density',
  ...vectorColumns('velocity', dimensions),
  'temperature',
  ...stressColumns(dimensions),
  ...vectorColumns('heat_flux', dimensions),
];

export function fieldReader(name: string): (cell: Measurements) => number {
  const momentum = name.replace('velocity', 'momentum');
  if (name === 'density') return (cell) => cell.mass;
  return momentum === name || name.endsWith('_error')
    ? (cell): number => cell[name]
    : (cell): number => cell[momentum] / cell.mass;
}

export const profileColumns = (dimensions: number, mesh: Mesh): string[] => [
  't',
  ...AXIS_NAMES.slice(0, mesh.dimensions),
  ...fieldColumns(dimensions),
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
