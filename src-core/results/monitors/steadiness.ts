import { formatNumber } from '../../base/number-format';
import { warn, type Warning } from '../../base/warnings';
import type { ResolvedCase } from '../../case/resolved';
import type { Logbook, MonitorFactory } from './monitor';

function unsteadyWarning({ time }: ResolvedCase, residual: number): Warning {
  const remedy = {
    key: 'time.end',
    text: `Raise time.end to ${formatNumber(2 * time.end)}.`,
    changes: { 'time.end': 2 * time.end },
  };
  return warn('not-steady', `The residual is still ${formatNumber(residual, 2)}, above time.steady.`, remedy);
}

/** Ends a run once its residual is below `time.steady`. */
export const steadinessMonitor: MonitorFactory = (plan) => {
  const threshold = plan.case.time.steady;
  if (threshold === undefined) return undefined;
  const isSatisfied = ({ times, last }: Logbook): boolean => times.length > 1 && last.residual < threshold;
  return {
    isSatisfied,
    conclude: (log, status) => ({
      steady: isSatisfied(log),
      warnings:
        status === 'completed' && !isSatisfied(log) ? [unsteadyWarning(plan.case, log.last.residual)] : [],
    }),
  };
};
