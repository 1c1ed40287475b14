/**
 * The same problem in the other system of units. The equation keeps its form under any units of length, temperature
 * and density, with √(kT/m) as the unit of speed, provided that the mean free path scales as a length.
 */
import { dot, sum } from '../base/arrays';
import { InputError } from '../base/errors';
import { withVariablesDivided } from '../base/formula-scaling';
import type { Json } from '../base/json';
import { formatNumber } from '../base/number-format';
import { valueAt, withChanges, withValue, type Draft, type Path } from '../base/paths';
import { significant, tidy } from '../base/rounding';
import type { SiUnit } from '../base/unit-table';
import type { FluidState } from '../phase-space/maxwellian';
import { meanFreePath } from '../physics/gases/gas';
import { REFERENCE_KELVIN } from '../physics/gases/species';
import { AMOUNT_KEYS, fluidStateOf, type GasState } from '../physics/gases/state';
import { referenceStateOf } from '../physics/initial/initial-condition';
import { scalesOf } from './assembly';
import { checkCase } from './check';
import { fieldsOf } from './field-tree';
import { gasSchema, resolveGas } from './gas';
import { constituentsOf } from './mixture';
import { areReal, moleculeSizesOf, rescaledMixture, type MoleculeSizes } from './mixture-conversion';
import { INITIAL_CONDITIONS } from './models';
import { SCALED_BELOW } from './other-system';
import { asRealGas } from './real-gas';
import { resolveCase } from './resolve';
import { meshOf } from './resolved';
import type { Case } from './schema';
import { describeMass } from './species-names';
import type { SurfaceValues } from './surface-schema';
import { gasConstantAt, gasConstantOf, particleMassOf } from './units';

/** What 1 in scaled units stands for, in m, K, kg/m³ and m/s. A mixture also has the sizes of its molecules. */
export interface UnitSizes extends Partial<MoleculeSizes> {
  length: number;
  temperature: number;
  density: number;
  speed: number;
}

export interface Conversion {
  draft: Draft;
  sizes: UnitSizes;
  /** In what it is no longer the same problem. */
  notes: string[];
}

const [USUAL_LENGTH, USUAL_KELVIN, USUAL_DENSITY] = [1e-3, 300, 1e-4];
/** In m: that of a gas at about one atmosphere. A denser one gets a longer domain instead. */
const SHORTEST_PATH = 5e-8;

/** The amounts of gas are left out, since they change their key too. */
const factorsOf = ({ length, temperature, speed }: UnitSizes): Partial<Record<SiUnit, number>> => ({
  m: length,
  '1/m': 1 / length,
  K: temperature,
  'm/s': speed,
  s: length / speed,
  '1/s': speed / length,
  'm/s²': speed ** 2 / length,
});

const statePaths = (checked: Case): Path[] =>
  fieldsOf(checked).flatMap(({ path, field }) => (field.unit === 'Pa' ? [path.slice(0, -1)] : []));

/** With the values that a shock takes by default. */
function stateAt(checked: Case, path: Path): GasState {
  const given = valueAt(checked, path) as Partial<GasState>;
  const hasAmount = AMOUNT_KEYS.some((key) => given[key] !== undefined);
  return { ...given, temperature: given.temperature ?? 1, ...(!hasAmount && { density: 1 }) };
}

/** f(v, x) becomes (ρ/c³) f(v/c, x/L). That of a mixture counts molecules. */
function rescaledFormula(formula: string, { length, density, speed, mass }: UnitSizes): string {
  const [velocity, place] = [tidy(speed), tidy(length)];
  const inner = withVariablesDivided(formula, {
    vx: velocity,
    vy: velocity,
    vz: velocity,
    x: place,
    y: place,
    ...(mass && { m: tidy(mass) }),
  });
  return `${tidy(density / (mass ?? 1) / speed ** 3)} * (${inner})`;
}

/** A number, or a boundary's formula: T(x, y) becomes T₀ T(x/L, y/L). */
function rescaledValue(value: Json, factor: number, { length, speed }: UnitSizes): number | string {
  if (typeof value !== 'string') return tidy(Number(value) * factor);
  const divisors = { x: tidy(length), y: tidy(length), t: tidy(length / speed) };
  return `${tidy(factor)} * (${withVariablesDivided(value, divisors)})`;
}

