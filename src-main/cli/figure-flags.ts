/** From the flags of `boltzmann export` to the description of a figure. */
import { blaming, InputError, quote, within } from '../../src-core/base/errors';
import { readNumber } from '../../src-core/base/number-text';
import { meshOf } from '../../src-core/case/resolved';
import {
  withLayer,
  type Description,
  type Layer,
  type Panel,
  type Source,
} from '../../src-core/figures/description';
import { LINE_STYLES, MARKERS, PALETTE, type Sheet } from '../../src-core/figures/figure';
import { formulasIn } from '../../src-core/figures/formulas/evaluate';
import { quantityNames } from '../../src-core/figures/quantities';
import { COLUMN_WIDTHS, given, lookSchema, type AxisStyle } from '../../src-core/figures/style';
import type { Project, ProjectRun } from '../../src-core/project/model';
import type { RunResult } from '../../src-core/results/result-files';
import { listOf } from '../../src-core/base/spelling';
import type { ExportFlags } from './export-flags';

export type Loaded = ProjectRun & { result: RunResult };

const FIELD_FLAGS = ['map', 'contours', 'arrows', 'streamlines'] as const;

const namesIn = (...formulas: (string | undefined)[]): string[] =>
  formulas.join(' ').match(/[\p{L}_][\p{L}\d_.]*/gu) ?? [];

export const columnsOfRuns = (runs: readonly Loaded[], table: 'series' | 'profiles'): string[] => [
  ...new Set(
    runs.flatMap((run) =>
      within(run.name, () => [...run.result[table].columns, ...quantityNames(run.result[table].columns)]),
    ),
  ),
];

/** The table that has the names. */
export function tableOfNames(runs: readonly Loaded[], names: readonly string[]): 'series' | 'profiles' {
  const isFieldOfSteady = (name: string): boolean =>
    runs.some((run) => run.case.steady && run.result.profiles.columns.includes(name)) &&
    !runs.every((run) => run.result.series.columns.includes(name));
  const hasSpace = runs.some((run) => meshOf(run.case).dimensions > 0);
  return names.some((name) => isFieldOfSteady(name) || (hasSpace && /^(density|velocity_.|x|y)$/.test(name)))
    ? 'profiles'
    : 'series';
}

/** That which a flag names, or else that which the formulas' names belong to. */
function sourceOf(runs: readonly Loaded[], sweeps: readonly string[], flags: ExportFlags): Source {
  if (flags.spectrum) return 'spectrum';
  if (flags.modes) return 'modes';
  if (flags.f ?? flags.places) return 'distribution';
  if (flags.history) return 'history';
  if (flags.results) return 'results';
  if (flags.profiles || flags.times || flags.cut || FIELD_FLAGS.some((name) => flags[name]))
    return 'profiles';
  const [across, up] = [namesIn(flags.x), namesIn(flags.plot, flags.right)];
  const isResult = (name: string): boolean =>
    runs.some((run) => Object.hasOwn(run.result.summary?.results ?? {}, name));
  const isSteadySweep = sweeps.length > 0 && runs.every((run) => run.case.steady);
  const columns = (): string[] => [...columnsOfRuns(runs, 'series'), ...columnsOfRuns(runs, 'profiles')];
  const isAgainstCase =
    runs.length > 1 && across.length > 0 && !across.some((name) => columns().includes(name));
  if (!flags.difference && (isAgainstCase || (isSteadySweep && up.some(isResult) && !across.includes('t'))))
    return 'results';
  return tableOfNames(runs, [...across, ...up]);
}

function rangeOf(flag: string, text?: string): Pick<AxisStyle, 'min' | 'max'> {
  if (text === undefined) return {};
  const [min, max, ...more] = blaming(flag, () =>
    text.split(':').map((end) => (end.trim() ? readNumber(end) : undefined)),
  );
  if (!text.includes(':') || more.length > 0 || (min ?? -Infinity) >= (max ?? Infinity))
    throw new InputError(flag, 'needs the form from:to, such as 0:2.5, with from below to.');
  return { min, max };
}

