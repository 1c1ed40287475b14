import type { Fault } from '../base/errors';
import { formatPath, valueAt, type Draft } from '../base/paths';
import type { Circumstances } from '../base/schema/fields';
import { listOf } from '../base/spelling';
import { GRID_SIZES, LARGEST_3D_SIZE } from '../phase-space/velocity-grid';
import { AMOUNT_KEYS } from '../physics/gases/state';
import { boundaryConflicts } from './boundary-conflicts';
import { circumstancesOf, fieldsOf } from './field-tree';
import { mixtureConflicts } from './mixture-conflicts';
import { COLLISIONS, DEFAULT_COLLISIONS, INITIAL_CONDITIONS } from './models';
import { rarefactionConflicts } from './rarefaction';
import type { Case } from './schema';
import { steadyConflicts } from './steady-conflicts';

/** Each state of the gas needs one of its density, pressure and number density. A shock in scaled units has a default. */
function stateConflicts(checked: Case): Fault[] {
  const states = fieldsOf(checked).filter(
    ({ path, field }) => path.at(-1) === 'pressure' && field.unit === 'Pa',
  );
  return states.flatMap(({ path }) => {
    const [place, key] = [path.slice(0, -1), formatPath([...path.slice(0, -1), 'density'])];
    const given = AMOUNT_KEYS.filter((name) => valueAt(checked, [...place, name]) !== undefined);
    if (given.length > 1) {
      const others = listOf(
        given.slice(1).map((name) => `the ${name}`),
        'and',
      );
      return {
        key: formatPath([...place, given[0]]),
        message: `cannot be given with ${others}. Keep one of them.`,
      };
    }
    return given.length === 0 && (place.length > 1 || checked.units === 'si')
      ? { key, message: 'is required, or else the pressure or the numberDensity.' }
      : [];
  });
}

/** What no single value shows: lists that do not fit the dimensions, and keys that exclude each other. */
export function conflicts(checked: Case): Fault[] {
  const { dimensions, points = [] } = checked.velocity;
  const faults: Fault[] = [];
  for (const { path, field } of fieldsOf(checked)) {
    if (field.perSpecies) continue;
    const value = valueAt(checked, path);
    const perDimension = field.kind === 'vector' || (field.kind === 'perAxis' && path[0] === 'velocity');
    if (perDimension && Array.isArray(value) && value.length !== dimensions) {
      const message = `must have ${dimensions} numbers, one for each velocity dimension, but has ${value.length}.`;
      faults.push({ key: formatPath(path), message });
    } else if (
      field.kind === 'perAxis' &&
      !perDimension &&
      Array.isArray(value) &&
      ![1, 2].includes(value.length)
    ) {
      faults.push({
        key: formatPath(path),
        message: `must be one number, or two for a rectangle, but has ${value.length}.`,
      });
    }
  }
  if (dimensions === 3 && Math.max(...[points].flat()) > LARGEST_3D_SIZE) {
    const sizes = GRID_SIZES.filter((size) => size <= LARGEST_3D_SIZE);
    faults.push({ key: 'velocity.points', message: `must be one of ${listOf(sizes)} in 3D.` });
  }
  const { initial, method = {} } = checked;
  const around = (key: string): Circumstances => circumstancesOf(checked as Draft, [key]);
  return [
    ...faults,
    ...(COLLISIONS.get(method.type ?? DEFAULT_COLLISIONS.type).faults?.(method, around('method')) ?? []),
    ...steadyConflicts(checked),
    ...rarefactionConflicts(checked),
    ...mixtureConflicts(checked),
    ...stateConflicts(checked),
    ...(faults.length > 0 ? [] : boundaryConflicts(checked)),
    ...(INITIAL_CONDITIONS.get(initial.type).faults?.(initial, around('initial')) ?? []),
  ];
}
