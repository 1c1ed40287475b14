/** The words and the symbols of columns and results. */
import { markOfSpecies, splitSpecies, type Mixture } from '../../case/species-names';
import { labelOf, unitOf } from '../../diagnostics/catalogue';
import { literal, literalTex } from '../literal';
import type { Naming } from './scope';

/** `$1` is the pattern's first group. */
const NAMES: [pattern: RegExp, words: string, symbol?: string, qualifier?: string][] = [
  [/^t$/, 'time', 't'],
  [/^([xy])$/, '', '$1'],
  [/^(mass|density)$/, 'density', '\\rho'],
  [/^momentum_(.)$/, 'momentum', '\\rho u_$1'],
  [/^velocity_(.)$/, 'velocity', 'u_$1'],
  [/^pressure$/, 'pressure', 'p'],
  [/^energy$/, 'energy', 'E'],
  [/^temperature$/, 'temperature', 'T'],
  [/^temperature_(.)$/, 'temperature', 'T_$1'],
  [/^temperature_parallel$/, 'parallel temperature', 'T_\\parallel'],
  [/^temperature_transverse$/, 'transverse temperature', 'T_\\perp'],
  [/^stress_(xx|yy|zz)$/, 'normal stress', 'P_{$1}'],
  [/^stress_(..)$/, 'shear stress', 'P_{$1}'],
  [/^heat_flux_(.)$/, 'heat flux', 'q_$1'],
  [/^wall_([a-z]+)_stress_(xx|yy)$/, 'normal stress', 'P_{$2}', '$1 wall'],
  [/^wall_([a-z]+)_stress_(..)$/, 'shear stress', 'P_{$2}', '$1 wall'],
  [/^wall_([a-z]+)_heat_flux_(.)$/, 'heat flux', 'q_$2', '$1 wall'],
  [/^wall_(\w+)_force_(.)$/, 'force', 'F_$2', '$1 wall'],
  [/^wall_(\w+)_heat$/, 'heat flow', '\\dot{Q}', '$1 wall'],
  [/^obstacle_(\d+)_force_(.)$/, 'force', 'F_$2', 'obstacle $1'],
  [/^obstacle_(\d+)_heat$/, 'heat flow', '\\dot{Q}', 'obstacle $1'],
  [/^mass_flow_z$/, 'mass flow', '\\dot{m}_z'],
  [/^mass_flow_(\w+)$/, 'mass flow', '\\dot{m}', '$1'],
  [/^stream_function$/, 'stream function', '\\psi'],
  [/^conductance$/, 'conductance times length', 'CL'],
  [/^rms_speed$/, 'speed', 'u_\\mathrm{rms}'],
  [/^speed$/, 'speed', '|u|'],
  [/^s$/, 'distance along the wall', 's'],
  [/^shear$/, 'shear stress', '\\tau_s'],
  [/^traction_(.)$/, 'traction', '\\tau_$1'],
  [/^heat_flux$/, 'heat flux into the wall', 'q_\\mathrm{w}'],
  [/^normal_(.)$/, 'normal', 'n_$1'],
  [/^moment_(\d)$/, 'moment', 'M_$1'],
  [/^moment_(\d)_ratio$/, 'moment', 'M_$1(t)/M_$1(0)'],
  [/^H$/, 'entropy', 'H'],
  [/^H_(local|global)$/, 'relative entropy', 'H_\\mathrm{$1}'],
  [/^error_l(\d)$/, 'error', 'L^$1'],
  [/^error_max$/, 'error', 'L^\\infty'],
  [/^density_mode$/, 'amplitude of the density wave'],
  [/^reduced_mass_flow$/, 'reduced mass flow', 'G'],
  [/^reduced_heat_flow$/, 'reduced heat flow', 'Q'],
  [/^shock_thickness$/, 'shock thickness', '\\Delta'],
  [/^number$/, 'number density', 'n'],
  [/^fraction$/, 'mole fraction', '\\chi'],
  [/^fraction_spread$/, 'spread of the mole fraction', '\\sigma'],
  [/^separation$/, 'separation', '\\Delta\\chi'],
  [/^shock_lag$/, 'lag in the shock', '\\ell'],
  [/^seconds$/, 'computing time (s)'],
];

