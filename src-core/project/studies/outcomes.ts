import type { Json } from '../../base/json';
import { quantityWithUnit, readQuantity } from '../../base/quantity-text';
import { writeValue } from '../../case/assignments';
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
