import { repeat } from '../../base/arrays';
import { blaming, InputError } from '../../base/errors';
import { compileFormula, type Formula } from '../../base/formula';
import { formatNumber } from '../../base/number-format';
import { text, type ValuesOf } from '../../base/schema/fields';
import { mergeStates } from '../../phase-space/maxwellian';
import { placeOf, somePlaces, type Place } from '../../phase-space/mesh';
import { createGrid, forEachVelocity } from '../../phase-space/velocity-grid';
import { massesOf, speciesOf } from '../gases/mixture';
import { fractionsField } from '../gases/state';
import { outliersOf, probesOf, samplingErrorOf } from './formula-probes';
import { defineInitial, type InitialCondition, type InitialContext } from './initial-condition';
import { sumOfMaxwellians } from './maxwellian-sums';
import { survey, withFarTail, withOutliers, type Survey } from './tabulated';

const KEY = 'initial.f';
const VARIABLES = ['vx', 'vy', 'vz', 'x', 'y'];
const SPECIES_VARIABLES = ['m', 'species'];

/** Points per axis, by dimensions, of the grid on which a formula is searched for its mass. */
const SEARCH_POINTS: Record<number, number> = { 2: 96, 3: 32 };
const WIDER_BOXES = [2.3, 6];
const FIRST_BOXES = [8, 1, 64, 1 / 16, 1024, 1 / 256, 16384];

/** Looks in boxes of several sizes for some mass, then fits the box around it, and around any that lies far beyond. */
function search(look: (halfWidth: number) => Survey): Survey {
  let found = look(FIRST_BOXES[0]);
  let halfWidth = FIRST_BOXES[0];
  for (const next of FIRST_BOXES.slice(1))
    if (found.typicalStates.length === 0) found = look((halfWidth = next));
  let farthest = 0;
  for (let round = 0; round < 8 && found.typicalStates.length > 0; round++) {
    const needed = Math.max(
      farthest,
      ...found.typicalStates.map(
        ({ velocity, temperature }) => Math.max(...velocity.map(Math.abs)) + 7 * Math.sqrt(temperature),
      ),
    );
    if (!(needed < 1.1 * halfWidth && needed > 0.6 * halfWidth)) {
      found = look((halfWidth = needed));
      continue;
    }
    const beyond =
      farthest > 0 ? 0 : Math.max(...WIDER_BOXES.map((factor) => reachIn(look, factor * halfWidth)));
    if (beyond < 1.1 * halfWidth) return found;
    found = look((halfWidth = farthest = 1.1 * beyond));
  }
  if (found.typicalStates.length === 0) return found;
  throw new InputError(
    KEY,
    'does not fall off at large velocities, so no box holds it. Check its signs, or give velocity.halfWidth.',
  );
}

/** Far out, a formula need not be a distribution. */
function reachIn(look: (halfWidth: number) => Survey, halfWidth: number): number {
  try {
    return look(halfWidth).reach;
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
}

const fields = {
  f: text({
    label: 'f =',
    name: 'formula for f',
    help: 'A formula in vx, vy, vz, x and y; in a mixture also in the mass m and the number of the species.',
    example: 'exp(-vx^2/4 - vy^2)',
  }),
  fractions: fractionsField,
};

type Given = ValuesOf<typeof fields>;

/** In a mixture the formula counts the molecules of each species, times its fraction. */
function formulaOf(
  { f, fractions }: Given,
  { gas, species }: InitialContext,
): ReturnType<typeof compileFormula> {
  if (species === undefined) return compileFormula(f, VARIABLES);
  const { evaluate, used } = compileFormula(f, [...VARIABLES, ...SPECIES_VARIABLES]);
  const mass = massesOf(gas)[species];
  const values = [...VARIABLES.map(() => 0), mass, species + 1];
  return {
    used: new Set([...used].filter((name) => VARIABLES.includes(name))),
    evaluate(at) {
      for (let index = 0; index < at.length; index++) values[index] = at[index];
      return mass * (fractions?.[species] ?? 1) * evaluate(values);
    },
  };
}

function compile(
  given: Given,
  context: InitialContext,
): { fill: InitialCondition['fill']; evaluate: Formula; varies: boolean } {
  const { dimensions, mesh } = context;
  const { evaluate, used } = blaming(KEY, () => formulaOf(given, context));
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

function create(given: Given, context: InitialContext): InitialCondition {
  if (given.fractions?.[context.species ?? 0] === 0) return sumOfMaxwellians([]);
  const { dimensions, halfWidths, mesh, gas, species } = context;
  const { fill, evaluate, varies } = compile(given, context);
  const places = varies ? somePlaces(mesh, mesh.dimensions === 1 ? 12 : 5) : [placeOf(mesh, 0)];
  // In a given box the formula is asked only where the run will ask it.
  const lookAt = (some: readonly Place[], own = fill): Survey =>
    halfWidths
      ? survey(createGrid(context.points, halfWidths), some, own)
      : search((halfWidth) =>
          survey(
            createGrid(repeat(SEARCH_POINTS[dimensions], dimensions), repeat(halfWidth, dimensions)),
            some,
            own,
          ),
        );
  const hasOthers = (place: Place): boolean =>
    speciesOf(gas).some(
      (other) =>
        other !== species && !lookAt([place], compile(given, { ...context, species: other }).fill).emptyPlace,
    );
  // A species may leave some places to the others.
  const excused = (seen: Survey): Survey =>
    gas.mixture && seen.emptyPlace && seen.typicalStates.length > 0 && hasOthers(seen.emptyPlace)
      ? { ...seen, emptyPlace: undefined }
      : seen;
  let found = excused(lookAt(places));
  const probes =
    varies && !found.emptyPlace ? probesOf(evaluate, mergeStates(found.typicalStates)) : undefined;
  if (probes) {
    const counts = (place: Place): boolean =>
      !gas.mixture || probes(place).some(Boolean) || !hasOthers(place);
    found = withOutliers(found, excused(lookAt(outliersOf(probes, mesh).filter(counts))));
  }
  if (species !== undefined && found.typicalStates.length === 0)
    throw new InputError(
      KEY,
      `has no mass of species ${species + 1}: it is zero all over the box, or too narrow for the grid. Check the formula and velocity.halfWidth, or give that species 0 in initial.fractions.`,
    );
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
  return { ...withFarTail(found), fill, missedBy: probes && samplingErrorOf(probes, mesh) };
}

export const expression = defineInitial({
  type: 'expression',
  label: 'Formula',
  position: 4,
  fields,
  takesMixtures: true,
  isBySpecies: true,
  create,
});
