import { gridOf, type ResolvedCase } from '../case/resolved';
import type { Scheme } from '../case/schema';
import { meanFrequency } from '../collision/gas';
import { roundDown, roundDownTidily } from '../numerics/rounding';
import type { Datum } from '../velocity/initial/datum';
import { mergeStates } from '../velocity/maxwellian';
import { sum } from '../numerics/arrays';
import { meshOf } from '../transport/mesh';
import { crossingRates } from '../transport/transport';
import { fastestFrequency } from '../collision/frequency';
import type { Shape } from './box';

export interface StepLimits {
  /** The step that is taken when none is given. */
  automatic: number;
  /** Longer steps leave an error that shows on a chart. */
  accurate: number;
  /** Longer steps make the fastest modes grow. */
  stable: number;
  /** Whether the collisions force far shorter steps than the flow needs. */
  stiff?: boolean;
}

/** The largest ν·Δt at which a scheme is stable, and one that keeps its error near 1e-5. */
const REACH: Record<Exclude<Scheme, 'imex'>, { stable: number; fine: number; coarse: number }> = {
  rk2: { stable: 2, fine: 0.05, coarse: 0.45 },
  rk3: { stable: 2.5, fine: 0.15, coarse: 0.8 },
  rk4: { stable: 2.78, fine: 0.25, coarse: 1.2 },
};

export type UntimedCase = Omit<ResolvedCase, 'time'> & { time: Pick<ResolvedCase['time'], 'end' | 'scheme'> };

/** Courant numbers: the one that is chosen, and the one past which the fastest particles skip cells. */
const COURANT = { automatic: 0.7, stable: 0.95 };

export function stepLimits(resolved: UntimedCase, datum: Datum, shape: Shape): StepLimits {
  const { gas, method, time, space } = resolved;
  // Monte Carlo divides any step as finely as it needs.
  if (method.type === 'monte-carlo')
    return { automatic: roundDownTidily(time.end / 50), accurate: Infinity, stable: Infinity };
  const crossing = sum(crossingRates(gridOf(resolved), meshOf(resolved)));
  const tidy = (step: number): number => (space ? roundDown(step, 2) : roundDownTidily(step));
  const flowStep = Math.min(COURANT.automatic / crossing, time.end / 20);
  if (time.scheme === 'imex')
    return {
      automatic: tidy(space ? flowStep : time.end / 200),
      accurate: Infinity,
      stable: COURANT.stable / crossing,
    };

  const mean = mergeStates(datum.outline);
  // What flows in may be denser or hotter than what is there.
  const density = Math.max(
    mean.density * (datum.crest ?? 1),
    ...shape.outline.slice(datum.outline.length).map((state) => 2 * state.density),
  );
  const temperature = Math.max(
    mean.temperature,
    ...(space ? shape.outline.map((state) => state.temperature) : []),
  );
  const reach = REACH[time.scheme];
  const typical = meanFrequency(gas, { ...mean, density });
  const fastest = fastestFrequency(resolved)(density, temperature);
  // A gas that starts relaxed follows the slow flow, and only stability limits its collisions' step.
  const following = space && datum.relaxed ? Infinity : (space ? 2 : 1) / typical;
  return {
    automatic: tidy(Math.min(reach.fine * following, reach.stable / (2 * fastest), flowStep)),
    accurate: reach.coarse * following,
    // At the shortest wave, transport damps at 4/3 of the crossing rate.
    stable: Math.min(reach.stable / (fastest + (4 / 3) * crossing), COURANT.stable / crossing),
    stiff: fastest * (space ? flowStep : time.end / 2000) > 10,
  };
}
