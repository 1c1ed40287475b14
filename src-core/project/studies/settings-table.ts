import { flatten } from '../../case/assignments';
import type { ResolvedCase } from '../../case/resolved';
import type { TextTable } from '../../results/tables/text-table';
import { cellOf } from './outcomes';

/** The settings in which some cases differ, with a row for each case. */
export function differingSettings(cases: readonly ResolvedCase[]): TextTable {
  const settings = cases.map((resolved) => new Map(flatten(resolved)));
  const keys = new Set(settings.flatMap((each) => [...each.keys()]));
  const columns = [...keys].filter(
    (key) => key !== 'name' && new Set(settings.map((each) => JSON.stringify(each.get(key)))).size > 1,
  );
  return { columns, rows: settings.map((each) => columns.map((key) => cellOf(each.get(key)))) };
}
