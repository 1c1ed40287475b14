/** Edits of a mixture's species. They work on any draft, and leave a case that ran able to run. */
import { range } from '../base/arrays';
import { isObject, type Json, type JsonObject } from '../base/json';
import { LIMITS } from '../base/limits';
import { orFault } from '../base/or-fault';
import { valueAt, withChanges, withValue, type Changes, type Draft } from '../base/paths';
import { readInUnit } from '../base/quantity-text';
import { significant } from '../base/rounding';
import { normalChoice } from '../base/schema/fields';
import type { Constituent } from '../physics/gases/mixture';
import { SPECIES, type Species } from '../physics/gases/species';
import { withDimensions } from './dimensions';
import { dimensionsOf, isInSi } from './field-tree';
import { equalFractions, scaledTo, withEachFractions } from './fractions';
import { constituentsOf } from './mixture';
import { COLLISIONS, DEFAULT_COLLISIONS, INITIAL_CONDITIONS, TIME_SCHEMES } from './models';
import { MOLECULAR_UNITS } from './species-names';

const [MIXTURE, CONSTANTS] = [
  ['gas', 'mixture'],
  ['gas', 'constants'],
];
const REAL_GASES = Object.keys(SPECIES) as Species[];
/** Any of these can be mixed. */
const USUAL_GASES: Species[] = ['argon', 'neon', 'krypton', 'xenon'];

export function speciesIn(draft: Draft): JsonObject[] {
  const given = valueAt(draft, MIXTURE);
  return Array.isArray(given) ? given.map((each) => (isObject(each) ? each : {})) : [];
}

const realGasOf = ({ species }: JsonObject): Species | undefined =>
  REAL_GASES.find((name) => name === normalChoice(species));

export const hasRealGases = (draft: Draft): boolean => speciesIn(draft).some(({ species }) => species);

/** A resolved case records what follows from its real gases, which would clash with others. */
export function withoutDerived(draft: Draft): Draft {
  if (!hasRealGases(draft)) return draft;
  return withChanges(draft, {
    'gas.mixture': speciesIn(draft).map((each) => (each.species ? { species: each.species } : each)),
    'gas.exponent': null,
    ...(isInSi(draft) && Number(valueAt(draft, ['gas', 'constant'])) !== 0 && { 'gas.constant': null }),
  });
}

/** The one that widens the range of masses least, since that range sets the cost. */
function gasBeside(taken: readonly Species[]): Species {
  const ratioWith = (name: Species): number => {
    const masses = [...taken, name].map((each) => SPECIES[each].mass);
    return Math.max(...masses) / Math.min(...masses);
  };
  const [free] = REAL_GASES.filter((name) => !taken.includes(name)).sort(
    (left, right) => ratioWith(left) - ratioWith(right),
  );
  return ratioWith(free) <= LIMITS.massRatio ? free : taken[0];
}

/** The changes without which a mixture is refused, each with what to tell the user. */
function concessionsOf(draft: Draft): [changes: Changes, note: string][] {
  const choiceAt = (...path: string[]): string => normalChoice(valueAt(draft, path));
  const method = COLLISIONS.find(choiceAt('method', 'type'));
  const initial = INITIAL_CONDITIONS.find(choiceAt('initial', 'type'));
  const state: JsonObject = isInSi(draft)
    ? { pressure: 50, temperature: 300 }
    : { density: 1, temperature: 1 };
  const all: [unknown, Changes, string][] = [
    [
      method && !method.takesMixtures,
      {
        'method.type': null,
        ...Object.fromEntries(Object.keys(method?.fields ?? {}).map((key) => [`method.${key}`, null])),
      },
      `“${method?.label}” cannot do mixtures, so the method is now “${DEFAULT_COLLISIONS.label}”.`,
    ],
    [
      initial && !initial.takesMixtures,
      { initial: { type: 'maxwellians', components: [state] } },
      `“${initial?.label}” is for a single gas, so a Maxwellian takes its place.`,
    ],
    [
      choiceAt('gas', 'scattering') === 'separable',
      { 'gas.scattering': null },
      'Scattering is now isotropic.',
    ],
    [
      TIME_SCHEMES.find(choiceAt('time', 'scheme'))?.isStiff,
      { 'time.scheme': null },
      'The time scheme is now the default.',
    ],
    [
      choiceAt('method', 'precision') === 'single',
      { 'method.precision': null },
      'The precision is now double.',
    ],
    [
      String(valueAt(draft, ['method', 'dealias'])) === 'true',
      { 'method.dealias': null },
      'Dealiasing is now off.',
    ],
  ];
  return all.filter(([applies]) => applies).map(([, changes, note]) => [changes, note]);
}

/** Equal parts of the gas and of another. `notes` says what else had to change. */
export function asMixture(single: Draft): { draft: Draft; notes: string[] } {
  const real =
    realGasOf({ species: valueAt(single, ['gas', 'species']) ?? null }) ??
    (isInSi(single) ? USUAL_GASES[0] : undefined);
  const mixture = real
    ? [real, gasBeside([real])].map((species) => ({ species }))
    : [1, 2].map((mass) => ({ mass, diameter: 1 }));
  const concessions = concessionsOf(single);
  const draft = concessions.reduce(
    (next, [changes]) => withChanges(next, changes),
    withChanges(withDimensions(single, 3), { 'gas.species': null, 'gas.mixture': mixture }),
  );
  return {
    draft: withEachFractions(withoutDerived(draft), () => equalFractions(2)),
    notes: [
      ...(dimensionsOf(single) === 3 ? [] : ['Velocities now have three components.']),
      ...concessions.map(([, note]) => note),
    ],
  };
}

