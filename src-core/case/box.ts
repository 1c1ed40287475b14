/** The box of velocities. A small one aliases and a large one under-resolves; the automatic choice balances the two. */
import { distance, sum } from '../base/arrays';
import { InputError } from '../base/errors';
import { formatNumber } from '../base/number-format';
import { significant } from '../base/rounding';
import { mergeStates, type FluidState } from '../phase-space/maxwellian';
import { enteringState, throughout, type Boundary } from '../physics/boundaries/boundary';
import { FAST_RADIUS_SHARE } from '../physics/collisions/fast';
import type { Gas } from '../physics/gases/gas';
import { hasUnlikeMasses, massesOf, speciesStates } from '../physics/gases/mixture';
import type { InitialCondition } from '../physics/initial/initial-condition';
import { asMetBy, overallComposition, recomposed } from '../physics/presence';

type Mixable = Pick<Gas, 'mixture'>;

/** What the box must hold: the gas at the start, and what comes in through the boundaries. */
export interface Contents {
  gas: Mixable;
  /** The initial condition's typical states, and then half of each Maxwellian that enters or that a force brings about. */
  states: FluidState[];
  entering: FluidState[];
  /** The gas where it stands out at the start. In a flow of a mixture, also each state with all the species that may reach it. */
  extremes: FluidState[];
  coldestTemperature: number;
  /** For VSS and typed kernels, which may lean on fast pairs more than hard spheres do: how far a radius slows them. */
  kernelSlowing?(radius: number): number;
}

/** The Maxwellians of the species that a state has. */
export const presentIn = (gas: Mixable, state: FluidState): FluidState[] =>
  gas.mixture ? speciesStates(gas, state).filter(({ density }) => density > 0) : [state];

/** `driven` are the states that a force is expected to bring about. */
export function contentsOf(
  initial: InitialCondition,
  boundaries: readonly Boundary[],
  driven: readonly FluidState[] = [],
  gas: Mixable = {},
): Contents {
  const { typicalStates, coldestTemperature, extremeStates = [], isUniform } = initial;
  const [mean, composition] = [mergeStates(typicalStates), overallComposition({ initial, boundaries })];
  const entering = throughout(boundaries).flatMap(
    (boundary) => enteringState(asMetBy(gas, { composition }, boundary), mean.density) ?? [],
  );
  const spreads = gas.mixture && (!isUniform || boundaries.length > 0);
  const reached = spreads
    ? [...typicalStates, ...extremeStates, ...entering].map((state) => recomposed(gas, state, composition))
    : [];
  const narrow = [...entering, ...reached].flatMap((state) => presentIn(gas, state));
  return {
    gas,
    states: [
      ...typicalStates,
      ...[...entering, ...driven].map((state) => ({ ...state, density: state.density / 2 })),
    ],
    entering,
    extremes: [...extremeStates, ...reached],
    coldestTemperature: Math.min(coldestTemperature, ...narrow.map(({ temperature }) => temperature)),
  };
}

/** Maxwellians whose densities are shares of the molecules: those of each species that is there, and those of the whole gas. */
function populationsOf(
  gas: Mixable,
  states: readonly FluidState[],
): { species: FluidState[][]; all: FluidState[] } {
  const parts = states.map((state) => speciesStates(gas, state));
  const counted = massesOf(gas).map((mass, species) =>
    parts
      .map(({ [species]: own }) => ({ ...own, density: own.density / mass }))
      .filter(({ density }) => density > 0),
  );
  const inShares = (some: FluidState[]): FluidState[] => {
    const total = sum(some.map(({ density }) => density));
    return some.map((state) => ({ ...state, density: state.density / total }));
  };
  return { species: counted.filter(({ length }) => length > 0).map(inShares), all: inShares(counted.flat()) };
}

/** The largest mean of a measure over any one species, so that a trace counts in full. `all` are the partners that it meets. */
function worstMean(
  gas: Mixable,
  states: readonly FluidState[],
  measure: (own: FluidState, all: readonly FluidState[]) => number,
): number {
  const { species, all } = populationsOf(gas, states);
  return Math.max(...species.map((own) => sum(own.map((state) => state.density * measure(state, all)))));
}

