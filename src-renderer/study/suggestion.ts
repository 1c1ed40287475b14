/** What the sweep dialog offers, and what it opens with. */
import { formatNumber } from '../../src-core/base/number-format';
import { range } from '../../src-core/base/arrays';
import { LIMITS } from '../../src-core/base/limits';
import { formatPath, parsePath, valueAt, type Draft, type Path } from '../../src-core/base/paths';
import { isSwitchedOn, type Field } from '../../src-core/base/schema/fields';
import {
  circumstancesOf,
  dimensionsOf,
  fieldsOf,
  isDeviceDraft,
  isInSi,
  isPlaneDraft,
  speciesCountOf,
} from '../../src-core/case/field-tree';
import { isInitialOnlyAGuess } from '../../src-core/case/mode';
import type { Plan } from '../../src-core/case/plan';
import { placesAround } from '../../src-core/case/plane-editing';
import { RAREFACTION_KEYS } from '../../src-core/case/rarefaction';
import { hintAt } from '../../src-core/case/hints';
import { hasRealGases, molecularValue } from '../../src-core/case/mixture-editing';
import { capitalised, describeKey, fieldAt } from '../../src-core/case/wording';
import { axisAcross, PLANE_SIDES } from '../../src-core/physics/boundaries/boundary';
import { SPECIES } from '../../src-core/physics/gases/species';
import { AMOUNT_KEYS } from '../../src-core/physics/gases/state';

export interface Parameter {
  key: string;
  /** Such as "Pressure (Pa)". */
  label: string;
  isNumerical: boolean;
}

/** One key of a sweep, as it is typed: a list of values, or a range. */
export interface SweepRow {
  key: string;
  spacing: 'list' | 'even' | 'log';
  values: string;
  from: string;
  to: string;
  count: string;
}

/** From slip flow to nearly free flight. */
const [LEAST_KNUDSEN, GREATEST_KNUDSEN] = [0.03, 10];

/** A wall slides only in its own plane, and an obstacle along z, or along itself if it is a plate. */
function freeAxes(draft: Draft, owner: Path): number[] {
  const axes = range(dimensionsOf(draft));
  if (owner[1] === 'obstacles') {
    const isThinAlong = (name: string): boolean =>
      valueAt(draft, [...owner, name, 0]) === valueAt(draft, [...owner, name, 1]);
    return axes.filter((axis) => axis === 2 || isThinAlong(axis === 0 ? 'y' : 'x'));
  }
  const side = PLANE_SIDES.find((each) => each === owner[1]);
  const isWall = valueAt(draft, [...owner, 'type']) === 'wall';
  return axes.filter((axis) => !(side && isWall && axis === axisAcross(side)));
}

/** The settings of a case that take a number or a choice. A vector is offered by its components. */
export function parametersOf(draft: Draft): Parameter[] {
  const all = fieldsOf(draft);
  const absent = all
    .filter(
      ({ path, field }) =>
        field.when?.(circumstancesOf(draft, path.slice(0, -1))) === false ||
        (field.removable && !valueAt(draft, path)),
    )
    .map(({ path }) => `${formatPath(path)}.`);
  // Probes only watch the flow.
  absent.push('probes[');
  if (isInitialOnlyAGuess(draft)) absent.push('initial.');
  // One constant of a pair alone would break the symmetry of their matrix.
  absent.push('gas.constants[');
  const unused = hasRealGases(draft)
    ? /^gas\.(exponent|kernel|mixture.*(mass|diameter))$/
    : /^gas\.mixture.*species$/;
  const keysOf = (key: string, { kind, ends, perSpecies }: Field): string[] => {
    if (unused.test(key)) return [];
    if (perSpecies) return range(speciesCountOf(draft)).map((species) => `${key}[${species}]`);
    const isPair =
      key === 'space.length' && isPlaneDraft(draft) && Array.isArray(valueAt(draft, parsePath(key)));
    if (ends || isPair) return [`${key}[0]`, `${key}[1]`];
    if (kind !== 'vector') return ['number', 'perAxis', 'choice', 'flag'].includes(kind) ? [key] : [];
    return freeAxes(draft, parsePath(key).slice(0, -1)).map((axis) => `${key}[${axis}]`);
  };
  return all.flatMap(({ path, field }) => {
    const whole = formatPath(path);
    if (
      ['units', 'velocity.dimensions'].includes(whole) ||
      absent.some((start) => `${whole}.`.startsWith(start))
    )
      return [];
    return keysOf(whole, field).map((key) => {
      const { name, unit } = describeKey(draft, key);
      return {
        key,
        label: capitalised(name) + (unit ? ` (${unit})` : ''),
        isNumerical: Boolean(field.numerical),
      };
    });
  });
}

/** The power of a setting to which Kn is in proportion, if it is. */
function powerInKnudsen(draft: Draft, key: string): number | undefined {
  const name = String(parsePath(key).at(-1));
  if (key === 'gas.knudsen' || key === 'gas.meanFreePath') return 1;
  const isAmount =
    isInSi(draft) && key.startsWith('initial') && AMOUNT_KEYS.some((amount) => amount === name);
  return isAmount || key === 'gas.rarefaction' || key === 'space.length' ? -1 : undefined;
}

