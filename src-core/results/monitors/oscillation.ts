import { warn, type Remedy, type Warning } from '../../base/warnings';
import type { Advice } from '../../case/approach';
import type { ResolvedCase } from '../../case/resolved';
import { findOscillation } from '../../diagnostics/series/oscillation';
import { isPeriodic } from '../../physics/problem';
import type { MonitorFactory } from './monitor';

function noiseFloorWarning({ method }: ResolvedCase, advice: Advice): Warning {
  const balance: Remedy = {
    key: 'method.balanced',
    text: 'Set method.balanced to lower the floor.',
    changes: { 'method.balanced': true },
  };
  return warn(
    'noise-floor',
    'The damping was fitted close to the noise floor of H_local.',
    method.balanced ? advice.widen : balance,
  );
}

/** Fits the oscillation of H_local. Only a periodic box has one. */
export const oscillationMonitor: MonitorFactory = ({ case: resolved, advice }, problem) =>
  advice && isPeriodic(problem)
    ? {
        conclude({ times, entropies, first }) {
          const { oscillation, note } = findOscillation(times, entropies, first.mass);
          const warnings = oscillation?.nearFloor ? [noiseFloorWarning(resolved, advice)] : [];
          return { oscillation, oscillationNote: note, warnings };
        },
      }
    : undefined;
