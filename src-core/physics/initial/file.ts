import { product } from '../../base/arrays';
import { blaming, InputError } from '../../base/errors';
import { formatShape, readNpy, type NumericArray } from '../../base/npy';
import { formatNumber } from '../../base/number-format';
import { text } from '../../base/schema/fields';
import { Maxwellian } from '../../phase-space/maxwellian';
import { placeOf, somePlaces, type Place } from '../../phase-space/mesh';
import { createGrid } from '../../phase-space/velocity-grid';
import { defineInitial, type InitialCondition, type InitialContext } from './initial-condition';
import { gridSampler, outlyingPlaces, survey, withFarTail, withOutliers } from './tabulated';

const KEY = 'initial.path';

function checkValues({ shape, values }: NumericArray, cellLength: number): void {
  const indexOf = (flat: number): string =>
    `[${shape.map((size, axis) => Math.floor(flat / product(shape.slice(axis + 1))) % size).join(', ')}]`;
  const bad = values.findIndex((value) => !(Math.abs(value) < 1e100));
  if (bad >= 0)
    throw new InputError(
      KEY,
      `holds ${values[bad]} at index ${indexOf(bad)}. Every value must be a finite number.`,
    );
  for (let start = 0; start < values.length; start += cellLength) {
    let [positive, negative, lowest] = [0, 0, start];
    for (let point = start; point < start + cellLength; point++) {
      if (values[point] > 0) positive += values[point];
      else negative -= values[point];
      if (values[point] < values[lowest]) lowest = point;
    }
    // The result of an earlier run has slightly negative tails.
    if (negative > 0.1 * positive) {
      throw new InputError(
        KEY,
        `is largely negative, down to ${formatNumber(values[lowest])} at index ${indexOf(lowest)}. Give a distribution.`,
      );
    }
    if (positive === 0)
      throw new InputError(
        KEY,
        `has no mass in the cell that starts at index ${indexOf(start)}. Give every cell some.`,
      );
  }
}

/** Values at the grid's points: for each cell of space, or one set for them all. */
function create(_given: unknown, { points, halfWidths, mesh, file }: InitialContext): InitialCondition {
  if (!file) throw new InputError(KEY, 'has no file with it. Choose a .npy file.');
  const array = blaming(KEY, () => readNpy(file));
  const shapes = [...new Set([[...mesh.cells, ...points], points].map(formatShape))];
  if (!shapes.includes(formatShape(array.shape))) {
    const keys = mesh.dimensions > 0 ? 'space.cells and velocity.points' : 'velocity.points';
    throw new InputError(
      KEY,
      `has the shape ${formatShape(array.shape)}, but the case needs ${shapes.join(' or ')}. Make ${keys} match the array.`,
    );
  }
  if (!halfWidths) {
    throw new InputError(
      'velocity.halfWidth',
      'is required with a .npy file, which does not say how wide its box is.',
    );
  }
  const grid = createGrid(points, halfWidths);
  checkValues(array, grid.count);
  const varies = array.values.length > grid.count;
  const fill: InitialCondition['fill'] = (_grid, target, { index }) => {
    const start = varies ? index * grid.count : 0;
    target.set(array.values.subarray(start, start + grid.count));
  };
  const maxwellian = new Maxwellian(grid);
  const momentsAt = ({ index }: Place): number[] => {
    const { density, velocity, temperature } = maxwellian.fit(
      array.values.subarray(index * grid.count, (index + 1) * grid.count),
    );
    return [density, temperature, ...velocity];
  };
  const found = varies
    ? withOutliers(
        survey(grid, somePlaces(mesh, 8), fill),
        survey(grid, outlyingPlaces(mesh, momentsAt), fill),
      )
    : survey(grid, [placeOf(mesh, 0)], fill);
  if (found.emptyPlace)
    throw new InputError(KEY, 'has all its mass at one velocity. Spread it over several points.');
  return { ...withFarTail(found), fill, createSampler: () => gridSampler(grid, array.values) };
}

export const file = defineInitial({
  type: 'file',
  label: 'NumPy file',
  position: 5,
  fields: {
    path: text({ label: 'File', help: 'A .npy array with the axes (x, y,) vx, vy (, vz).', file: true }),
  },
  readsFile: true,
  create,
});
