/** The box of velocities. A small one aliases and a large one under-resolves; the automatic choice balances the two. */
import { distance } from '../base/arrays';
import { InputError } from '../base/errors';
import { formatNumber } from '../base/number-format';
import { significant } from '../base/rounding';
import { mergeStates, type FluidState } from '../phase-space/maxwellian';
import { enteringState, throughout, type Boundary } from '../physics/boundaries/boundary';
import { FAST_RADIUS_SHARE } from '../physics/collisions/fast';
import type { InitialCondition } from '../physics/initial/initial-condition';

/** What the box must hold: the gas at the start, and what comes in through the boundaries. */
export interface Contents {
  /** The initial condition's typical states, and then half of each Maxwellian that enters or that a force brings about. */
  states: FluidState[];
  entering: FluidState[];
  /** The gas where it stands out at the start. */
  extremes: FluidState[];
  coldestTemperature: number;
  /** For VSS and typed kernels, which may lean on fast pairs more than hard spheres do: how far a radius slows them. */
  kernelSlowing?(radius: number): number;
}

/** `driven` are the states that a force is expected to bring about. */
export function contentsOf(
  { typicalStates, coldestTemperature, extremeStates = [] }: InitialCondition,
  boundaries: readonly Boundary[],
  driven: readonly FluidState[] = [],
): Contents {
  const { density } = mergeStates(typicalStates);
  const entering = throughout(boundaries).flatMap((boundary) => enteringState(boundary, density) ?? []);
  return {
    states: [
      ...typicalStates,
      ...[...entering, ...driven].map((state) => ({ ...state, density: state.density / 2 })),
    ],
    entering,
    extremes: extremeStates,
    coldestTemperature: Math.min(coldestTemperature, ...entering.map(({ temperature }) => temperature)),
  };
}

/** The gas and the equilibrium that it will reach, each with densities that sum to 1. */
function stages(typicalStates: readonly FluidState[]): FluidState[][] {
  const equilibrium = mergeStates(typicalStates);
  const shares = typicalStates.map((state) => ({ ...state, density: state.density / equilibrium.density }));
  return [shares, [{ ...equilibrium, density: 1 }]];
}

const tail = (gap: number, variance: number): number => Math.exp(-(Math.max(0, gap) ** 2) / (2 * variance));

/** A bound on the share of collisions that change a velocity by more than `radius`. */
export function truncatedShare(typicalStates: readonly FluidState[], radius: number): number {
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
  return Math.max(...stages(typicalStates).map(lost));
}

/** A bound on the share of the mass that lies outside the box. */
export function outsideShare(typicalStates: readonly FluidState[], halfWidths: readonly number[]): number {
  const outside = ({ density, velocity, temperature }: FluidState): number =>
    density *
    Math.max(...velocity.map((speed, axis) => tail(halfWidths[axis] - Math.abs(speed), temperature)));
  return Math.max(
    ...stages(typicalStates).map((states) => states.reduce((total, state) => total + outside(state), 0)),
  );
}

/** A lost collision costs less than an unresolved mode. This power was fitted to the best boxes for BKW. */
const TRUNCATION_POWER = 1.7;

/** However coarse the grid, the box must hold the data. */
const WORST_BOX_ERROR = 0.002;

/** A place that stands out counts for this share of the gas, however small it is. Its own moments must hold too. */
const [EXTREME_SHARE, WORST_EXTREME_ERROR] = [0.1, 3e-4];

/** The spectrum of the coldest Maxwellian, exp(−Tk²/2), at the highest wave number. */
export const gridErrorOf = (
  { coldestTemperature }: Contents,
  points: readonly number[],
  halfWidths: readonly number[],
): number =>
  Math.exp(
    (-coldestTemperature *
      Math.min(...points.map((size, axis) => (Math.PI * size) / (2 * halfWidths[axis]))) ** 2) /
      2,
  );

/** The largest share of its own mass that any place which stands out has outside the box. */
export const extremesOutside = ({ extremes }: Contents, halfWidths: readonly number[]): number =>
  Math.max(0, ...extremes.map((state) => outsideShare([state], halfWidths)));

export function chooseHalfWidth(contents: Contents, points: readonly number[]): number {
  const { states, extremes, coldestTemperature } = contents;
  const cube = (halfWidth: number): number[] => points.map(() => halfWidth);
  const errorFor = (gas: readonly FluidState[], halfWidth: number): number =>
    Math.max(
      truncatedShare(gas, FAST_RADIUS_SHARE * halfWidth) ** TRUNCATION_POWER,
      outsideShare(gas, cube(halfWidth)),
    );
  const boxError = (halfWidth: number): number =>
    Math.max(
      errorFor(states, halfWidth),
      ...extremes.map((state) => EXTREME_SHARE * errorFor([state], halfWidth)),
    );
  let small = Math.sqrt(coldestTemperature);
  let large = small;
  const tooSmall = (halfWidth: number): boolean =>
    boxError(halfWidth) > Math.min(WORST_BOX_ERROR, gridErrorOf(contents, points, cube(halfWidth))) ||
    extremesOutside(contents, cube(halfWidth)) > WORST_EXTREME_ERROR;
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
export function viscosityError(typicalStates: readonly FluidState[], radius: number): number {
  const reach = radius ** 2 / (4 * mergeStates(typicalStates).temperature);
  return Math.min(1, 2 * (1 + reach) * Math.exp(-reach));
}

/** The same for the collisions between unlike parts of the gas, however few, by their share of the stress and heat that they relax. */
function exchangeError(states: readonly FluidState[], radius: number): number {
  let [lost, total] = [0, 0];
  for (const first of states) {
    for (const second of states) {
      const apart = distance(first.velocity, second.velocity);
      const weight =
        first.density * second.density * (apart ** 2 + Math.abs(first.temperature - second.temperature));
      const reach = Math.max(0, radius - apart) ** 2 / (2 * (first.temperature + second.temperature));
      lost += weight * (1 + reach) * Math.exp(-reach);
      total += weight;
    }
  }
  return lost / total / 2 || 0;
}

/** The share by which a radius may slow the relaxation, in the whole gas or where it stands out. */
export const slowingBy = ({ states, extremes, kernelSlowing }: Contents, radius: number): number =>
  Math.max(
    kernelSlowing?.(radius) ?? 0,
    truncatedShare(states, radius),
    viscosityError(states, radius),
    exchangeError([...states, ...extremes], radius),
    ...extremes.map((state) => viscosityError([state], radius) / 3),
  );

/** This many thermal speeds from its middle, a Maxwellian has lost 0.5% of its energy flux. */
const TAIL = 3.6;

export function checkBoundariesFit(boundaries: readonly Boundary[], halfWidths: readonly number[]): void {
  for (const { side, state } of throughout(boundaries)) {
    if (!state) continue;
    const thermalSpeed = Math.sqrt(state.temperature);
    const axis = state.velocity.findIndex(
      (speed, index) => Math.abs(speed) + TAIL * thermalSpeed > halfWidths[index],
    );
    if (axis < 0) continue;
    const [key, fault] =
      TAIL * thermalSpeed > halfWidths[axis] ? ['temperature', 'hotter'] : ['velocity', 'faster'];
    const needed = formatNumber(Math.abs(state.velocity[axis]) + 6 * thermalSpeed, 2);
    throw new InputError(
      `space.${side}.${key}`,
      `is ${fault} than the box of velocities can hold. Raise velocity.halfWidth to about ${needed}, or leave it out.`,
    );
  }
}
