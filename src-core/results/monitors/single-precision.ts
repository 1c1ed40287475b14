import { warn, type Warning } from '../../base/warnings';
import type { Measurements } from '../../phase-space/moments';
import { ENGINES, precisionOn } from '../../runtime/engines/catalogue';
import type { MonitorFactory } from './monitor';

/**
 * The rounding of singles is in proportion to the departure from the global Maxwellian, whose norm is about
 * √(2 · mass · H_global), and what it leaves in the tails fades slowly. Beside double precision, it has moved
 * H_local by up to this share of √(mass · H_global) at the start.
 */
const FLOOR = 2e-8;

function isNearSingleFloor(first: Measurements, now: Measurements, previousLocal = 0): boolean {
  const floor = FLOOR * Math.sqrt(now.mass * Math.max(first.H_global, now.H_global));
  // A gas that starts relaxed rises through the floor, which does no harm.
  return now.H_local < previousLocal && now.H_local < 100 * floor;
}

const ON_DEVICE: Warning = {
  code: 'single-precision',
  message:
    'H_local has come near what single precision on the GPU can resolve. Choose the native or the wasm engine to follow it further.',
  key: '--engine',
};

const ON_PROCESSOR = warn('single-precision', 'H_local has come near what single precision can resolve.', {
  key: 'method.precision',
  text: 'Set method.precision to double to follow it further.',
  changes: { 'method.precision': 'double' },
});

export const singlePrecisionMonitor: MonitorFactory = ({ engine, case: { method } }) => {
  const traits = ENGINES[engine];
  if (precisionOn(traits, method.precision) === 'double') return undefined;
  return {
    observe(log, row) {
      log.nearSingleFloor ||= isNearSingleFloor(log.first, row, log.last.H_local);
    },
    warnings: ({ nearSingleFloor }) => (nearSingleFloor ? [traits.onDevice ? ON_DEVICE : ON_PROCESSOR] : []),
  };
};
