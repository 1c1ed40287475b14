import { wallColumns } from '../../diagnostics/wall-fluxes';
import type { MonitorFactory } from './monitor';

/** Reports the last fluxes at the walls. */
export const wallMonitor: MonitorFactory = (_plan, problem) => ({
  conclude({ last }) {
    const fluxes = wallColumns(problem)
      .filter((name) => name in last)
      .map((name) => [name, last[name]]);
    return { walls: fluxes.length > 0 ? Object.fromEntries(fluxes) : undefined };
  },
});
