/** Values that make sense only in the other system of units. */
import { InputError } from '../base/errors';
import { formatNumber } from '../base/number-format';
import { orFault } from '../base/or-fault';
import { formatPath, valueAt, withChanges, type Changes, type Draft, type Path } from '../base/paths';
import { significant } from '../base/rounding';
import { listOf } from '../base/spelling';
import type { SiUnit } from '../base/unit-table';
import { warn, type Warning } from '../base/warnings';
import { fluidStateOf, type GasState } from '../physics/gases/state';
import { scalesOf } from './assembly';
import { checkCase } from './check';
import { givenSurfacesOf, valuesAt } from './domain';
import { fieldsOf, isInSi } from './field-tree';
import { resolveGas } from './gas';
import type { Case } from './schema';
import { valuesWithUnits } from './typed-units';

/** In kg/m³: that of water, and one at which no run means anything. */
const [LIQUID_DENSITY, HOPELESS_DENSITY] = [1e3, 1e10];
/** Scaled temperatures lie below the first, and those in kelvin above the second. Helium is a gas down to 4 K. */
export const [SCALED_BELOW, KELVIN_FROM, HELIUM_KELVIN, ROOM_KELVIN] = [10, 20, 4, 300];

interface Value {
  path: Path;
  key: string;
  value: number;
  /** Where a boundary gives one. `value` is then that in its middle. */
  formula?: string;
}

interface Suspicion {
  code: string;
  key: string;
  finding: string;
  /** The likeliest first. */
  cures: { text: string; changes: Changes }[];
  /** What else the user may have meant. */
  otherwise?: string;
  isHopeless?: boolean;
}

function typicalValueAt(checked: Case, path: Path): unknown {
  const given = valueAt(checked, path);
  if (typeof given !== 'string') return given;
  const surface = givenSurfacesOf(checked).find(({ key }) => key === formatPath(path.slice(0, -1)));
  const middle = surface?.spans.map(([from, to]) => (from + to) / 2) ?? [];
  return surface && valuesAt(surface.given, middle)[String(path.at(-1))];
}

const valuesIn = (checked: Case, unit: SiUnit): Value[] =>
  fieldsOf(checked).flatMap(({ path, field }) => {
    const [value, given] = [field.unit === unit && typicalValueAt(checked, path), valueAt(checked, path)];
    const formula = typeof given === 'string' ? given : undefined;
    return typeof value === 'number' && value > 0 ? { path, key: formatPath(path), value, formula } : [];
  });

/** What to write for a value to become `wanted`. A formula keeps its shape. */
function writtenAs({ value, formula }: Value, wanted: number): number | string {
  if (formula === undefined) return significant(wanted, 12);
  return wanted === value ? formula : `${significant(wanted / value, 12)} * (${formula})`;
}

const beside = ({ path }: Value, name: string): Path => [...path.slice(0, -1), name];

const temperatureBeside = (checked: Case, amount: Value): number =>
  Number(typicalValueAt(checked, beside(amount, 'temperature')) ?? 1);

/** Changes that give each of some values under another key of its state. */
const moved = (values: Value[], name: string, convert = ({ value }: Value): number => value): Changes =>
  Object.fromEntries(
    values.flatMap((each) => [
      [each.key, null],
      [formatPath(beside(each, name)), writtenAs(each, convert(each))],
    ]),
  );

function scaledMeanFreePath({ gas: { knudsen = 1, constant } = {} }: Case): Suspicion | undefined {
  if (knudsen === 1 || constant === 0) return undefined;
  return {
    code: 'knudsen-in-si',
    key: 'gas.knudsen',
    finding: `gas.knudsen multiplies the real gas's mean free path and viscosity by ${formatNumber(knudsen)}. In SI, Kn follows from the pressure and the length.`,
    cures: [{ text: 'Remove gas.knudsen.', changes: { 'gas.knudsen': null } }],
  };
}

