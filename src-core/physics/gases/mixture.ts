/**
 * The species of a gas. Each has its own f, which is a density of mass, so that their sum has the moments of the whole gas.
 * A single gas is the one species of itself.
 */
import { range, repeat, sum } from '../../base/arrays';
import { gammaFunction } from '../../base/special-functions';
import type { FluidState } from '../../phase-space/maxwellian';
import type { Gas } from './gas';
import { BOLTZMANN_CONSTANT, REFERENCE_KELVIN, SPECIES, type Species } from './species';

/** One species of a mixture. One with a name is a variable hard sphere, whose diameter is that at 273 K. */
export interface Constituent {
  species?: Species;
  mass: number;
  /** Not needed where the gas has its `constants`. */
  diameter?: number;
}

type Mixable = Pick<Gas, 'mixture'>;

export const massesOf = ({ mixture }: Mixable): number[] => mixture?.map(({ mass }) => mass) ?? [1];

export const speciesOf = ({ mixture }: Mixable): number[] => range(mixture?.length ?? 1);

export const hasUnlikeMasses = (gas: Mixable): boolean => new Set(massesOf(gas)).size > 1;

export const lightestOf = (gas: Mixable): number => massesOf(gas).indexOf(Math.min(...massesOf(gas)));

/** Each species' thermal speed, over that of the lightest. */
export const stretchesOf = (gas: Mixable): number[] =>
  massesOf(gas).map((mass, _, all) => Math.sqrt(Math.min(...all) / mass));

const normalised = (amounts: readonly number[]): number[] => amounts.map((amount) => amount / sum(amounts));

/** From the shares of the molecules to those of the mass. */
export const compositionOf = (masses: readonly number[], fractions: readonly number[]): number[] =>
  normalised(fractions.map((fraction, species) => fraction * masses[species]));

/** The shares of the molecules. A state that does not know its composition is taken to have equal ones. */
export function fractionsOf(gas: Mixable, { composition }: Pick<FluidState, 'composition'>): number[] {
  const masses = massesOf(gas);
  return normalised(
    composition?.map((share, species) => share / masses[species]) ?? repeat(1, masses.length),
  );
}

export function meanMassOf(gas: Mixable, state: Pick<FluidState, 'composition'>): number {
  const masses = massesOf(gas);
  return sum(fractionsOf(gas, state).map((fraction, species) => fraction * masses[species]));
}

/** Each species as it would be with all the molecules of a state to itself. Its temperature is its own variance, kT/m. */
export function pureStates(gas: Mixable, state: FluidState): FluidState[] {
  if (!gas.mixture) return [state];
  const [{ density, velocity, temperature }, meanMass] = [state, meanMassOf(gas, state)];
  return massesOf(gas).map((mass) => ({
    density: (density * mass) / meanMass,
    velocity,
    temperature: (temperature * meanMass) / mass,
  }));
}

/** The Maxwellian of each species, in a gas at equilibrium. */
export function speciesStates(gas: Mixable, state: FluidState): FluidState[] {
  if (!gas.mixture) return [state];
  const fractions = fractionsOf(gas, state);
  return pureStates(gas, state).map((pure, species) => ({
    ...pure,
    density: fractions[species] * pure.density,
  }));
}

/** The own Maxwellian of one species, as a state of the mixture. */
export const asAlone = (gas: Mixable, species: number, state: FluidState): FluidState => ({
  ...state,
  composition: speciesOf(gas).map((other) => Number(other === species)),
});

/** Bird's cross-section is πd² (2kT/μg²)^(ω − ½)/Γ(5/2 − ω), for the reduced mass μ. This is its factor beside πd² and the power of g. */
export const softnessOf = (omega: number, reducedMass: number, energy: number): number =>
  ((2 * energy) / reducedMass) ** (omega - 0.5) / gammaFunction(2.5 - omega);

/** A pair of named species takes the mean of their ω. In scaled units T = 1 is 273 K, and the first species has the gas's constant. */
function namedPair(
  mixture: readonly Constituent[],
  pair: readonly number[],
): { exponent: number; factor: number } | undefined {
  const [first, second] = pair.map((species) => mixture[species]);
  const [{ species: name, mass }] = mixture;
  if (!first.species || !second.species || !name) return undefined;
  const omega = (SPECIES[first.species].omega + SPECIES[second.species].omega) / 2;
  const reducedMass = (first.mass * second.mass) / (first.mass + second.mass);
  const factor =
    mass === SPECIES[name].mass
      ? softnessOf(omega, reducedMass, BOLTZMANN_CONSTANT * REFERENCE_KELVIN)
      : softnessOf(omega, reducedMass, 1) / softnessOf(SPECIES[name].omega, mass / 2, 1);
  return { exponent: 2 * (1 - omega), factor };
}

/** The kernel between two species, as a single gas whose density counts the partners' molecules. */
export function pairGas(gas: Gas, own: number, partner: number): Gas {
  const { mixture, constants, ...law } = gas;
  if (!mixture) return gas;
  const { exponent = gas.exponent, factor = 1 } = namedPair(mixture, [own, partner]) ?? {};
  const diameter = ((mixture[own].diameter ?? 1) + (mixture[partner].diameter ?? 1)) / 2;
  return { ...law, exponent, constant: constants?.[own][partner] ?? gas.constant * factor * diameter ** 2 };
}

/** For each species and partner: their kernel, and a single gas that has as many molecules as the partner, and the same relative speeds. */
export function encountersIn(gas: Gas, state: FluidState): { gas: Gas; state: FluidState }[][] {
  const [parts, masses] = [speciesStates(gas, state), massesOf(gas)];
  return parts.map((own, species) =>
    parts.map((other, partner) => ({
      gas: pairGas(gas, species, partner),
      state: {
        density: Math.max(0, other.density) / masses[partner],
        velocity: state.velocity,
        temperature: (own.temperature + other.temperature) / 2,
      },
    })),
  );
}
