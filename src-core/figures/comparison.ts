/** Several runs on one chart. The window and `boltzmann export` both build their figures here. */
import { range } from '../base/arrays';
import { formatNumber } from '../base/number-format';
import { boundariesOf } from '../case/assembly';
import { meshOf, type ResolvedCase } from '../case/resolved';
import { withUnit } from '../case/units';
import { labelOf } from '../diagnostics/catalogue';
import { frameNear, frameOf } from '../results/frames';
import { columnOf, type Table } from '../results/tables/table';
import type { Cell, TextTable } from '../results/tables/text-table';
import { LINE_STYLES, type Figure, type Line } from './figure';
import { interpolate } from './interpolation';
import { leastSpanOf } from './least-span';
import { bandOf, ERROR_ENDINGS, quantityOf } from './quantities';

export interface Compared {
  id: string;
  name: string;
  case: ResolvedCase;
  /** The run's series or its profiles, as the figure asks. */
  table: Table;
}

export interface Comparison {
  /** Columns of the series against t, or fields of the profiles against x at `time`. */
  table: 'series' | 'profiles';
  columns: string[];
  time?: number;
  /** Each run minus the first. */
  difference: boolean;
}

function valuesOf(run: Compared, name: string, { table, time }: Comparison): Float64Array | undefined {
  if (table === 'series') return quantityOf(run.table, name);
  return run.table.columns.includes(name) ? frameOf(run.table, name, frameNear(run.table, time)) : undefined;
}

/** Taken at the points of the sparser line, so that it is the denser one that is interpolated. */
function subtract(line: Line, base: Line, absolute: boolean): Line {
  const sparser = line.x.length <= base.x.length ? line : base;
  const y = Float64Array.from(sparser.x, (at) => interpolate(line, at) - interpolate(base, at));
  const errorAt = ({ x, band }: Line, at: number): number =>
    band ? interpolate({ x, y: band }, at) || 0 : 0;
  const band =
    (line.band ?? base.band) &&
    Float64Array.from(sparser.x, (at) => Math.hypot(errorAt(line, at), errorAt(base, at)));
  return { ...line, x: sparser.x, y: absolute ? y.map(Math.abs) : y, band };
}

export function comparisonFigure(runs: readonly Compared[], comparison: Comparison, log = false): Figure {
  const { table, columns, difference } = comparison;
  const across = table === 'series' ? 't' : 'x';
  const shown = runs.filter((run) => table === 'series' || meshOf(run.case).cells.length === 1);
  const lineOf = (run: Compared, name: string): Line | undefined => {
    const read = (column: string): Float64Array | undefined => valuesOf(run, column, comparison);
    const [x, y, band] = [read(across), read(name), bandOf(read, name)];
    const parts = [
      ...(shown.length > 1 ? [run.name] : []),
      ...(columns.length > 1 || shown.length === 1 ? [labelOf(name)] : []),
    ];
    // With several runs and columns, a run keeps its colour and a column its dashes.
    const look =
      shown.length > 1 && columns.length > 1
        ? { slot: shown.indexOf(run), style: LINE_STYLES[columns.indexOf(name) % 4] }
        : {};
    const curve = table === 'profiles' && run.case.steady && { curved: true };
    return x && y && { key: `${run.id} ${name}`, label: parts.join(': '), x, y, band, ...look, ...curve };
  };
  const lines = shown.slice(difference ? 1 : 0).flatMap((run) =>
    columns.flatMap((name) => {
      const [line, base] = [lineOf(run, name), difference && lineOf(shown[0], name)];
      if (!difference) return line ?? [];
      return line && base ? subtract(line, base, log) : [];
    }),
  );
  const units = shown.every((run) => run.case.units === 'si') ? (shown[0]?.case ?? {}) : {};
  const countsIterations = table === 'series' && shown.length > 0 && shown.every((run) => run.case.steady);
  // A steady run's residual is a ratio, and not a rate.
  const quantity = columns
    .map((name) => withUnit(labelOf(name), name, countsIterations && name === 'residual' ? {} : units))
    .join(', ');
  const label = difference
    ? `${log ? `|Δ ${quantity}|` : `Δ ${quantity}`} from ${shown[0]?.name ?? ''}`
    : quantity;
  const times =
    table === 'profiles'
      ? [
          ...new Set(
            shown
              .filter((run) => run.case.time)
              .map((run) => formatNumber(valuesOf(run, 't', comparison)?.[0] ?? 0)),
          ),
        ]
      : [];
  // A steady shock may have lengthened its domain.
  const ends = [
    ...shown.map((run) => meshOf(run.case).lengths[0]),
    ...lines.flatMap(({ x }) => (x.length > 0 ? [x[0], x[x.length - 1]] : [])),
  ];
  const spans =
    table === 'profiles' && !difference
      ? shown.flatMap((run) => columns.map((name) => leastSpanOf(run.table, run.case, name)))
      : [];
  return {
    x: {
      label: countsIterations ? 'iteration' : withUnit(across, across, units),
      ...(countsIterations && { whole: true }),
      ...(table === 'profiles' && {
        min: Math.min(...ends, 0),
        max: Math.max(...ends, 0),
      }),
    },
    y: { label, log, ...(spans.length > 0 && { leastSpan: Math.min(...spans) }) },
    lines,
    title: times.length > 0 ? `t = ${times.join(', ')}` : undefined,
  };
}

