import { mkdirSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { blaming, InputError, quote, within } from '../../src-core/base/errors';
import { readNumber } from '../../src-core/base/number-text';
import { didYouMean, listOf } from '../../src-core/base/spelling';
import { meshOf } from '../../src-core/case/resolved';
import {
  comparisonFigure,
  comparisonTable,
  type Compared,
  type Comparison,
} from '../../src-core/figures/comparison';
import { PALETTE, type Figure } from '../../src-core/figures/figure';
import { quantityNames } from '../../src-core/figures/quantities';
import {
  applyStyle,
  COLUMN_WIDTHS,
  FIGURE_FORMATS,
  lineKey,
  styleSchema,
  type FigureFormat,
  type FigureStyle,
} from '../../src-core/figures/style';
import { append } from '../../src-core/project/edits';
import { remarksOn } from '../../src-core/project/export-remarks';
import { EMPTY_PROJECT, type ProjectData, type ProjectRun, type Study } from '../../src-core/project/model';
import { steadySweepFigure } from '../../src-core/project/studies/steady-sweep-figure';
import { readResult, readSummary, type RunResult } from '../../src-core/results/result-files';
import { runFile, tableFile } from '../export/data-file';
import { figureFile } from '../export/figure-file';
import { packProject } from '../files/archive';
import { writing } from '../files/errors';
import { protectResults, writeExport } from '../files/export-writer';
import { protectInputs } from '../files/guards';
import { readResults } from '../files/result-reader';
import { EXIT, say } from './report';

export interface ExportFlags {
  out: string;
  plot?: string;
  log?: boolean;
  profiles?: boolean;
  time?: number;
  difference?: boolean;
  title?: string;
  xLabel?: string;
  yLabel?: string;
  xRange?: string;
  yRange?: string;
  label?: string[];
  colour?: string[];
  line?: string[];
  size?: keyof typeof COLUMN_WIDTHS;
  dpi?: number;
}

type Loaded = ProjectRun & { result: RunResult };

const ENDINGS = [...FIGURE_FORMATS, 'csv', 'tex', 'npy', 'vtk', 'boltz'];

async function gather(paths: readonly string[]): Promise<ProjectData> {
  const all: ProjectData = { project: EMPTY_PROJECT, results: new Map(), blobs: new Map() };
  for (const path of new Set(paths)) {
    const { project, results, blobs } = await readResults(path);
    all.project = {
      ...append(all.project, project),
      notes: [all.project.notes, project.notes].filter(Boolean).join('\n\n'),
    };
    results.forEach((files, id) => all.results.set(id, files));
    blobs.forEach((bytes, id) => all.blobs.set(id, bytes));
  }
  return all;
}

const plotted = ({ plot }: ExportFlags): string[] => plot?.split(',').map((name) => name.trim()) ?? [];

function compare(runs: Loaded[], flags: ExportFlags): [Compared[], Comparison] {
  const columns = plotted(flags);
  const tableOf = (run: Loaded, table: Comparison['table']): Compared => ({
    ...run,
    table: within(run.name, () => run.result[table]),
  });
  const namesIn = (table: Comparison['table']): string[] => [
    ...new Set(
      runs.flatMap((run) => [
        ...tableOf(run, table).table.columns,
        ...quantityNames(run.result[table].columns),
      ]),
    ),
  ];
  const isFieldOfSteady = (name: string): boolean =>
    runs.some((run) => run.case.steady && run.result.profiles.columns.includes(name)) &&
    !runs.every((run) => run.result.series.columns.includes(name));
  const table =
    flags.profiles ||
    columns.some(isFieldOfSteady) ||
    (runs.some((run) => meshOf(run.case).dimensions > 0) &&
      columns.some((name) => /^(density|velocity_.)$/.test(name)))
      ? 'profiles'
      : 'series';
  const known = namesIn(table);
  if (known.length === 0)
    throw new InputError(table === 'series' ? '' : '--profiles', `These results have no ${table}.`);
  const unknown = columns.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new InputError(
      '--plot',
      `there is no column ${quote(unknown)}.${didYouMean(unknown, known)} The columns are ${listOf(known, 'and')}.`,
    );
  }
  if (flags.difference && runs.length < 2) throw new InputError('--difference', 'needs two results or more.');
  return [
    runs.map((run) => tableOf(run, table)),
    { table, columns, time: flags.time, difference: flags.difference ?? false },
  ];
}

