/** The tables of a run beside its profiles: along the walls, and at the probes. */
import type { ResolvedCase } from '../case/resolved';
import { gasConstantOf } from '../case/units';
import { profileRows } from '../diagnostics/profiles';
import { wallTableColumns } from '../solvers/plane/columns';
import type { Sample, SideTable } from '../solvers/solver';
import { appendRows, emptyTable, type Table } from './tables/table';

/** One that a run does not have has no columns. */
export type SideTables = Record<SideTable, Table>;

export const noSideTables = (): SideTables => ({ walls: emptyTable([]), probes: emptyTable([]) });

/** From rows that lie one after another. */
function tableOf(columns: readonly string[], rows: ArrayLike<number>): Table {
  const table = emptyTable(rows.length > 0 ? columns : []);
  if (rows.length > 0) appendRows(table, rows);
  return table;
}

export const wallTableOf = (resolved: ResolvedCase, rows: ArrayLike<number>): Table =>
  tableOf(wallTableColumns(resolved.velocity.dimensions, resolved.gas), rows);

/** Those of one output. */
export function sideTablesOf(
  resolved: ResolvedCase,
  profileColumns: readonly string[],
  time: number,
  { walls = [], probes = [] }: Sample['tables'] = {},
): SideTables {
  const gasConstant = gasConstantOf(resolved);
  const timed = probes.map((probe) => ({ ...probe, t: time }));
  return {
    walls: wallTableOf(
      resolved,
      profileRows(wallTableColumns(resolved.velocity.dimensions, resolved.gas), walls, gasConstant),
    ),
    probes: tableOf(profileColumns, profileRows(profileColumns, timed, gasConstant)),
  };
}
