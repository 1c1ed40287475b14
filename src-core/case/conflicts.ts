import type { Problem } from '../problems';
import { SIDES } from '../transport/boundaries';
import { meshOf } from '../transport/mesh';
import { fieldsOf } from './field-tree';
import { formatPath, valueAt } from './paths';
import { DEFAULTS, GRID_SIZES, LARGEST_3D_SIZE, type Case } from './schema';
import { listOf } from './spelling';

/** Each state of the gas needs its density or its pressure. A shock in scaled units has a default. */
function stateConflicts(checked: Case): Problem[] {
  const states = fieldsOf(checked).filter(({ path }) => path.at(-1) === 'pressure');
  return states.flatMap(({ path }) => {
    const [place, key] = [path.slice(0, -1), formatPath([...path.slice(0, -1), 'density'])];
    const given = ['density', 'pressure'].filter((name) => valueAt(checked, [...place, name]) !== undefined);
    if (given.length === 2) return { key, message: 'cannot be given with the pressure. Remove one of them.' };
    return given.length === 0 && (place.length > 1 || checked.units === 'si')
      ? { key, message: 'is required, or else the pressure.' }
      : [];
  });
}

function flowConflicts({ space, initial, units }: Case): Problem[] {
  const mesh = space && meshOf({ space: { ...space, cells: space.cells ?? DEFAULTS.cells } });
  const bounded = Boolean(space?.left ?? space?.right) || initial.type === 'shock';
  const rules: [boolean, string, string][] = [
    ...SIDES.flatMap((side, index): [boolean, string, string][] => [
      [
        Boolean(space?.[SIDES[1 - index]] && !space[side]),
        `space.${side}`,
        `is required with space.${SIDES[1 - index]}. Add a wall or an inflow here, or remove the other for a periodic box.`,
      ],
      [
        space?.[side]?.type === 'wall' && Boolean(space[side].velocity?.[0]),
        `space.${side}.velocity`,
        'must start with 0, since a wall slides only in its own plane.',
      ],
    ]),
    [
      bounded && mesh?.cells.length === 2,
      'space.length',
      'must be one number, as must space.cells: walls, inflow and shocks are for one dimension of space.',
    ],
    [
      bounded && mesh !== undefined && mesh.cells[0] < 4,
      'space.cells',
      'must be at least 4 between boundaries.',
    ],
    [
      initial.type === 'shock' && initial.mach <= 1,
      'initial.mach',
      'must be greater than 1: a subsonic flow has no shock.',
    ],
    [
      units === 'si' && initial.type === 'shock' && initial.temperature === undefined,
      'initial.temperature',
      'is required in SI units.',
    ],
    [
      units === 'si' && initial.type === 'bkw',
      'initial.type',
      'BKW has unit density and temperature, so it needs scaled units. Choose another distribution.',
    ],
  ];
  return rules.filter(([broken]) => broken).map(([, key, message]) => ({ key, message }));
}

/** What no single value shows: lists that do not fit the dimensions, and keys that exclude each other. */
export function conflicts(checked: Case): Problem[] {
  const { dimensions, points = [] } = checked.velocity;
  const problems: Problem[] = [];
  for (const { path, field } of fieldsOf(checked)) {
    const value = valueAt(checked, path);
    const perDimension = field.kind === 'vector' || (field.kind === 'perAxis' && path[0] === 'velocity');
    if (perDimension && Array.isArray(value) && value.length !== dimensions) {
      const message = `must have ${dimensions} numbers, one for each velocity dimension, but has ${value.length}.`;
      problems.push({ key: formatPath(path), message });
    } else if (
      field.kind === 'perAxis' &&
      !perDimension &&
      Array.isArray(value) &&
      ![1, 2].includes(value.length)
    ) {
      problems.push({
        key: formatPath(path),
        message: `must be one number, or two for the 2D torus, but has ${value.length}.`,
      });
    }
  }
  if (dimensions === 3 && Math.max(...[points].flat()) > LARGEST_3D_SIZE) {
    const sizes = GRID_SIZES.filter((size) => size <= LARGEST_3D_SIZE);
    problems.push({ key: 'velocity.points', message: `must be one of ${listOf(sizes)} in 3D.` });
  }
  const { angles, degree } = checked.method ?? {};
  if (degree !== undefined && dimensions === 2) {
    problems.push({ key: 'method.degree', message: 'is for 3D only. Remove it, and use method.angles.' });
  } else if (degree !== undefined && angles !== undefined) {
    problems.push({
      key: 'method.degree',
      message: 'cannot be given with method.angles. Remove one of them.',
    });
  }
  return [...problems, ...stateConflicts(checked), ...flowConflicts(checked)];
}
