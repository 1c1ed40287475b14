/** The box of velocities. A small one aliases and a large one under-resolves; the automatic choice balances the two. */
import { FAST_RADIUS_SHARE } from '../collision/fast';
import { distance } from '../numerics/arrays';
import { significant } from '../numerics/rounding';
import type { Datum } from '../velocity/initial/datum';
import { mergeStates, type FluidState } from '../velocity/maxwellian';
import type { End } from '../transport/boundaries';

export type Shape = Pick<Datum, 'outline' | 'sharpness'>;

/** What the box must hold: the datum, and what comes in through the ends of the space. */
export function shapeOf({ outline, sharpness }: Datum, ends: readonly End[]): Shape {
  const { density } = mergeStates(outline);
  const entering = ends
    .filter(({ accommodation }) => accommodation !== 0)
    .map(({ state, accommodation }) => ({
      ...state,
      density: (accommodation ? density : state.density) / 2,
    }));
  return {
    outline: [...outline, ...entering],
    sharpness: Math.min(sharpness, ...entering.map(({ temperature }) => temperature)),
  };
}

/** The datum and the equilibrium that it will reach, each with densities that sum to 1. */
function stages(outline: readonly FluidState[]): FluidState[][] {
  const equilibrium = mergeStates(outline);
  const shares = outline.map((state) => ({ ...state, density: state.density / equilibrium.density }));
  return [shares, [{ ...equilibrium, density: 1 }]];
}

const tail = (gap: number, variance: number): number => Math.exp(-(Math.max(0, gap) ** 2) / (2 * variance));

/** A bound on the share of collisions that change a velocity by more than `radius`. */
export function truncatedShare(outline: readonly FluidState[], radius: number): number {
  const lost = (states: FluidState[]): number => {
    let total = 0;
    for (const first of states) {
      for (const second of states) {
        const gap = radius - distance(first.velocity, second.velocity);
        total += first.density * second.density * tail(gap, first.temperature + second.temperature);
      }
    }
    return total;
  };
  return Math.max(...stages(outline).map(lost));
}

/** A bound on the share of the mass that lies outside the box. */
export function outsideShare(outline: readonly FluidState[], halfWidths: readonly number[]): number {
  const outside = ({ density, velocity, temperature }: FluidState): number =>
    density *
    Math.max(...velocity.map((speed, axis) => tail(halfWidths[axis] - Math.abs(speed), temperature)));
  return Math.max(
    ...stages(outline).map((states) => states.reduce((total, state) => total + outside(state), 0)),
  );
}

/** A lost collision costs less than an unresolved mode. This power was fitted to the best boxes for BKW. */
const TRUNCATION_POWER = 1.7;

/** However coarse the grid, the box must hold the data. */
const WORST_BOX_ERROR = 0.002;

export function chooseHalfWidth({ outline, sharpness }: Shape, points: readonly number[]): number {
  const boxError = (halfWidth: number): number =>
    Math.max(
      truncatedShare(outline, FAST_RADIUS_SHARE * halfWidth) ** TRUNCATION_POWER,
      outsideShare(
        outline,
        points.map(() => halfWidth),
      ),
    );
  // The spectrum of a Maxwellian, exp(−θk²/2), at the highest wave number.
  const gridError = (halfWidth: number): number =>
    Math.exp((-sharpness * ((Math.PI * Math.min(...points)) / (2 * halfWidth)) ** 2) / 2);
  let small = Math.sqrt(sharpness);
  let large = small;
  const tooSmall = (halfWidth: number): boolean =>
    boxError(halfWidth) > Math.min(WORST_BOX_ERROR, gridError(halfWidth));
  while (tooSmall(large)) [small, large] = [large, 2 * large];
  while (large > 1.002 * small) {
    const middle = (small + large) / 2;
    if (tooSmall(middle)) small = middle;
    else large = middle;
  }
  return significant(large, 3);
}

/**
 * The share by which the radius slows the decay of stress near equilibrium, and so raises the viscosity. That decay
 * is mostly the work of fast pairs; this is the figure for hard spheres, which depend on them most.
 */
export function viscosityError(outline: readonly FluidState[], radius: number): number {
  const reach = radius ** 2 / (4 * mergeStates(outline).temperature);
  return Math.min(1, 2 * (1 + reach) * Math.exp(-reach));
}
