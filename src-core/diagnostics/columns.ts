import type { Measurements } from '../phase-space/moments';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import type { Gas } from '../physics/gases/gas';
import { speciesColumns } from './species-fields';

export const MOMENT_ORDERS: readonly number[] = [4, 5, 6, 8];
export const ENTROPY_COLUMNS: readonly string[] = ['H', 'H_local', 'H_global'];
export const ERROR_COLUMNS: readonly string[] = ['error_l1', 'error_l2', 'error_max'];

export const vectorColumns = (name: string, dimensions: number): string[] =>
  AXIS_NAMES.slice(0, dimensions).map((axis) => `${name}_${axis}`);

export function stressColumns(dimensions: number): string[] {
  const axes = AXIS_NAMES.slice(0, dimensions);
  return axes.flatMap((first, index) => axes.slice(index).map((second) => `stress_${first}${second}`));
}

export const momentColumns = (dimensions: number): string[] => [
  'mass',
  ...vectorColumns('momentum', dimensions),
  'energy',
  'temperature',
  ...stressColumns(dimensions),
  ...vectorColumns('heat_flux', dimensions),
  ...MOMENT_ORDERS.map((order) => `moment_${order}`),
];

export function fieldReader(name: string): (cell: Measurements) => number {
  if (name === 'density') return (cell) => cell.mass;
  const momentum = name.replace('velocity', 'momentum');
  return /velocity_[xyz]$/.test(name)
    ? (cell): number => cell[momentum] / cell.mass
    : (cell): number => cell[name];
}

/** The fields at a probe that are also columns of the series. */
export const probedFields = (dimensions: number, gas: Pick<Gas, 'mixture'> = {}): string[] => [
  'density',
  ...vectorColumns('velocity', dimensions),
  'temperature',
  ...speciesColumns({ gas }),
];

/** `probe` counts from 0. */
export const probeColumn = (probe: number, field: string): string => `probe_${probe + 1}_${field}`;

export const measurementsOf = (columns: readonly string[], values: ArrayLike<number>): Measurements =>
  Object.fromEntries(columns.map((name, index) => [name, values[index]]));