function rangeOf(flag: string, text?: string): { min?: number; max?: number } {
  if (text === undefined) return {};
  const [min, max, ...more] = blaming(flag, () =>
    text.split(':').map((end) => (end.trim() ? readNumber(end) : undefined)),
  );
  if (!text.includes(':') || more.length > 0 || (min ?? -Infinity) >= (max ?? Infinity))
    throw new InputError(flag, 'needs the form from:to, such as 0:2.5, with from below to.');
  return { min, max };
}

function overlaid(runs: Loaded[], flags: ExportFlags): Figure {
  const [compared, comparison] = compare(runs, flags);
  if (comparison.table === 'profiles' && runs.every((run) => meshOf(run.case).dimensions === 2)) {
    throw new InputError(
      '--plot',
      'draws profiles only along one axis. Export the 2D torus as .vtk, or from the window.',
    );
  }
  return comparisonFigure(compared, comparison, flags.log);
}

async function drawn(
  runs: Loaded[],
  studies: readonly Study[],
  format: FigureFormat,
  flags: ExportFlags,
): Promise<Uint8Array> {
  if (!flags.plot)
    throw new InputError(
      '--plot',
      `is required for a figure. Name one or more columns, such as ${runs[0]?.case.steady ? 'residual or density,temperature' : 'H or stress_xx,stress_yy'}.`,
    );
  const swept =
    flags.profiles || flags.difference
      ? undefined
      : steadySweepFigure(runs, studies, plotted(flags), flags.log);
  const figure = swept ?? overlaid(runs, flags);
  if (!figure.lines.some(({ y }) => Array.from(y).some((value) => value > 0)) && flags.log) {
    throw new InputError(
      '--log',
      `${flags.plot} has no positive value to draw on a logarithmic axis. Leave --log out.`,
    );
  }
  const looks = figure.lines.map((line, index) => [
    lineKey(line, index),
    { label: flags.label?.[index], colour: flags.colour?.[index], style: flags.line?.[index] },
  ]);
  const style = styleSchema.safeParse({
    title: flags.title,
    x: { label: flags.xLabel, ...rangeOf('--x-range', flags.xRange) },
    y: { label: flags.yLabel, ...rangeOf('--y-range', flags.yRange) },
    lines: Object.fromEntries(looks),
    page: { width: COLUMN_WIDTHS[flags.size ?? 'single'], dpi: flags.dpi },
  } satisfies Record<string, unknown> & Partial<Record<keyof FigureStyle, unknown>>);
  if (!style.success)
    throw new InputError(
      '--colour, --line',
      `take a colour such as ${PALETTE[0]} and a style: solid, dashed, dotted, dash-dot, points or line-points.`,
    );
  return figureFile(
    applyStyle(figure, style.data),
    format,
    style.data.page,
    runs.map((run) => run.case),
  );
}

async function contentOf(data: ProjectData, ending: string, flags: ExportFlags): Promise<Uint8Array> {
  if (ending === 'boltz') return packProject(data);
  const runs = data.project.runs.map((run) => ({
    ...run,
    result: readResult(data.results.get(run.id) ?? new Map(), run.case),
  }));
  if (ending === 'csv' || ending === 'tex') {
    if (flags.difference)
      throw new InputError('--difference', 'is for figures. A table holds the values of each result.');
    return tableFile(
      comparisonTable(...compare(runs, flags)),
      ending,
      runs.map((run) => run.case),
    );
  }
  if (ending !== 'npy' && ending !== 'vtk')
    return drawn(runs, data.project.studies, ending as FigureFormat, flags);
  if (runs.length !== 1)
    throw new InputError('--out', `a .${ending} file holds one result, but there are ${runs.length}.`);
  return runFile(runs[0].case, runs[0].result, ending === 'npy' ? 'distribution' : 'fields', flags.time);
}

export async function exportCommand(paths: string[], flags: ExportFlags): Promise<number> {
  const ending = extname(flags.out).slice(1).toLowerCase();
  if (!ENDINGS.includes(ending))
    throw new InputError('--out', `must end in ${listOf(ENDINGS.map((each) => `.${each}`))}.`);
  protectInputs(paths, [flags.out]);
  blaming('--out', () => protectResults(flags.out));
  const data = await gather(paths);
  const content = await contentOf(data, ending, flags);
  writing(flags.out, () => mkdirSync(dirname(flags.out), { recursive: true }));
  const kept = writeExport(flags.out, content);
  const { unfinished, warned } = remarksOn(
    data.project.runs.map(({ id, name }) => ({
      name,
      summary: readSummary(data.results.get(id) ?? new Map()),
    })),
  );
  for (const remark of [...unfinished, ...warned]) say(`warning: ${remark}`);
  say(`Wrote ${flags.out}`);
  if (kept) say(`The project that was there is kept as ${kept}`);
  return EXIT.done;
}
