import type { Warning } from '../../base/warnings';
import type { Measurements } from '../../phase-space/moments';
import { ENGINES } from '../../runtime/engines/catalogue';
import type { MonitorFactory } from './monitor';

/**
 * The GPU's rounding is in proportion to the departure from the global Maxwellian, whose norm is about
 * √(2 · mass · H_global), and what it leaves in the tails fades slowly. Beside double precision, it has moved
 * H_local by up to this share of √(mass · H_global) at the start.
 */
const FLOOR = 2e-8;

function isNearSingleFloor(first: Measurements, now: Measurements, previousLocal = 0): boolean {
  const floor = FLOOR * Math.sqrt(now.mass * Math.max(first.H_global, now.H_global));
  // A gas that starts relaxed rises through the floor, which does no harm.
  return now.H_local < previousLocal && now.H_local < 100 * floor;
}

const SINGLE_PRECISION_WARNING: Warning = {
  code: 'single-precision',
  message:
    'H_local has come near what single precision on the GPU can resolve. Choose the native or the wasm engine to follow it further.',
  key: '--engine',
};

export const singlePrecisionMonitor: MonitorFactory = ({ engine }) => ({
  observe(log, row) {
    log.nearSingleFloor ||=
      ENGINES[engine].precision === 'single' && isNearSingleFloor(log.first, row, log.last.H_local);
  },
  warnings: ({ nearSingleFloor }) => (nearSingleFloor ? [SINGLE_PRECISION_WARNING] : []),
});
