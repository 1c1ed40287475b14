import { mean } from 'd3-array';
import { mapValues, repeat } from '../../base/arrays';
import { stressColumns, vectorColumns } from '../../diagnostics/columns';
import { meansOf } from '../../diagnostics/means';
import { probeColumns } from '../../diagnostics/probes';
import { speciesColumns } from '../../diagnostics/species-fields';
import { wallColumns } from '../../diagnostics/wall-fluxes';
import type { Measurements } from '../../phase-space/moments';
import { isIsolated, type Problem } from '../../physics/problem';
import type { Estimate } from '../../solvers/solver';
import type { MonitorFactory } from './monitor';
import { inUsersUnits } from './steady-answer';

export const estimatesIn = (row: Measurements, names: readonly string[]): Record<string, Estimate> =>
  Object.fromEntries(names.map((name) => [name, { value: row[name], error: row[`${name}_error`] }]));

/** A mean is no further off than its field is on average. */
function meanResults(problem: Problem, cells: readonly Measurements[]): Record<string, Estimate> {
  const shares = repeat(1 / cells.length, cells.length);
  const errorOf = (field: string): number | undefined =>
    mean(cells, (cell) =>
      field === 'momentum_x'
        ? cell.mass * cell.velocity_x_error + Math.abs(cell.momentum_x / cell.mass) * cell.density_error
        : cell[`${field}_error`],
    );
  return mapValues(meansOf(problem, cells, shares), (value, name) => ({
    value,
    error: errorOf(name.replace('mean_', '')),
  }));
}

/** Those of a closed gas are worth repeating only with their errors. */
const momentResults = (
  { velocities: { dimensions }, gas }: Problem,
  last: Measurements,
): Record<string, Estimate> | undefined =>
  'mass_error' in last
    ? estimatesIn(last, [
        'temperature',
        ...stressColumns(dimensions),
        ...vectorColumns('heat_flux', dimensions),
        'moment_4',
        'H',
        ...speciesColumns({ gas }),
      ])
    : undefined;

/** Reports the last fluxes at the walls, and the results of a run in time: those, the means over the gas, and the probes. */
export const wallMonitor: MonitorFactory = (plan, problem) => ({
  conclude({ last }, { sample, report }) {
    const walls = Object.fromEntries(
      wallColumns(problem).flatMap((name) => (name in last ? [[name, last[name]]] : [])),
    );
    const found = { walls: Object.keys(walls).length > 0 ? walls : undefined };
    if (report || !sample) return found;
    const results = isIsolated(problem)
      ? momentResults(problem, last)
      : { ...estimatesIn(last, Object.keys(walls)), ...meanResults(problem, sample.cells ?? []) };
    const probed = probeColumns(problem).filter((name) => name in last);
    const all = probed.length > 0 ? { ...results, ...estimatesIn(last, probed) } : results;
    return { ...found, results: all && inUsersUnits(plan, all) };
  },
});
