import { range, repeat } from '../../base/arrays';
import { blaming, InputError } from '../../base/errors';
import { compileFormula, type Formula } from '../../base/formula';
import { formatNumber } from '../../base/number-format';
import { text } from '../../base/schema/fields';
import { mergeStates, type FluidState } from '../../phase-space/maxwellian';
import { placeOf, somePlaces, type Mesh, type Place } from '../../phase-space/mesh';
import { createGrid, forEachVelocity } from '../../phase-space/velocity-grid';
import { defineInitial, type InitialCondition, type InitialContext } from './initial-condition';
import { outlyingPlaces, survey, withOutliers, type Survey } from './tabulated';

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
): { fill: InitialCondition['fill']; evaluate: Formula; varies: boolean } {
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
  return { fill, evaluate, varies: used.has('x') || used.has('y') };
}

/** Where a formula is asked in every cell: so many thermal speeds along each axis from the mean velocity. */
const PROBE_SPEEDS = [-4, -1.3, 1.3, 4];

/** Its values at a few velocities, and their ratios, show where the gas is densest, hottest and fastest. */
function outliersOf(evaluate: Formula, { velocity, temperature }: FluidState, mesh: Mesh): Place[] {
  const shifted = (axis: number, speed: number): number[] =>
    range(3).map((each) => (velocity[each] ?? 0) + (each === axis ? speed : 0.01) * Math.sqrt(temperature));
  const probes = [
    shifted(0, 0.01),
    ...velocity.flatMap((_, axis) => PROBE_SPEEDS.map((speed) => shifted(axis, speed))),
  ];
  return outlyingPlaces(mesh, ({ position }) => {
    const [middle, ...others] = probes.map((probe) => evaluate([...probe, ...position]));
    return [middle, ...others, ...others.map((value) => value / middle)];
  });
}

function create({ f }: { f: string }, context: InitialContext): InitialCondition {
  const { dimensions, halfWidths, mesh } = context;
  const { fill, evaluate, varies } = compile(f, context);
  const places = varies ? somePlaces(mesh, mesh.dimensions === 1 ? 12 : 5) : [placeOf(mesh, 0)];
  // In a given box the formula is asked only where the run will ask it.
  const lookAt = (some: readonly Place[]): Survey =>
    halfWidths
      ? survey(createGrid(context.points, halfWidths), some, fill)
      : search((halfWidth) =>
          survey(
            createGrid(repeat(SEARCH_POINTS[dimensions], dimensions), repeat(halfWidth, dimensions)),
            some,
            fill,
          ),
        );
  let found = lookAt(places);
  if (varies && !found.emptyPlace) {
    const outliers = outliersOf(evaluate, mergeStates(found.typicalStates), mesh);
    found = withOutliers(found, lookAt(outliers));
  }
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
