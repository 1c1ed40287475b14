import { placeOf, type Mesh } from '../phase-space/mesh';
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

export const profileColumns = (dimensions: number, mesh: Mesh): string[] => [
  't',
  ...AXIS_NAMES.slice(0, mesh.dimensions),
  ...fieldColumns(dimensions),
];

/** A row for each cell, one after another. */
export function profileRows(
  dimensions: number,
  mesh: Mesh,
  time: number,
  cells: readonly Measurements[],
  gasConstant: number,
): Float64Array {
  const fields = fieldColumns(dimensions);
  const width = 1 + mesh.dimensions + fields.length;
  const readers = fields.map((name): ((cell: Measurements) => number) => {
    const [momentum, divisor] = [name.replace('velocity', 'momentum'), divisorOf(name, gasConstant)];
    if (name === 'density') return (cell) => cell.mass;
    return momentum === name
      ? (cell): number => cell[name] / divisor
      : (cell): number => cell[momentum] / cell.mass;
  });
  const rows = new Float64Array(width * cells.length);
  cells.forEach((cell, index) =>
    rows.set([time, ...placeOf(mesh, index).position, ...readers.map((read) => read(cell))], index * width),
  );
  return rows;
}
