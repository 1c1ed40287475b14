/** A convergence study refines one setting at a time, and sees which refinement moves the results most. */
import { formatNumber } from '../../base/number-format';
import { approachOf } from '../../case/approaches';
import type { ResolvedCase } from '../../case/resolved';
import { scaleOf } from '../../diagnostics/catalogue';
import { columnOf, type Table } from '../../results/tables/table';
import type { Cell, TextTable } from '../../results/tables/text-table';
import type { StudyPoint } from './manifest';
import type { PointResult } from './outcomes';

export const convergencePoints = (resolved: ResolvedCase): StudyPoint[] => approachOf(resolved).refinements();

/** The largest relative change in any column that has a scale, and where it is. */
function largestChange(before: Table, after: Table): [number, string] {
  const size = (name: string): number =>
    columnOf(before, name)?.reduce((most, value) => Math.max(most, Math.abs(value)), 0) ?? 0;
  let largest: [number, string] = [0, ''];
  for (const name of before.columns) {
    const [scale, first, second] = [scaleOf(name, size), columnOf(before, name), columnOf(after, name)];
    if (!scale || !first || !second) continue;
    for (let row = 0; row < Math.min(first.length, second.length); row++) {
      const change = Math.abs(second[row] - first[row]) / scale;
      if (change > largest[0]) largest = [change, name];
    }
  }
  return largest;
}

export function convergenceReport(
  points: readonly StudyPoint[],
  resultOf: (index: number) => PointResult,
): { table: TextTable; verdict: string } {
  const finished = points
    .map((_, index) => resultOf(index))
    .map((result) => (result?.summary?.status === 'completed' ? result.series : undefined));
  const rows = points.flatMap(({ label, changes, against }, index): Cell[][] => {
    if (against === undefined) return [];
    const [before, after] = [finished[against], finished[index]];
    const value = [changes[label]].flat().map((each) => formatNumber(Number(each), 4));
    return [
      [
        label,
        value.length === 1 ? Number(changes[label]) : value.join(' × '),
        ...(before && after ? largestChange(before, after) : [undefined, undefined]),
      ],
    ];
  });
  const table = { columns: ['setting', 'refined to', 'relative change', 'largest in'], rows };
  if (rows.some((row) => row[2] === undefined))
    return { table, verdict: 'There is no verdict until every run has completed.' };
  const [first, second] = [...rows].sort((left, right) => Number(right[2]) - Number(left[2]));
  const change = (row: Cell[]): string => formatNumber(Number(row[2]), 2);
  const next = second ? ` Next is ${second[0]}, with ${change(second)}.` : '';
  return {
    table,
    verdict: `${first[0]} limits the accuracy: refining it changes ${first[3] || 'the results'} by a share of ${change(first)}.${next}`,
  };
}
