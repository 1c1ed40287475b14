import { gridOf, type ResolvedCase } from '../case/resolved';
import type { Scheme } from '../case/schema';
import { frequencyAtSpeed, meanFrequency } from '../collision/gas';
import { roundDownTidily } from '../numerics/rounding';
import type { Datum } from '../velocity/initial/datum';
import { mergeStates } from '../velocity/maxwellian';

export interface StepLimits {
  /** The step that is taken when none is given. */
  automatic: number;
  /** Longer steps leave an error that shows on a chart. */
  accurate: number;
  /** Longer steps make the fastest modes grow. */
  stable: number;
}

/** The largest ν·Δt at which a scheme is stable, and one that keeps its error near 1e-5. */
const REACH: Record<Scheme, { stable: number; fine: number; coarse: number }> = {
  rk2: { stable: 2, fine: 0.05, coarse: 0.45 },
  rk3: { stable: 2.5, fine: 0.15, coarse: 0.8 },
  rk4: { stable: 2.78, fine: 0.25, coarse: 1.2 },
};

export type UntimedCase = Omit<ResolvedCase, 'time'> & { time: Pick<ResolvedCase['time'], 'end' | 'scheme'> };

export function stepLimits(resolved: UntimedCase, datum: Datum): StepLimits {
  const { gas, method, time, velocity } = resolved;
  const equilibrium = mergeStates(datum.outline);
  const reach = REACH[time.scheme];
  const typical = meanFrequency(gas, equilibrium);
  // The truncated kernel sees relative speeds up to about R.
  const fastestSpeed = method.radius ?? Math.min(...gridOf(resolved).halfWidths);
  const fastest = frequencyAtSpeed(gas, velocity.dimensions, equilibrium.density, fastestSpeed);
  const stable = reach.stable / fastest;
  return {
    automatic: roundDownTidily(Math.min(reach.fine / typical, stable / 2, time.end / 20)),
    accurate: reach.coarse / typical,
    stable,
  };
}