const PURE_NUMBERS =
  /^(error_|reduced_|normal_|fraction_|separation_)|_(ratio|drift)$|^(steps|iterations|warnings|side|obstacle)$/;
const OTHER_UNITS: Record<string, string> = { period: 's', damping: '1/s' };

/** `index` counts from 0, and `mark` names the species. */
function ofSpecies({ words, symbol = '', qualifier }: Naming, index: number, mark?: string): Naming {
  const [, letter, lower] = /^(.*?)(?:_(.))?$/.exec(symbol) ?? [];
  return {
    words,
    symbol: `${letter}_${lower ? `{${lower},${index + 1}}` : index + 1}`,
    qualifier: [qualifier, mark].filter(Boolean).join(', ') || undefined,
  };
}

export function namingOf(column: string, isSi: boolean, gas: Mixture = {}): Naming {
  const unit = isSi ? (unitOf(column) ?? (PURE_NUMBERS.test(column) ? '' : OTHER_UNITS[column])) : undefined;
  if (column.startsWith('mean_')) {
    const { words, symbol, qualifier } = namingOf(column.slice('mean_'.length), isSi, gas);
    return { words: `mean ${words}`, symbol: symbol && `\\langle ${symbol}\\rangle`, qualifier, unit };
  }
  const [, probe, field] = /^probe_(\d+)_(.+)$/.exec(column) ?? [];
  if (probe) {
    const own = namingOf(field, isSi, gas);
    return { ...own, qualifier: [`probe ${probe}`, own.qualifier].filter(Boolean).join(', ') };
  }
  const part = splitSpecies(column);
  if (part) {
    const constituent = gas.mixture?.[part.index];
    const mark = constituent && markOfSpecies(constituent, isSi);
    return { ...ofSpecies(namingOf(part.quantity, isSi), part.index, mark), unit };
  }
  const [pattern, ...parts] = NAMES.find(([each]) => each.test(column)) ?? [];
  if (!pattern) return { words: labelOf(column), unit };
  const [words, symbol, qualifier] = parts.map((each) => each && column.replace(pattern, each));
  return { words, symbol, qualifier: qualifier?.replaceAll('_', ' '), unit };
}

/** As it stands inside a formula. */
export const texOf = ({ symbol, words = '' }: Naming): string => symbol ?? literalTex(words);

/** For a legend. */
export const shortLabel = ({ words = '', symbol, qualifier }: Naming): string =>
  [symbol ? `$${symbol}$` : literal(words), qualifier].filter(Boolean).join(', ');

const fullLabel = ({ words = '', symbol, qualifier }: Naming): string =>
  [[literal(words), symbol && `$${symbol}$`].filter(Boolean).join(/\d$/.test(words) ? ', ' : ' '), qualifier]
    .filter(Boolean)
    .join(', ');

const withUnit = (label: string, unit?: string): string => (unit ? `${label} (${literal(unit)})` : label);

const sameIn = (all: readonly Naming[], part: keyof Naming): boolean =>
  all.every((naming) => naming[part] === all[0][part]);

/** The name of an axis that some quantities share. */
export function axisLabel(namings: readonly Naming[]): string {
  const distinct = [...new Map(namings.map((naming) => [fullLabel(naming), naming])).values()];
  if (distinct.length === 0) return '';
  const unit = sameIn(namings, 'unit') ? namings[0].unit : undefined;
  if (distinct.length === 1) return withUnit(fullLabel(distinct[0]), unit);
  if (sameIn(distinct, 'words') && distinct[0].words) {
    const symbol = sameIn(distinct, 'symbol') ? distinct[0].symbol : undefined;
    return withUnit(fullLabel({ words: distinct[0].words, symbol }), unit);
  }
  // The f of each species shares the axis of them all.
  const bare = distinct.map(({ symbol, words }) =>
    shortLabel({ words, symbol: symbol?.replace(/^f_\d/, 'f') }),
  );
  if (new Set(bare).size === 1 && sameIn(namings, 'unit')) return withUnit(bare[0], unit);
  const parts = distinct.map((naming) =>
    withUnit(shortLabel({ ...naming, qualifier: undefined }), unit === undefined ? naming.unit : ''),
  );
  return withUnit([...new Set(parts)].join(', '), unit);
}

/** For a list to choose from. */
export const pickerLabel = (naming: Naming): string => withUnit(fullLabel(naming), naming.unit);
