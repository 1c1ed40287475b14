import { formatNumber } from '../../base/number-format';
import { warn, type Warning } from '../../base/warnings';
import type { MarchingCase } from '../../case/resolved';
import type { Logbook, MonitorFactory } from './monitor';

function unsteadyWarning({ time }: MarchingCase, residual: number): Warning {
  const remedy = {
    key: 'time.end',
    text: `Raise time.end to ${formatNumber(2 * time.end)}.`,
    changes: { 'time.end': 2 * time.end },
  };
  return warn('not-steady', `The residual is still ${formatNumber(residual, 2)}, above time.steady.`, remedy);
}

/** Ends a run once its residual is below `time.steady`. */
export const steadinessMonitor: MonitorFactory = ({ case: resolved }) => {
  if (resolved.steady || resolved.time.steady === undefined) return undefined;
  const threshold = resolved.time.steady;
  const isSatisfied = ({ times, last }: Logbook): boolean => times.length > 1 && last.residual < threshold;
  return {
    isSatisfied,
    conclude: (log, { status }) => ({
      steady: isSatisfied(log),
      warnings:
        status === 'completed' && !isSatisfied(log) ? [unsteadyWarning(resolved, log.last.residual)] : [],
    }),
  };
};
