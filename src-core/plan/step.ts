import { gridOf, type ResolvedCase } from '../case/resolved';
import type { Scheme } from '../case/schema';
import { frequencyAtSpeed, meanFrequency } from '../collision/gas';
import { roundDown, roundDownTidily } from '../numerics/rounding';
import type { Datum } from '../velocity/initial/datum';
import { mergeStates } from '../velocity/maxwellian';
import { sum } from '../numerics/arrays';
import { meshOf } from '../transport/mesh';
import { crossingRates } from '../transport/transport';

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

/** Courant numbers: the one that is chosen, and the one past which the fastest particles skip cells. */
const COURANT = { automatic: 0.7, stable: 0.95 };

export function stepLimits(resolved: UntimedCase, datum: Datum): StepLimits {
  const { gas, method, time, velocity, space } = resolved;
  const grid = gridOf(resolved);
  const mean = mergeStates(datum.outline);
  const densest = { ...mean, density: mean.density * (datum.crest ?? 1) };
  const reach = REACH[time.scheme];
  const typical = meanFrequency(gas, densest);
  // Monte Carlo divides any step as finely as it needs.
  if (method.type === 'monte-carlo')
    return { automatic: roundDownTidily(time.end / 50), accurate: Infinity, stable: Infinity };
  // The truncated kernel sees relative speeds up to about R.
  const fastest = frequencyAtSpeed(
    gas,
    velocity.dimensions,
    densest.density,
    method.radius ?? Math.min(...grid.halfWidths),
  );
  const crossing = sum(crossingRates(grid, meshOf(resolved)));
  // A gas that starts relaxed follows the slow flow, and only stability limits its collisions' step.
  const following = space && datum.relaxed ? Infinity : (space ? 2 : 1) / typical;
  const longest = Math.min(
    reach.fine * following,
    reach.stable / (2 * fastest),
    COURANT.automatic / crossing,
    time.end / 20,
  );
  return {
    automatic: space ? roundDown(longest, 2) : roundDownTidily(longest),
    accurate: reach.coarse * following,
    // At the shortest wave, transport damps at 4/3 of the crossing rate.
    stable: Math.min(reach.stable / (fastest + (4 / 3) * crossing), COURANT.stable / crossing),
  };
}