/** The mass of a state's mean molecule, in that which the other system takes as its unit. A scaled mixture's `density` counts these. */
function relativeMassOf(checked: Case, { fractions }: Pick<GasState, 'fractions'>): number {
  const { mixture, particleMass } = scalesOf(checked);
  return mixture && fractions ? dot(fractions, mixture.masses) / sum(fractions) / particleMass : 1;
}

/** The amount of gas in an inflow that varies along its side. In SI it keeps its key, for the shorter formula. */
function varyingAmount(checked: Case, state: SurfaceValues, sizes: UnitSizes, toSi: boolean): Draft {
  const { density, pressure, numberDensity = 0, temperature = 1 } = state;
  if (sizes.mass && toSi && pressure === undefined)
    return { numberDensity: rescaledValue(density ?? numberDensity, sizes.density / sizes.mass, sizes) };
  if (density !== undefined)
    return { density: rescaledValue(density, sizes.density / relativeMassOf(checked, state), sizes) };
  if (pressure === undefined)
    return { density: rescaledValue(numberDensity, particleMassOf(checked) * sizes.density, sizes) };
  const converted = rescaledValue(pressure, sizes.density * sizes.speed ** 2, sizes);
  return toSi
    ? { pressure: converted }
    : { density: `${converted} / (${rescaledValue(temperature, sizes.temperature, sizes)})` };
}

/** Multiplies every value by its unit. In SI a state is given by its pressure, and scaled by its density. */
function rescaled(checked: Case, sizes: UnitSizes, toSi: boolean): Draft {
  const factors = factorsOf(sizes);
  let draft = checked as Draft;
  for (const { path, field } of fieldsOf(checked)) {
    const [factor, value] = [field.unit && factors[field.unit], valueAt(checked, path)];
    if (factor === undefined || value === undefined || path[0] === 'gas') continue;
    const scale = (part: Json): Json => rescaledValue(part, factor, sizes);
    draft = withValue(draft, path, Array.isArray(value) ? value.map(scale) : scale(value));
  }
  for (const path of statePaths(checked)) {
    const state = stateAt(checked, path);
    const others = valueAt(withoutAmounts(draft, path), path) as Draft;
    if ([...AMOUNT_KEYS, 'temperature'].some((key) => typeof valueAt(state, [key]) === 'string')) {
      draft = withValue(draft, path, { ...others, ...varyingAmount(checked, state, sizes, toSi) });
      continue;
    }
    const density =
      (fluidStateOf(state, scalesOf(checked)).density * sizes.density) / relativeMassOf(checked, state);
    draft = withValue(draft, path, {
      ...others,
      temperature: tidy(state.temperature * sizes.temperature),
      ...(toSi
        ? { pressure: tidy(density * state.temperature * sizes.speed ** 2) }
        : { density: tidy(density) }),
    });
  }
  return 'f' in checked.initial
    ? withValue(draft, ['initial', 'f'], rescaledFormula(checked.initial.f, sizes))
    : draft;
}

const withoutAmounts = (draft: Draft, path: Path): Draft =>
  AMOUNT_KEYS.reduce((rest, key) => withValue(rest, [...path, key], undefined), draft);

/** A few kelvin look like a scaled value, unless they carry their unit. */
const withColdInKelvin = (draft: Draft): Draft =>
  fieldsOf(draft).reduce((next, { path, field }) => {
    const value = field.unit === 'K' && valueAt(draft, path);
    return typeof value === 'number' && value < SCALED_BELOW ? withValue(next, path, `${value} K`) : next;
  }, draft);

/** The sizes that mark a problem, in its own units. */
interface Landmarks {
  state: FluidState;
  /** Undefined without collisions. */
  path?: number;
  /** Of the domain, or else the mean free path. */
  length?: number;
  /** Of its first state. */
  temperature: number;
  /** As if every molecule had the mass of the first species. */
  density: number;
}

function landmarksOf(checked: Case): Landmarks {
  const { gas, initial } = resolveCase(checked).problem;
  const [state, problem] = [referenceStateOf(initial), { units: checked.units, gas }];
  const path = gas.constant > 0 ? meanFreePath(gas, state) : undefined;
  const [first] = statePaths(checked).filter(([group]) => group === 'initial');
  return {
    state,
    path,
    density: (state.density * gasConstantAt(problem, state)) / gasConstantOf(checked),
    length: checked.space?.length === undefined ? path : meshOf(checked).lengths[0],
    temperature: first
      ? stateAt(checked, first).temperature
      : significant(state.temperature / gasConstantAt(problem, state), 3),
  };
}

