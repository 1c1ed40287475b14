import { sum } from '../base/arrays';
import type { Measurements } from '../phase-space/moments';
import { isImpermeable } from '../physics/boundaries/boundary';
import type { Problem } from '../physics/problem';
import { fieldReader, vectorColumns } from './columns';
import { speciesColumns } from './species-fields';

/** The fields whose means over the gas are reported. */
const meanFields = (dimensions: number): string[] => [
  'density',
  ...vectorColumns('velocity', dimensions).slice(1),
  'temperature',
  ...['stress_xy', 'stress_xz'].slice(0, dimensions - 1),
  ...vectorColumns('heat_flux', dimensions),
];

export const meanColumns = ({ gas, velocities, boundaries }: Problem): string[] => [
  ...meanFields(velocities.dimensions).map((name) => `mean_${name}`),
  ...(boundaries.every(isImpermeable) && boundaries.length > 0
    ? []
    : ['mean_velocity_x', 'mean_momentum_x', ...speciesColumns({ gas }, ['mean_velocity_x'])]),
  ...speciesColumns({ gas }, ['mean_number', 'mean_velocity_y', 'mean_temperature']),
];

/** Means over the volume. `shares` are those of the cells. */
export const meansOf = (
  problem: Problem,
  cells: readonly Measurements[],
  shares: readonly number[],
): Measurements =>
  Object.fromEntries(
    meanColumns(problem).map((name) => {
      const read = fieldReader(name.replace('mean_', ''));
      return [name, sum(cells.map((cell, index) => shares[index] * read(cell)))];
    }),
  );
