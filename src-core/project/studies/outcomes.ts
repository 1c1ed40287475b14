import type { Json } from '../../base/json';
import { formatNumber } from '../../base/number-format';
import { quantityWithUnit, readQuantity } from '../../base/quantity-text';
import { writeValue } from '../../case/assignments';
import { withUnit, type Units } from '../../case/units';
import { labelOf } from '../../diagnostics/catalogue';
import type { Figure } from '../../figures/figure';
import type { RunResult } from '../../results/result-files';
import type { Cell, TextTable } from '../../results/tables/text-table';
import type { StudyPoint } from './manifest';

export type PointResult = Pick<RunResult, 'series' | 'summary'> | undefined;

/** "2pi" goes into a table as its value, and "1 mm" as its value in SI, so that they can be plotted. */
export function cellOf(value: Json | undefined): Cell {
  if (value === null || value === undefined) return undefined;
  if (Array.isArray(value)) return writeValue(value.map((item) => quantityWithUnit(item)?.value ?? item));
  if (typeof value !== 'string') return typeof value === 'number' ? value : writeValue(value);
  try {
    return readQuantity(value).value;
  } catch {
    return value;
  }
}

export const variedKeys = (points: readonly StudyPoint[]): string[] => [
  ...new Set(points.flatMap(({ changes }) => Object.keys(changes))),
];

function outcomeOf(result: PointResult): Map<string, Cell> {
  const { summary, series } = result ?? {};
  const outcome = new Map<string, Cell>([
    ['status', summary?.status ?? 'unfinished'],
    ['warnings', summary?.warnings.length],
    ['steps', summary?.steps],
    ['seconds', summary?.seconds],
  ]);
  if (summary?.oscillation)
    outcome.set('period', summary.oscillation.period).set('damping', summary.oscillation.damping);
  if (summary?.converged !== undefined)
    outcome.set('converged', String(summary.converged)).set('iterations', summary.iterations);
  // The last row of a run that did not reach its end is no outcome.
  if (summary?.status === 'completed' && summary.converged) {
    for (const [name, { value, error }] of Object.entries(summary.results ?? {}))
      outcome.set(name, value).set(`${name}_error`, error);
  } else if (summary?.status === 'completed') {
    series?.columns.forEach((name, column) => outcome.set(name, series.storage[column][series.rows - 1]));
  }
  if (summary?.kn !== undefined) outcome.set('kn', summary.kn).set('delta', summary.delta);
  return outcome;
}

/** A row for each point: its settings, how it ended, and its results with their errors, or else the last row of its series. */
export function sweepTable(
  points: readonly StudyPoint[],
  resultOf: (index: number) => PointResult,
): TextTable {
  const keys = variedKeys(points);
  const outcomes = points.map((_, index) => outcomeOf(resultOf(index)));
  const names = [...new Set(outcomes.flatMap((outcome) => [...outcome.keys()]))];
  const rows = points.map(({ changes }, index) => [
    ...keys.map((key) => cellOf(changes[key])),
    ...names.map((name) => outcomes[index].get(name)),
  ]);
  return { columns: [...keys, ...names], rows };
}

const PARAMETER_LABELS: Record<string, string> = {
  kn: 'Kn = λ/L',
  delta: 'rarefaction δ',
  'gas.meanFreePath': 'mean free path λ',
  'gas.rarefaction': 'rarefaction δ',
};

/** An outcome against one varied key, with a line for each combination of the keys that vary on their own. */
export function sweepFigure(
  { columns, rows: all }: TextTable,
  keys: readonly string[],
  across: string,
  outcome: string,
  units: Pick<Units, 'units'> = {},
): Figure {
  const at = (row: Cell[], name: string): Cell => row[columns.indexOf(name)];
  // A point that has not run has no Knudsen number yet.
  const rows = keys.includes(across) ? all : all.filter((row) => at(row, across) !== undefined);
  const distinct = (...names: string[]): number =>
    new Set(rows.map((row) => JSON.stringify(names.map((name) => at(row, name))))).size;
  const others = keys.filter((key) => distinct(across, key) > distinct(across));
  const numeric = rows.every((row) => typeof at(row, across) === 'number');
  const kinds = [...new Set(rows.map((row) => at(row, across)))];
  const groups = new Map<string, [number, number, number][]>();
  for (const row of rows) {
    const parts = others
      .filter((key) => at(row, key) !== undefined)
      .map((key) => [key.split('.').at(-1), at(row, key)] as const);
    const label = parts
      .map(([key, value]) => (typeof value === 'number' ? `${key} = ${formatNumber(value, 4)}` : value))
      .join(', ');
    const x = numeric ? Number(at(row, across)) : kinds.indexOf(at(row, across)) + 1;
    groups.set(label, [
      ...(groups.get(label) ?? []),
      [x, Number(at(row, outcome) ?? NaN), Number(at(row, `${outcome}_error`) ?? 0)],
    ]);
  }
  const lines = [...groups].map(([label, points]) => {
    const sorted = points.sort((left, right) => left[0] - right[0]);
    return {
      label: label || labelOf(outcome),
      x: sorted.map(([x]) => x),
      y: sorted.map(([, y]) => y),
      band: columns.includes(`${outcome}_error`) ? sorted.map(([, , error]) => error) : undefined,
      style: 'line-points' as const,
    };
  });
  const label = numeric
    ? (PARAMETER_LABELS[across] ?? across)
    : `${across} (${kinds.map((kind, index) => `${index + 1}: ${kind ?? 'default'}`).join(', ')})`;
  const places = lines.flatMap(({ x }) => x);
  const isWide = numeric && Math.min(...places) > 0 && Math.max(...places) >= 100 * Math.min(...places);
  return {
    x: { label, log: isWide },
    y: { label: withUnit(labelOf(outcome), outcome, units), log: /^error|_drift$/.test(outcome) },
    lines,
  };
}