function countAsDensity(checked: Case): Suspicion | undefined {
  const dense = valuesIn(checked, 'kg/m³').filter(({ value }) => value > LIQUID_DENSITY);
  if (dense.length === 0) return undefined;
  const { key, value } = dense.reduce((most, each) => (each.value > most.value ? each : most));
  return {
    code: 'count-as-density',
    key,
    finding: `A density of ${formatNumber(value)} kg/m³ is beyond any gas.`,
    cures: [
      {
        text: 'If it counts particles per m³, give it as numberDensity.',
        changes: moved(dense, 'numberDensity'),
      },
    ],
    // Without collisions the equation is linear, and any density runs.
    isHopeless: value >= HOPELESS_DENSITY && checked.gas?.constant !== 0,
  };
}

function densityAsCount(checked: Case, typed: string[]): Suspicion | undefined {
  const few = valuesIn(checked, '1/m³').filter(
    ({ key, value }) => value <= LIQUID_DENSITY && !typed.includes(key),
  );
  if (few.length === 0) return undefined;
  return {
    code: 'density-as-count',
    key: few[0].key,
    finding: `A number density of ${formatNumber(few[0].value)} per m³ is below that between the stars.`,
    cures: [{ text: 'If it is in kg/m³, give it as density.', changes: moved(few, 'density') }],
  };
}

/** A value that was typed with its unit is meant. */
function scaledValues(checked: Case, typed: string[]): Suspicion | undefined {
  const least = checked.gas?.species === 'helium' ? HELIUM_KELVIN : SCALED_BELOW;
  const temperatures = valuesIn(checked, 'K');
  const cold = temperatures.filter(({ key, value }) => value < least && !typed.includes(key));
  const ones = valuesIn(checked, 'kg/m³').filter(({ key, value }) => value === 1 && !typed.includes(key));
  const [first] = [...cold, ...ones];
  if (!first) return undefined;
  const usual = temperatures.find(({ value }) => value >= least)?.value ?? ROOM_KELVIN;
  const warmed = Object.fromEntries(
    cold.map(({ key, value }) => [key, value * usual < least ? usual : significant(value * usual, 12)]),
  );
  const pressureOf = (density: Value): number =>
    fluidStateOf(
      {
        density: 1,
        temperature:
          warmed[formatPath(beside(density, 'temperature'))] ?? temperatureBeside(checked, density),
        fractions: valueAt(checked, beside(density, 'fractions')) as GasState['fractions'],
      },
      scalesOf(checked),
    ).temperature;
  const real = {
    text:
      cold.length > 0
        ? `Give temperatures in kelvin, such as ${formatNumber(warmed[first.key])}.`
        : `It is a pressure of ${formatNumber(pressureOf(first))} Pa: give the pressure instead.`,
    changes: {
      ...Object.fromEntries(cold.map((each) => [each.key, writtenAs(each, warmed[each.key])])),
      ...moved(ones, 'pressure', pressureOf),
    },
  };
  const isAllScaled =
    cold.length === temperatures.length &&
    typed.length + valuesIn(checked, 'Pa').length + valuesIn(checked, '1/m³').length === 0;
  const scaled = {
    text: 'Set units to "scaled", or give the real temperatures, pressures, lengths and times.',
    changes: { units: 'scaled' },
  };
  const quantity = cold.length > 0 ? `${formatNumber(first.value)} K` : '1 kg/m3';
  return {
    code: 'scaled-in-si',
    key: first.key,
    finding: `The case is in SI, but a ${first.path.at(-1)} of ${quantity} looks like a scaled value.`,
    cures: isAllScaled ? [scaled, real] : [real],
    otherwise: first.formula ? undefined : `If it is meant, type it with its unit: "${quantity}".`,
  };
}

const suspicionsInSi = (checked: Case, typed: string[]): (Suspicion | undefined)[] => [
  countAsDensity(checked),
  densityAsCount(checked, typed),
  scaledValues(checked, typed),
  scaledMeanFreePath(checked),
];

/** The changes that put a case in SI, with those that it needs there. */
function switchToSi(checked: Case): Changes {
  const inSi = suspicionsInSi({ ...checked, units: 'si' }, []);
  return Object.assign(
    { units: 'si' },
    ...(['constant', 'meanFreePath', 'rarefaction'] as const).map((name) =>
      checked.gas?.[name] ? { [`gas.${name}`]: null } : {},
    ),
    ...inSi.map((suspicion) => suspicion?.cures.at(-1)?.changes),
  );
}

