import { mapValues, repeat } from '../../base/arrays';
import { meansOf } from '../../diagnostics/means';
import { wallColumns } from '../../diagnostics/wall-fluxes';
import { isIsolated } from '../../physics/problem';
import type { MonitorFactory } from './monitor';
import { inUsersUnits } from './steady-answer';

/** Reports the last fluxes at the walls, and for a run in time those and the means over the gas as its results. */
export const wallMonitor: MonitorFactory = (plan, problem) => ({
  conclude({ last }, { sample, report }) {
    const walls = Object.fromEntries(
      wallColumns(problem).flatMap((name) => (name in last ? [[name, last[name]]] : [])),
    );
    const found = { walls: Object.keys(walls).length > 0 ? walls : undefined };
    const cells = sample?.cells;
    if (report || !cells || isIsolated(problem)) return found;
    const values = { ...walls, ...meansOf(problem, cells, repeat(1 / cells.length, cells.length)) };
    return {
      ...found,
      results: inUsersUnits(
        plan,
        mapValues(values, (value) => ({ value })),
      ),
    };
  },
});
