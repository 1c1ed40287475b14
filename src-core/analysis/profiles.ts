import { placeOf, type Mesh } from '../transport/mesh';
import { AXIS_NAMES } from '../velocity/grid';
import { stressColumns, vectorColumns, type Measurements } from './columns';
import { isTemperature } from '../case/units';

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
  ...AXIS_NAMES.slice(0, mesh.cells.length),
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
  const width = 1 + mesh.cells.length + fields.length;
  const rows = new Float64Array(width * cells.length);
  cells.forEach((cell, index) => {
    const valueOf = (name: string): number =>
      name === 'density'
        ? cell.mass
        : name.startsWith('velocity')
          ? cell[name.replace('velocity', 'momentum')] / cell.mass
          : cell[name] / (isTemperature(name) ? gasConstant : 1);
    rows.set([time, ...placeOf(mesh, index).position, ...fields.map(valueOf)], index * width);
  });
  return rows;
}
