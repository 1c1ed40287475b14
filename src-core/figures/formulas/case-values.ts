/** The numbers of a case that a formula can name. */
import { InputError } from '../../base/errors';
import { orFault } from '../../base/or-fault';
import type { Draft } from '../../base/paths';
import { problemOf } from '../../case/assembly';
import { flatten } from '../../case/assignments';
import { meshOf, type ResolvedCase } from '../../case/resolved';
import { gasConstantAt, gasConstantOf } from '../../case/units';
import { describeKey } from '../../case/wording';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';
import { meanFreePath } from '../../physics/gases/gas';
import { meanMassOf } from '../../physics/gases/mixture';
import { rarefactionOf, transportCoefficients } from '../../physics/gases/transport-coefficients';
import { referenceStateOf } from '../../physics/initial/initial-condition';
import type { Summary } from '../../results/summary';
import type { Naming, Variable } from './scope';

export type CaseValues = ReadonlyMap<string, Variable & { values: number }>;

export const CASE_NAMES = {
  kn: { words: 'Knudsen number', symbol: '\\mathrm{Kn}', unit: '' },
  delta: { words: 'rarefaction', symbol: '\\delta', unit: '' },
  lambda: { words: 'mean free path', symbol: '\\lambda', unit: 'm' },
  length: { words: 'length', symbol: 'L', unit: 'm' },
  pressure: { words: 'pressure', symbol: 'p', unit: 'Pa' },
  pressure_0: { words: 'reference pressure', symbol: 'p_0', unit: 'Pa' },
  density_0: { words: 'reference density', symbol: '\\rho_0', unit: 'kg/m³' },
  number_0: { words: 'reference number density', symbol: 'n_0', unit: '1/m³' },
  temperature_0: { words: 'reference temperature', symbol: 'T_0', unit: 'K' },
  thermal_speed: { words: 'thermal speed', symbol: 'v_0', unit: 'm/s' },
  sound_speed: { words: 'speed of sound', symbol: 'c_0', unit: 'm/s' },
  viscosity: { words: 'viscosity', symbol: '\\mu', unit: 'Pa s' },
  conductivity: { words: 'heat conductivity', symbol: '\\kappa', unit: 'W/(m K)' },
  gas_constant: { words: 'gas constant', symbol: 'R', unit: 'J/(kg K)' },
  wall_speed: { words: 'relative speed of the walls', symbol: 'U', unit: 'm/s' },
  mach: { words: 'Mach number', symbol: '\\mathrm{Ma}', unit: '' },
} satisfies Record<string, Naming>;

type Numbers = Partial<Record<keyof typeof CASE_NAMES, number>>;

export const CASE_ALIASES = new Map([
  ['Kn', 'kn'],
  ['δ', 'delta'],
  ['λ', 'lambda'],
  ['meanFreePath', 'lambda'],
  ['mean_free_path', 'lambda'],
]);

/** About the state that sets Kn. There is none where the initial f is a file's. */
function stateNumbers(resolved: ResolvedCase, length?: number): Numbers {
  const state = orFault(() => referenceStateOf(problemOf(resolved).initial));
  if (state instanceof InputError) return {};
  const { density, temperature } = state;
  const [{ gas }, { dimensions }, gasConstant] = [
    resolved,
    resolved.velocity,
    gasConstantAt(resolved, state),
  ];
  const own = {
    pressure: density * temperature,
    pressure_0: density * temperature,
    density_0: density,
    ...(gas.mixture && { number_0: density / meanMassOf(gas, state) }),
    gas_constant: gasConstant,
    temperature_0: temperature / gasConstant,
    thermal_speed: Math.sqrt(2 * temperature),
    sound_speed: Math.sqrt((1 + 2 / dimensions) * temperature),
  };
  if (gas.constant === 0) return own;
  const [lambda, { viscosity, conductivity }] = [
    meanFreePath(gas, state),
    transportCoefficients(gas, dimensions, temperature, state.composition),
  ];
  const rarefaction = length && { kn: lambda / length, delta: rarefactionOf(gas, state, length) };
  return { ...own, lambda, viscosity, conductivity: conductivity * gasConstant, ...rarefaction };
}

const GREEK = /^[α-ωΑ-Ω]/;

export function keyNaming(resolved: ResolvedCase, key: string): Naming {
  const { name, symbol, unit } = describeKey(resolved as unknown as Draft, key);
  const tex = symbol?.replace(/^([^_]+)(?:_(.*))?$/, (_, base: string, lower?: string) => {
    const letters = base.length > 1 && !GREEK.test(base) ? `\\mathrm{${base}}` : base;
    return lower ? `${letters}_{${lower}}` : letters;
  });
  return { words: name, symbol: tex, unit: unit ?? (resolved.units === 'si' ? '' : undefined) };
}

function read(resolved: ResolvedCase): CaseValues {
  const settings = flatten(resolved).flatMap(([key, value]): [string, unknown][] =>
    Array.isArray(value) ? value.map((item, axis) => [`${key}.${axis}`, item]) : [[key, value]],
  );
  const given = new Map(settings.filter((entry): entry is [string, number] => typeof entry[1] === 'number'));
  const [length] = meshOf(resolved).lengths;
  const slip = AXIS_NAMES.map(
    (_, axis) =>
      (given.get(`space.right.velocity.${axis}`) ?? 0) - (given.get(`space.left.velocity.${axis}`) ?? 0),
  );
  const numbers: Numbers = {
    gas_constant: resolved.gas.mixture ? undefined : gasConstantOf(resolved),
    ...stateNumbers(resolved, length),
    length,
    wall_speed: Math.hypot(...slip) || undefined,
    mach: given.get('initial.mach'),
  };
  const values = new Map<string, Variable & { values: number }>();
  for (const [name, naming] of Object.entries(CASE_NAMES)) {
    const value = numbers[name as keyof Numbers];
    if (value !== undefined)
      values.set(name, { ...naming, unit: resolved.units === 'si' ? naming.unit : undefined, values: value });
  }
  for (const [key, value] of given) values.set(key, { ...keyNaming(resolved, key), values: value });
  return values;
}

const known = new WeakMap<ResolvedCase, CaseValues>();

/** What a run itself reports comes first. */
export function caseValuesOf(resolved: ResolvedCase, summary?: Summary): CaseValues {
  if (!known.has(resolved)) known.set(resolved, read(resolved));
  const values = new Map(known.get(resolved));
  const reported = {
    lambda: summary?.meanFreePath,
    kn: summary?.kn ?? summary?.knudsenNumber,
    delta: summary?.delta,
  };
  for (const [name, value] of Object.entries(reported)) {
    const naming = CASE_NAMES[name as keyof typeof reported];
    if (typeof value === 'number')
      values.set(name, { ...naming, unit: resolved.units === 'si' ? naming.unit : undefined, values: value });
  }
  return values;
}

/** A component of a vector may be named by its axis: space.right.velocity.y. */
export const findCaseValue = (
  values: CaseValues,
  name: string,
): (Variable & { values: number }) | undefined =>
  values.get(
    CASE_ALIASES.get(name) ?? name.replace(/\.([xyz])$/, (_, axis: string) => `.${'xyz'.indexOf(axis)}`),
  );