/** The gas, and the equilibrium that it will reach. */
const stages = (states: readonly FluidState[]): (readonly FluidState[])[] => [states, [mergeStates(states)]];

const tail = (gap: number, variance: number): number => Math.exp(-(Math.max(0, gap) ** 2) / (2 * variance));

type Filling = Pick<Contents, 'gas' | 'states'>;

/** A bound on the share of collisions that change a velocity by more than `radius`. */
function truncatedShare({ gas, states }: Filling, radius: number): number {
  const lost = (own: FluidState, all: readonly FluidState[]): number =>
    sum(
      all.map(
        ({ density, velocity, temperature }) =>
          density * tail(radius - distance(own.velocity, velocity), own.temperature + temperature),
      ),
    );
  return Math.max(...stages(states).map((stage) => worstMean(gas, stage, lost)));
}

/** A bound on the share of the mass that lies outside the box. */
export function outsideShare({ gas, states }: Filling, halfWidths: readonly number[]): number {
  const outside = ({ velocity, temperature }: FluidState): number =>
    Math.max(...velocity.map((speed, axis) => tail(halfWidths[axis] - Math.abs(speed), temperature)));
  return Math.max(...stages(states).map((stage) => worstMean(gas, stage, outside)));
}

/** A lost collision costs less than an unresolved mode. This power was fitted to the best boxes for BKW. */
const TRUNCATION_POWER = 1.7;

/** With unlike masses they cost about alike: only the heavy species is unresolved, and the light one's lost collisions carry the exchange of energy. */
const UNLIKE_POWER = 0.85;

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
export const extremesOutside = ({ gas, extremes }: Contents, halfWidths: readonly number[]): number =>
  Math.max(0, ...extremes.map((state) => outsideShare({ gas, states: [state] }, halfWidths)));

export function chooseHalfWidth(contents: Contents, points: readonly number[]): number {
  const { gas, states, extremes, coldestTemperature } = contents;
  const cube = (halfWidth: number): number[] => points.map(() => halfWidth);
  const errorFor = (some: FluidState[], halfWidth: number): number =>
    Math.max(
      truncatedShare({ gas, states: some }, FAST_RADIUS_SHARE * halfWidth) ** TRUNCATION_POWER,
      outsideShare({ gas, states: some }, cube(halfWidth)),
    );
  const boxError = (halfWidth: number): number =>
    Math.max(
      errorFor(states, halfWidth),
      ...extremes.map((state) => EXTREME_SHARE * errorFor([state], halfWidth)),
    );
  let small = Math.sqrt(coldestTemperature);
  let large = small;
  const gridPower = hasUnlikeMasses(gas) ? TRUNCATION_POWER / UNLIKE_POWER : 1;
  const tooSmall = (halfWidth: number): boolean =>
    boxError(halfWidth) >
      Math.min(WORST_BOX_ERROR, gridErrorOf(contents, points, cube(halfWidth)) ** gridPower) ||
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
export function viscosityError({ gas, states }: Filling, radius: number): number {
  const between = (own: FluidState, partner: FluidState): number => {
    const reach = radius ** 2 / (2 * (own.temperature + partner.temperature));
    return partner.density * Math.min(1, 2 * (1 + reach) * Math.exp(-reach));
  };
  return worstMean(gas, [mergeStates(states)], (own, all) =>
    sum(all.map((partner) => between(own, partner))),
  );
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
export const slowingBy = ({ gas, states, extremes, kernelSlowing }: Contents, radius: number): number =>
  Math.max(
    kernelSlowing?.(radius) ?? 0,
    truncatedShare({ gas, states }, radius),
    viscosityError({ gas, states }, radius),
    exchangeError(populationsOf(gas, [...states, ...extremes]).all, radius),
    ...extremes.map((state) => viscosityError({ gas, states: [state] }, radius) / 3),
  );

/** This many thermal speeds from its middle, a Maxwellian has lost 0.5% of its energy flux. */
const TAIL = 3.6;

export function checkBoundariesFit(
  gas: Mixable,
  boundaries: readonly Boundary[],
  halfWidths: readonly number[],
): void {
  for (const { side, state } of throughout(boundaries)) {
    if (!state) continue;
    const thermalSpeed = Math.sqrt(
      Math.max(0, ...presentIn(gas, state).map(({ temperature }) => temperature)),
    );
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