/** The first species alone. SI has no single model gas, so that becomes argon. */
export function asSingleGas(draft: Draft): Draft {
  const [first = {}] = speciesIn(draft);
  return withChanges(
    withEachFractions(withoutDerived(draft), () => undefined),
    {
      'gas.mixture': null,
      'gas.constants': null,
      'gas.species': first.species ?? (isInSi(draft) ? USUAL_GASES[0] : null),
      ...(isInSi(draft) && { 'gas.exponent': null }),
    },
  );
}

/** `order` lists the old species that the new rows stand for. */
function withConstantsOf(draft: Draft, order: readonly number[]): Draft {
  if (!valueAt(draft, CONSTANTS)) return draft;
  const rows = order.map((own) => order.map((other) => valueAt(draft, [...CONSTANTS, own, other]) ?? 0));
  return withValue(draft, CONSTANTS, rows);
}

/** It gets an equal share of each state. A model gas starts as a copy of the last. */
export function withNewSpecies(draft: Draft): Draft {
  const species = speciesIn(draft);
  const [taken, count] = [species.flatMap((each) => realGasOf(each) ?? []), species.length];
  const added =
    taken.length > 0 ? { species: gasBeside(taken) } : (species.at(-1) ?? { mass: 1, diameter: 1 });
  const longer = withConstantsOf(withValue(draft, MIXTURE, [...species, added]), [
    ...range(count),
    Math.max(0, count - 1),
  ]);
  return withEachFractions(
    longer,
    (given) =>
      given && [...scaledTo(count / (count + 1), given.slice(0, count)), ...scaledTo(1 / (count + 1), [1])],
  );
}

/** The others share its molecules, in their proportions. */
export function withoutSpecies(draft: Draft, index: number): Draft {
  const kept = range(speciesIn(draft).length).filter((each) => each !== index);
  const shorter = withConstantsOf(withValue(withoutDerived(draft), [...MIXTURE, index], undefined), kept);
  return kept.length < 2
    ? asSingleGas(shorter)
    : withEachFractions(
        shorter,
        (given) =>
          given &&
          scaledTo(
            1,
            kept.map((each) => given[each] ?? 0),
          ),
      );
}

/** Those of real gases, in the units of the case. None while any is unknown. */
export function realConstituents(draft: Draft): Constituent[] {
  const mixture = speciesIn(draft).map((each) => ({ species: realGasOf(each) }));
  if (mixture.length === 0 || mixture.some(({ species }) => !species)) return [];
  const alpha = Number(valueAt(draft, ['gas', 'alpha']));
  const gas = { mixture, ...(alpha >= 1 && alpha <= 10 && { alpha }) };
  return constituentsOf({ units: isInSi(draft) ? 'si' : 'scaled', gas }) ?? [];
}

/** A mass or a diameter as the case holds it: in SI with the unit that suits a molecule. */
export function molecularValue(
  key: keyof typeof MOLECULAR_UNITS,
  value: number,
  isSi: boolean,
  digits: number,
): Json {
  const { symbol, size } = MOLECULAR_UNITS[key];
  return isSi ? `${significant(value / size, digits)} ${symbol}` : significant(value, digits);
}

/** They keep the masses and diameters of the real gases. */
export function withModelGases(draft: Draft): Draft {
  const [real, isSi] = [realConstituents(draft), isInSi(draft)];
  const mixture = speciesIn(draft).map((_, index) => {
    const { mass, diameter = 1 } =
      real[index] ?? (isSi ? { mass: SPECIES.argon.mass, diameter: 4e-10 } : { mass: 1 });
    return {
      mass: molecularValue('mass', mass, isSi, 4),
      diameter: molecularValue('diameter', diameter, isSi, 4),
    };
  });
  return withValue(withoutDerived(draft), MIXTURE, mixture);
}

/** They keep the order of the masses. In SI a mass that is a real gas's becomes that gas. */
export function withRealGases(draft: Draft): Draft {
  const masses = speciesIn(draft).map(
    ({ mass }) => Number(orFault(() => readInUnit(String(mass), 'kg'))) || 0,
  );
  const ranked = range(masses.length).sort((left, right) => masses[left] - masses[right]);
  const usual = USUAL_GASES.slice(0, masses.length).sort(
    (left, right) => SPECIES[left].mass - SPECIES[right].mass,
  );
  const matches = masses.flatMap((mass) =>
    REAL_GASES.filter((name) => Math.abs(mass / SPECIES[name].mass - 1) < 0.02),
  );
  const names =
    matches.length === masses.length
      ? matches
      : masses.map((_, index) => usual[ranked.indexOf(index)] ?? USUAL_GASES[0]);
  return withoutDerived(
    withChanges(draft, {
      'gas.mixture': names.map((species) => ({ species })),
      'gas.constants': null,
      'gas.kernel': null,
    }),
  );
}