/** Of a mixture's keys: values that the others leave room for. */
function mixtureValues(draft: Draft, key: string, plan?: Plan): unknown[] | undefined {
  const [path, mixture] = [parsePath(key), plan?.case.gas.mixture];
  if (path.at(-2) === 'fractions') return [0.1, 0.3, 0.5, 0.7, 0.9];
  if (path[1] !== 'mixture' || !mixture) return undefined;
  const [index, name] = [Number(path[2]), path[3]];
  const fits = (mass: number): boolean =>
    mixture.every(
      (other, each) => each === index || Math.max(mass / other.mass, other.mass / mass) <= LIMITS.massRatio,
    );
  if (name === 'species')
    return Object.entries(SPECIES).flatMap(([species, { mass }]) => {
      const own = mixture[index].species;
      return own && fits((mass * mixture[index].mass) / SPECIES[own].mass) ? species : [];
    });
  if (name !== 'mass' && name !== 'diameter') return undefined;
  return (name === 'mass' ? [0.5, 1, 2] : [0.8, 1, 1.25])
    .map((factor) => factor * (mixture[index][name] ?? 1))
    .filter((value) => name !== 'mass' || fits(value))
    .map((value) => molecularValue(name, value, isInSi(draft), 6));
}

/** Values that are worth a try: those that span the rarefied range, or else some around the present one. */
export function suggestedRow(draft: Draft, key: string, plan?: Plan): SweepRow {
  const row: SweepRow = { key, spacing: 'list', values: '', from: '', to: '', count: '6' };
  const field = fieldAt(draft, key);
  if (!field) return row;
  if (key === 'velocity.points') return { ...row, values: '16, 24, 32' };
  if (key === 'initial.mach') return { ...row, values: '1.5, 2, 3' };
  const mixed = mixtureValues(draft, key, plan);
  if (mixed) return { ...row, values: mixed.join(', ') };
  if (field.kind === 'choice') return { ...row, values: field.choices.map(([name]) => name).join(', ') };
  if (field.kind === 'flag') return { ...row, values: 'false, true' };
  const places = placesAround(draft, parsePath(key));
  if (places) return { ...row, values: places.map((place) => formatNumber(place, 6)).join(', ') };
  const present = hintAt(plan, parsePath(key));
  if (typeof present !== 'number' || present === 0) return row;
  const [power, knudsen] = [powerInKnudsen(draft, key), plan?.knudsenNumber];
  if (!power || !knudsen || !plan?.case.steady || 'mach' in plan.case.initial)
    return { ...row, values: [0.5, 1, 2].map((factor) => formatNumber(factor * present)).join(', ') };
  const [from, to] = [LEAST_KNUDSEN, GREATEST_KNUDSEN]
    .map((wanted) => present * (wanted / knudsen) ** power)
    .sort((left, right) => left - right)
    .map((value) => formatNumber(value, 2));
  return { ...row, spacing: 'log', from, to };
}

/** A steady run or a device chooses its own grids, so it is the physics that varies. */
export function suggestedKey(draft: Draft): string {
  if (!isSwitchedOn(draft.steady) && !isDeviceDraft(draft)) return 'velocity.points';
  if (parametersOf(draft).some(({ key }) => key === 'initial.mach')) return 'initial.mach';
  if (isInSi(draft)) {
    // In a rectangle, another length would leave the obstacles and the segments behind.
    const pressure = isPlaneDraft(draft) ? /^(?!space\.gradient).*\.pressure$/ : /^initial.*\.pressure$/;
    const keys = parametersOf(draft).map(({ key }) => key);
    return (
      keys.find((key) => pressure.test(key)) ??
      keys.find((key) => key.startsWith('space.length')) ??
      'space.length'
    );
  }
  return `gas.${RAREFACTION_KEYS.find((name) => valueAt(draft, ['gas', name]) !== undefined) ?? 'meanFreePath'}`;
}

/** As `--vary` takes it. In a range, a comma can only be a decimal one. */
export function assignmentOf({ key, spacing, values, from, to, count }: SweepRow): string {
  const ends = [from, to, count].map((text) =>
    text.trim().replace(/^([+-]?\d+),(?![\d]{3}\b)|^(0),/, '$1$2.'),
  );
  return `${key}=${spacing === 'list' ? values : [...ends, ...(spacing === 'log' ? ['log'] : [])].join(':')}`;
}

/** What a row still lacks. */
export function gapIn({ key, spacing, values, from, to, count }: SweepRow): string | undefined {
  if (key.trim() === '') return 'Choose what to vary.';
  if (spacing === 'list') return values.trim() === '' ? 'Give the values, between commas.' : undefined;
  if ([from, to, count].some((text) => text.trim() === ''))
    return 'Give both ends, and the number of points.';
  return /^\s*\d+\s*$/.test(count) && Number(count) >= 2
    ? undefined
    : 'The number of points must be a whole number, at least 2.';
}
