/** The eigenvalues of a case's gas, and the modes that are found in a run's series. */
import { blaming } from '../../base/errors';
import { CASE_NAMES } from '../../figures/formulas/case-values';
import { evaluate } from '../../figures/formulas/evaluate';
import type { Naming, Scope, Variable } from '../../figures/formulas/scope';
import type { PairDiffusion } from '../../results/diffusion';
import type { Spectrum } from '../../results/spectrum';
import { seriesModes, type SeriesMode } from '../../solvers/spectrum/series-modes';
import { caseName } from '../names';
import { runScope } from './run-scope';
import { seriesScope } from './run-sources';
import { eachRun, equation, GONE, type Gatherer, type Sample } from './sample';

const NAMINGS: Record<string, Naming> = {
  real: { symbol: '\\mathrm{Re}\\,\\lambda', unit: '1/s' },
  imag: { symbol: '\\mathrm{Im}\\,\\lambda', unit: '1/s' },
  wavenumber: { words: 'wavenumber', symbol: 'k', unit: '1/m' },
  amplitude: { words: 'amplitude' },
};

const named = (naming: Naming, isSi: boolean): Naming => ({
  ...naming,
  unit: isSi ? naming.unit : undefined,
});

function columnsOf<Mode extends object>(
  modes: Mode[],
  columns: (keyof Mode & string)[],
  isSi: boolean,
): Pick<Scope, 'rows' | 'columns' | 'find'> {
  const variables = new Map<string, Variable>(
    columns.map((name) => [
      name,
      { ...named(NAMINGS[name], isSi), values: modes.map((mode) => Number(mode[name])) },
    ]),
  );
  return { rows: modes.length, columns, find: (name) => variables.get(name) };
}

/** Each has its pair's numbers after its name, which the one pair of two species may go without. */
function diffusionConstants(pairs: readonly PairDiffusion[], isSi: boolean): [string, Variable][] {
  return pairs.flatMap(({ species, diffusion, thermalDiffusionFactor }) => {
    const pair = species.join('');
    const both: [string, Naming, number][] = [
      ['diffusion', { words: 'diffusion coefficient', symbol: `D_{${pair}}`, unit: 'm²/s' }, diffusion],
      [
        'thermal_diffusion_factor',
        { words: 'thermal diffusion factor', symbol: `\\alpha_{${pair}}`, unit: '' },
        thermalDiffusionFactor,
      ],
    ];
    return both.flatMap(([name, naming, values]) =>
      [...(pairs.length === 1 ? [name] : []), [name, ...species].join('_')].map((key): [string, Variable] => [
        key,
        { ...named(naming, isSi), values },
      ]),
    );
  });
}

function spectrumScope(
  { si, meanFreePath, viscosity, conductivity, pairs = [] }: Spectrum,
  modes: Spectrum['modes'],
): Scope {
  const own = columnsOf(modes, ['wavenumber', 'real', 'imag'], si);
  // λ names the eigenvalue here.
  const constants = new Map<string, Variable>([
    ['lambda', { ...named(CASE_NAMES.lambda, si), symbol: '\\ell', values: meanFreePath }],
    ['viscosity', { ...named(CASE_NAMES.viscosity, si), values: viscosity }],
    ['conductivity', { ...named(CASE_NAMES.conductivity, si), values: conductivity }],
    ...diffusionConstants(pairs, si),
  ]);
  return {
    ...own,
    constants: [...constants.keys()],
    hasUnits: si,
    find: (name) => own.find(name) ?? constants.get(name),
  };
}

const MOST_NAMED_WAVES = 4;

/** By kind where x is the wavenumber, and otherwise by wavenumber. */
function groupsOf({ modes, si }: Spectrum, againstWaves: boolean): [string, Spectrum['modes']][] {
  if (againstWaves)
    return [
      ['decaying', modes.filter(({ imag }) => imag === 0)],
      ['travelling', modes.filter(({ imag }) => imag > 0)],
    ];
  const waves = [...new Set(modes.map(({ wavenumber }) => wavenumber))].sort((left, right) => left - right);
  if (waves.length > MOST_NAMED_WAVES) return [['all $k$', modes]];
  return waves.map((wave) => [
    equation(named(NAMINGS.wavenumber, si), wave),
    modes.filter(({ wavenumber }) => wavenumber === wave),
  ]);
}

export const gatherSpectrum: Gatherer = async (layer, { data, remark }) => {
  const found = layer.items.map(async (item): Promise<(Sample | undefined)[]> => {
    const own = data.project.cases.find(({ id }) => id === item);
    if (!own) return [void remark(GONE)];
    const spectrum = await data.spectrum(item, layer.wavenumbers?.trim() || undefined);
    spectrum.notes.slice(0, 1).forEach(remark);
    return groupsOf(spectrum, /\bwavenumber\b/.test(layer.x ?? '')).map(([detail, modes], index) => ({
      scope: spectrumScope(spectrum, modes),
      ...{
        item,
        name: caseName(own.draft),
        part: `group ${index}`,
        detail,
        x: 'real',
        y: 'imag',
        style: 'points',
      },
    }));
  });
  return (await Promise.all(found)).flat();
};

export const usualModeColumn = (columns: readonly string[]): string =>
  columns.includes('density_mode') ? 'density_mode' : 'stress_xx';

const known = new WeakMap<object, Map<string, SeriesMode[]>>();

/** Those of a formula in a series, strongest first. */
export function modesIn(series: object, scope: Scope, column: string): SeriesMode[] {
  const found = known.get(series) ?? new Map<string, SeriesMode[]>();
  const key = `${scope.rows} ${column}`;
  const modes =
    found.get(key) ??
    blaming('column', () => seriesModes(evaluate('t', scope).values, evaluate(column, scope).values));
  known.set(series, found.set(key, modes));
  return modes;
}

export const gatherModes: Gatherer = (layer, occasion) =>
  eachRun(layer, occasion, async (run) => {
    const series = await occasion.data.table(run.id, 'series');
    if (series.rows === 0) return [];
    const column = layer.column?.trim() || usualModeColumn(series.columns);
    const all = modesIn(series, seriesScope(run, occasion.data, series), column);
    const strong = all
      .filter(({ amplitude }) => amplitude > all[0].amplitude / 100)
      .flatMap((mode) => [mode, { ...mode, imag: -mode.imag }]);
    const scope = runScope(
      run,
      occasion.data,
      columnsOf(strong, ['real', 'imag', 'amplitude'], run.case.units === 'si'),
    );
    return [
      { scope, item: run.id, name: run.name, detail: 'from the run', x: 'real', y: 'imag', style: 'points' },
    ];
  });