/** The field that says most of a flow. */
function leadingField(resolved: ResolvedCase): string {
  const { force, gradient } = resolved.space ?? {};
  const states = boundariesOf(resolved).flatMap(({ diffuse, state }) => (diffuse > 0 && state ? state : []));
  if (gradient || force?.[1] || states.some(({ velocity }) => velocity[1])) return 'velocity_y';
  return states.some(({ temperature }) => temperature !== states[0].temperature) ? 'temperature' : 'density';
}

/** What a new figure of some runs shows. The series of a steady run is only its way to the answer. */
export function firstComparison(
  cases: readonly ResolvedCase[],
  table: Comparison['table'] = cases.some(({ steady }) => steady) ? 'profiles' : 'series',
): Pick<Comparison, 'table' | 'columns'> {
  const steady = cases.find((each) => each.steady);
  if (table === 'profiles') return { table, columns: [steady ? leadingField(steady) : 'density'] };
  return { table, columns: [steady ? 'residual' : 'H'] };
}

export function overlayLine(
  name: string,
  dataset: Table,
  { datasetId, x, y }: { datasetId: string; x: string; y: string },
): Line {
  const [across, up] = [x, y].map((column) => columnOf(dataset, column) ?? []);
  return {
    key: `${datasetId} ${x} ${y}`,
    label: `${name}: ${y}`,
    x: across,
    y: up,
    style: dataset.rows > 100 ? 'dashed' : 'points',
  };
}

/** The compared values in full, a row for each run and time. With no columns named, it has them all. */
export function comparisonTable(runs: readonly Compared[], comparison: Comparison): TextTable {
  const all = [...new Set(runs.flatMap((run) => run.table.columns))];
  const wanted = [
    't',
    'x',
    'y',
    ...comparison.columns.flatMap((name) => ['', ...ERROR_ENDINGS].map((ending) => name + ending)),
  ];
  const names =
    comparison.columns.length === 0
      ? all
      : [...new Set(wanted)].filter(
          (name) => all.includes(name) || runs.some((run) => valuesOf(run, name, comparison)),
        );
  const rows = runs.flatMap((run) => {
    const values = names.map((name) => valuesOf(run, name, comparison));
    return range(valuesOf(run, 't', comparison)?.length ?? 0).map((row): Cell[] => [
      ...(runs.length > 1 ? [run.name] : []),
      ...values.map((column) => column?.[row]),
    ]);
  });
  return { columns: [...(runs.length > 1 ? ['run'] : []), ...names], rows };
}