/** Scaled values may have any size, so it takes two signs of a real gas. */
function realValues(checked: Case): Suspicion | undefined {
  const { mixture, species = mixture?.[0].species } = checked.gas ?? {};
  const [temperatures, pressures, counts] = (['K', 'Pa', '1/m³'] as const).map((unit) =>
    valuesIn(checked, unit),
  );
  const [amount] = [...pressures, ...counts];
  const isKelvin = temperatures.length > 0 && temperatures.every(({ value }) => value >= KELVIN_FROM);
  const signs = [
    species,
    amount && `a ${pressures.length > 0 ? 'pressure' : 'number density'} of ${formatNumber(amount.value)}`,
    isKelvin && `a temperature of ${formatNumber(temperatures[0].value)}`,
  ].filter((sign) => typeof sign === 'string');
  if (signs.length < 2) return undefined;
  const dropsSpecies = species !== undefined && isKelvin;
  const steps = [
    amount && 'give densities',
    dropsSpecies && !mixture && 'give gas.exponent in place of the species',
  ];
  const needed = mixture ? ' and give the masses and diameters their units' : ' and choose gas.species';
  const stay = {
    text: `For a real gas set units to "si"${species ? '' : needed}. To stay scaled, ${steps.filter(Boolean).join(', and ')}.`,
    changes: {
      ...moved(pressures, 'density', (each) => each.value / temperatureBeside(checked, each)),
      ...moved(counts, 'density'),
      ...(dropsSpecies && !mixture && { 'gas.species': null, 'gas.exponent': resolveGas(checked).exponent }),
    },
  };
  return {
    code: 'si-in-scaled',
    key: 'units',
    finding: `The case is in scaled units, where the particle mass and k are 1, but ${listOf(signs, 'and')} look like SI.`,
    cures: dropsSpecies
      ? [{ text: 'Set units to "si".', changes: switchToSi(checked) }, ...(mixture ? [] : [stay])]
      : [stay],
  };
}

const hasMolecules = ({ gas }: Case): boolean => (gas?.species ?? gas?.mixture) !== undefined;

/** Whether its numbers are plainly those of the other system already, so that converting them would spoil them. */
export function isInOtherUnits(draft: Draft): boolean {
  const typed = valuesWithUnits(draft).map(({ key }) => key);
  if (!isInSi(draft) && typed.length > 0) return true;
  const found = orFault(() => {
    const checked = checkCase(draft);
    return checked.units === 'si'
      ? !hasMolecules(checked) || scaledValues(checked, typed)?.cures[0].changes.units === 'scaled'
      : realValues(checked)?.cures[0].changes.units === 'si';
  });
  return found === true;
}

/** Plans a case, with warnings of such values. They join a refusal too, since they may be its cause. */
export function mindingUnits<Planned extends { warnings: Warning[] }>(
  draft: Draft,
  plan: (checked: Case) => Planned,
): Planned {
  const checked = checkCase(draft);
  // A fault of the gas comes first: without a species, SI means nothing.
  if (checked.units === 'si' && !hasMolecules(checked)) return plan(checked);
  const typed = valuesWithUnits(draft).map(({ key }) => key);
  const suspicions = (checked.units === 'si' ? suspicionsInSi(checked, typed) : [realValues(checked)]).filter(
    (suspicion) => suspicion !== undefined,
  );
  const faults = suspicions.map(({ key, finding, cures }) => ({
    key,
    message: `${finding} ${cures[0].text}`,
  }));
  if (suspicions.some(({ isHopeless }) => isHopeless)) throw new InputError(faults);
  const planned = orFault(() => plan(checked));
  if (planned instanceof InputError) throw new InputError([...planned.problems, ...faults]);
  const canRun = ({ changes }: { changes: Changes }): boolean =>
    !(orFault(() => plan(checkCase(withChanges(draft, changes)))) instanceof InputError);
  const warnings = suspicions.map(({ code, key, finding, cures, otherwise = '' }) => {
    const { text, changes } = cures.find(canRun) ?? cures[0];
    return warn(code, finding, { key, text: `${text} ${otherwise}`.trim(), changes });
  });
  return { ...planned, warnings: [...warnings, ...planned.warnings] };
}