type Unnamed = Omit<Layer, 'id'>;

/** Where the runs are not all points of sweeps, they are plotted one by one. */
function sweepsOf({ runs, studies }: Project): string[] {
  const sweeps = studies.filter(({ kind }) => kind === 'sweep');
  const points = new Set(sweeps.flatMap((sweep) => sweep.points.map(({ runId }) => runId)));
  return runs.every(({ id }) => points.has(id)) ? sweeps.map(({ id }) => id) : [];
}

/** The layers of the runs, by panel. */
function layersOfRuns(runs: readonly Loaded[], project: Project, flags: ExportFlags): Unnamed[][] {
  const sweeps = sweepsOf(project);
  const source = sourceOf(runs, sweeps, flags);
  const chosen =
    source === 'spectrum'
      ? project.cases.map(({ id }) => id)
      : source === 'results' && sweeps.length > 0
        ? sweeps
        : runs.map(({ id }) => id);
  if (chosen.length === 0) return [[]];
  const { x, error, cut, times, places, coordinate, wavenumbers, fit, difference } = flags;
  const view = typeof flags.f === 'string' ? flags.f : undefined;
  const common = {
    source,
    items: chosen,
    x,
    times,
    places,
    coordinate,
    wavenumbers,
    view,
    column: flags.modes,
  };
  const colours = { ...rangeOf('--colour-range', flags.colourRange), log: flags.log, map: flags.colourMap };
  const fields = FIELD_FLAGS.flatMap((draw): Unnamed[] =>
    flags[draw] ? [{ ...common, draw, y: flags.y, value: flags[draw], levels: flags.levels, colours }] : [],
  );
  if (fields.length > 0) return [fields];
  if (!flags.plot && ['series', 'profiles', 'results', 'history'].includes(source))
    throw new InputError(
      '--plot',
      `is required for a figure. Name one or more columns, such as ${runs[0]?.case.steady ? 'residual or density,temperature' : 'H or stress_xx,stress_yy'}.`,
    );
  const isField =
    !cut &&
    (source === 'history' ||
      /v.-v/.test(view ?? '') ||
      (source === 'profiles' && runs.every((run) => meshOf(run.case).dimensions === 2)));
  const lines = {
    ...common,
    error,
    cut,
    difference,
    published: true,
    fit,
    fitRange: rangeOf('--fit-range', flags.fitRange),
  };
  const each = flags.panels || isField ? formulasIn(flags.plot ?? '') : [];
  const second = flags.right
    ? [{ ...lines, y: flags.right, right: true, error: undefined, fit: undefined }]
    : [];
  return (each.length > 0 ? each : [flags.plot]).map((formula) =>
    isField ? [{ ...common, y: flags.y, value: formula, colours }] : [{ ...lines, y: formula }, ...second],
  );
}

/** The last value of a list also serves all that follow. */
const nth = (values: string[] | undefined, index: number): string | undefined =>
  values?.[index] ?? values?.at(-1);

export function describedBy(
  flags: ExportFlags,
  runs: readonly Loaded[],
  project: Project,
  tables: readonly string[],
): Description {
  const own = layersOfRuns(runs, project, flags);
  const isAlone = own[0].length === 0;
  const outside = tables.map((id, index): Unnamed => {
    const draw = isAlone ? FIELD_FLAGS.find((name) => flags[name]) : undefined;
    const field = draw && {
      draw,
      value: flags[draw],
      y: flags.y,
      levels: flags.levels,
      colours: { ...rangeOf('--colour-range', flags.colourRange), log: flags.log, map: flags.colourMap },
    };
    return {
      source: 'dataset',
      items: [id],
      x: nth(flags.dataX, index) ?? (isAlone ? flags.x : undefined),
      y: nth(flags.dataPlot, index) ?? (isAlone ? flags.plot : undefined),
      error: nth(flags.dataError, index) ?? (isAlone ? flags.error : undefined),
      ...(isAlone && { fit: flags.fit, fitRange: rangeOf('--fit-range', flags.fitRange), cut: flags.cut }),
      ...field,
    };
  });
  const curves = (flags.curve ?? []).map((y): Unnamed => ({ source: 'formula', items: [], y }));
  if (isAlone && outside.length + curves.length === 0)
    throw new InputError('', 'There is nothing to plot. Give results, --data or --curve.');
  let count = 0;
  const panels = own.map((layers, panel): Panel => {
    // With a column for each panel, each takes its own.
    const mine = outside.map((layer) => {
      const parts = formulasIn(layer.y ?? '');
      return own.length > 1 && parts.length === own.length ? { ...layer, y: parts[panel] } : layer;
    });
    return { layers: [...layers, ...mine, ...curves].map((layer) => ({ ...layer, id: `layer-${++count}` })) };
  });
  return { panels };
}

