import { repeat } from '../../base/arrays';
import { blaming, InputError } from '../../base/errors';
import { compileFormula } from '../../base/formula';
import { formatNumber } from '../../base/number-format';
import { text } from '../../base/schema/fields';
import { placeOf, somePlaces } from '../../phase-space/mesh';
import { createGrid, forEachVelocity } from '../../phase-space/velocity-grid';
import { defineInitial, type InitialCondition, type InitialContext } from './initial-condition';
import { survey, type Survey } from './tabulated';

const KEY = 'initial.f';
const VARIABLES = ['vx', 'vy', 'vz', 'x', 'y'];

/** Points per axis, by dimensions, of the grid on which a formula is searched for its mass. */
const SEARCH_POINTS: Record<number, number> = { 2: 96, 3: 32 };
const FIRST_BOXES = [8, 1, 64, 1 / 16, 1024, 1 / 256, 16384];

/** Looks in boxes of several sizes for some mass, then fits the box around it. */
function search(look: (halfWidth: number) => Survey): Survey {
  let found = look(FIRST_BOXES[0]);
  let halfWidth = FIRST_BOXES[0];
  for (const next of FIRST_BOXES.slice(1))
    if (found.typicalStates.length === 0) found = look((halfWidth = next));
  for (let round = 0; round < 8 && found.typicalStates.length > 0; round++) {
    const needed = Math.max(
      ...found.typicalStates.map(
        ({ velocity, temperature }) => Math.max(...velocity.map(Math.abs)) + 7 * Math.sqrt(temperature),
      ),
    );
    if (needed < 1.1 * halfWidth && needed > 0.6 * halfWidth) return found;
    found = look((halfWidth = needed));
  }
  if (found.typicalStates.length === 0) return found;
  throw new InputError(
    KEY,
    'does not fall off at large velocities, so no box holds it. Check its signs, or give velocity.halfWidth.',
  );
}

function compile(
  text: string,
  { dimensions, mesh }: InitialContext,
): { fill: InitialCondition['fill']; varies: boolean } {
  const { evaluate, used } = blaming(KEY, () => compileFormula(text, VARIABLES));
  const allowed = [...VARIABLES.slice(0, dimensions), ...VARIABLES.slice(3, 3 + mesh.dimensions)];
  const stray = [...used].find((name) => !allowed.includes(name));
  if (stray) {
    const remedy = {
      vz: 'set velocity.dimensions to 3',
      x: 'add space.length',
      y: 'give space.length two numbers',
    }[stray];
    throw new InputError(KEY, `uses ${stray}, which this case does not have. Remove it, or ${remedy}.`);
  }
  const fill: InitialCondition['fill'] = (grid, target, { position }) => {
    const at = [0.5, 0.5, 0.5, ...position];
    let [lowest, highest, where] = [0, 0, at];
    forEachVelocity(grid, (velocity, point) => {
      for (let axis = 0; axis < dimensions; axis++) at[axis] = velocity[axis];
      const value = (target[point] = evaluate(at));
      if (value > highest) highest = value;
      if ((value >= lowest && value < 1e100) || Number.isNaN(lowest)) return;
      [lowest, where] = [Math.abs(value) < 1e100 ? value : NaN, [...at]];
    });
    if (lowest >= -1e-12 * highest) return;
    const place = allowed
      .map((name) => `${name} = ${formatNumber(where[VARIABLES.indexOf(name)])}`)
      .join(', ');
    const fault = Number.isNaN(lowest) ? 'is not a finite number' : `is negative (${formatNumber(lowest)})`;
    throw new InputError(
      KEY,
      `${fault} at ${place}. A distribution must be finite and non-negative everywhere in the box.`,
    );
  };
  return { fill, varies: used.has('x') || used.has('y') };
}

function create({ f }: { f: string }, context: InitialContext): InitialCondition {
  const { dimensions, halfWidths, mesh } = context;
  const { fill, varies } = compile(f, context);
  const places = varies ? somePlaces(mesh, mesh.dimensions === 1 ? 12 : 5) : [placeOf(mesh, 0)];
  const lookIn = (box: readonly number[]): Survey =>
    survey(createGrid(repeat(SEARCH_POINTS[dimensions], dimensions), box), places, fill);
  // In a given box the formula is asked only where the run will ask it.
  const found = halfWidths
    ? survey(createGrid(context.points, halfWidths), places, fill)
    : search((halfWidth) => lookIn(repeat(halfWidth, dimensions)));
  if (found.emptyPlace) {
    const where =
      found.typicalStates.length > 0
        ? ` at x = ${found.emptyPlace.position.map((value) => formatNumber(value)).join(', y = ')}`
        : '';
    throw new InputError(
      KEY,
      `has no mass${where}: it is zero all over the box, or too narrow for the grid. Check the formula and velocity.halfWidth.`,
    );
  }
  return { ...found, fill };
}

export const expression = defineInitial({
  type: 'expression',
  label: 'Formula',
  position: 4,
  fields: {
    f: text({ label: 'f =', help: 'A formula in vx, vy, vz, x and y.', example: 'exp(-vx^2/4 - vy^2)' }),
  },
  create,
});