function convertible(draft: Draft): Case {
  const checked = checkCase(draft);
  if (INITIAL_CONDITIONS.get(checked.initial.type).readsFile)
    throw new InputError(
      'initial.type',
      'is a file, whose values cannot be converted. Scale the array itself.',
    );
  return checked;
}

/** The first state becomes 300 K and the domain 1 mm, unless `known` says otherwise. The pressure follows from Kn. */
export function toSi(
  scaled: Draft,
  known?: Pick<UnitSizes, 'length' | 'temperature' | keyof MoleculeSizes>,
): Conversion {
  const { draft: real, notes } = asRealGas(convertible(scaled));
  const checked = checkCase(real);
  const { state, path, ...marks } = landmarksOf(checked);
  const mixture = constituentsOf(checked);
  const molecule = mixture && moleculeSizesOf(mixture, known);
  const changes = {
    units: 'si',
    'gas.meanFreePath': null,
    ...(molecule && { 'gas.mixture': rescaledMixture(mixture, molecule, true) }),
  };
  const inSi = {
    ...checked,
    units: 'si' as const,
    gas: gasSchema.parse(withChanges(checked as Draft, changes).gas),
  };
  const usual = USUAL_LENGTH / (marks.length ?? 1);
  const decades = path ? Math.max(0, Math.ceil(Math.log10(SHORTEST_PATH / (path * usual)))) : 0;
  const { length = usual * 10 ** decades, temperature: wanted = USUAL_KELVIN / marks.temperature } =
    known ?? {};
  const temperature = areReal(mixture) ? REFERENCE_KELVIN : wanted;
  const speed = Math.sqrt(gasConstantOf(inSi) * (mixture?.[0].mass ?? 1) * temperature);
  // λ is in proportion to 1/ρ.
  const pathAtUnitDensity = meanFreePath(resolveGas(inSi), {
    ...state,
    temperature: state.temperature * speed ** 2,
  });
  const density = path ? pathAtUnitDensity / (path * length) : USUAL_DENSITY / state.density;
  const sizes = { length, temperature, density, speed, ...molecule };
  const draft = withChanges(rescaled(checked, sizes, true), changes);
  return { draft: withColdInKelvin(draft), sizes, notes };
}

/**
 * The first temperature, the mean density and the length become 1. The species stays, for its exponent. The ratios of the
 * cross-sections of real gases change with the temperature, so their mixtures have a fixed unit of that.
 */
export function toScaled(si: Draft): Conversion {
  const checked = convertible(si);
  const { path, length = USUAL_LENGTH, ...marks } = landmarksOf(checked);
  const mixture = constituentsOf(checked);
  const molecule = mixture && { mass: mixture[0].mass, diameter: mixture[0].diameter ?? 1 };
  const inverseMolecule = molecule && { mass: 1 / molecule.mass, diameter: 1 / molecule.diameter };
  const temperature = areReal(mixture) ? REFERENCE_KELVIN : marks.temperature;
  const speed = Math.sqrt(gasConstantOf(checked) * temperature);
  // A disc has f = 1 in any units.
  const density = checked.initial.type === 'disc' ? speed ** 3 : marks.density;
  const inverse = {
    length: 1 / length,
    temperature: 1 / temperature,
    density: 1 / density,
    speed: 1 / speed,
    ...inverseMolecule,
  };
  const draft = withChanges(rescaled(checked, inverse, false), {
    units: 'scaled',
    'gas.knudsen': null,
    ...(mixture && inverseMolecule && { 'gas.mixture': rescaledMixture(mixture, inverseMolecule, false) }),
    ...(path && { 'gas.constant': null, 'gas.meanFreePath': tidy(path / length) }),
  });
  return { draft, sizes: { length, temperature, density, speed, ...molecule }, notes: [] };
}

export const describeSizes = ({ length, temperature, density, speed, mass }: UnitSizes): string =>
  `1 in scaled units is ${formatNumber(length)} m, ${formatNumber(temperature)} K, ${mass ? `${describeMass(mass, true)}, ${formatNumber(density / mass)} molecules per m³` : `${formatNumber(density)} kg/m³`}, ${formatNumber(speed)} m/s and ${formatNumber(length / speed)} s.`;