/** The flags of style also change a saved figure. */
export function styledBy(flags: ExportFlags, description: Description): Description {
  const axis = (own: AxisStyle | undefined, changes: AxisStyle): AxisStyle => ({ ...own, ...given(changes) });
  const panels = description.panels.map((panel): Panel => ({
    ...panel,
    ...given({ title: flags.title, legend: flags.legend }),
    x: axis(panel.x, {
      label: flags.xLabel,
      log: flags.linearX ? false : flags.logX,
      ...rangeOf('--x-range', flags.xRange),
    }),
    y: axis(panel.y, {
      label: flags.yLabel,
      log: panel.layers.some(({ colours }) => colours) ? undefined : flags.log,
      ...rangeOf('--y-range', flags.yRange),
    }),
    right: axis(panel.right, { label: flags.rightLabel, ...rangeOf('--right-range', flags.rightRange) }),
  }));
  const size = flags.size && { width: COLUMN_WIDTHS[flags.size], height: undefined };
  return {
    ...description,
    ...given({ time: flags.time, grid: flags.grid, columns: flags.columns }),
    ...(!flags.minorTicks && { minorTicks: false }),
    panels,
    page: {
      ...description.page,
      ...size,
      ...given({ dpi: flags.dpi, face: flags.font, fontSize: flags.fontSize }),
    },
  };
}

/** The flags of a line's look go to the lines in turn. */
export function withLooks(flags: ExportFlags, description: Description, { panels }: Sheet): Description {
  return panels
    .flatMap(({ lines }) => lines)
    .reduce((changed, { layerId, key = '' }, index) => {
      const width = flags.lineWidth?.[index];
      const typed = {
        label: flags.label?.[index],
        colour: flags.colour?.[index],
        style: flags.line?.[index],
        marker: flags.marker?.[index],
        width: width && Number(width),
      };
      const { data: look, error } = lookSchema.safeParse(typed);
      const part = error?.issues[0].path[0] as keyof typeof typed;
      if (part === 'marker')
        throw new InputError('--marker', `${quote(typed.marker)} is none of ${listOf(MARKERS)}.`);
      if (part === 'width') throw new InputError('--line-width', 'takes points, from 0.1 to 10.');
      if (error)
        throw new InputError(
          '--colour, --line',
          `take a colour such as ${PALETTE[0]} and a style: ${listOf(LINE_STYLES)}.`,
        );
      const looks = changed.panels.flatMap(({ layers }) => layers).find(({ id }) => id === layerId)?.looks;
      return withLayer(changed, layerId, { looks: { ...looks, [key]: { ...looks?.[key], ...given(look) } } });
    }, description);
}

/** The flag that sets a member of a layer. */
export function flagOf({ source, draw, right, value }: Layer, member: string, flags: ExportFlags): string {
  if (source === 'formula') return '--curve';
  const own = {
    x: flags.dataX && '--data-x',
    y: flags.dataPlot && '--data-plot',
    error: flags.dataError && '--data-error',
  }[member];
  if (source === 'dataset' && own) return own;
  const up = right ? '--right' : value === undefined ? '--plot' : '--y';
  return (
    { y: up, value: `--${draw ?? 'plot'}`, draw: `--${draw}`, view: '--f', column: '--modes' }[member] ??
    (member && `--${member}`)
  );
}
