/**
 * In SI, f is a density of mass, and the solver works in metres, seconds and kilograms as they are. Only the
 * temperature differs: the solver's is the variance of the velocity, which is kT/m. A mixture reports that with
 * the mass of its first species, and in scaled units with a mass of 1.
 */
import { unitOf } from '../diagnostics/catalogue';
import type { FluidState } from '../phase-space/maxwellian';
import type { Gas } from '../physics/gases/gas';
import { meanMassOf } from '../physics/gases/mixture';
import { BOLTZMANN_CONSTANT, SPECIES, type Species } from '../physics/gases/species';

export type Units = {
  units?: 'scaled' | 'si';
  gas?: { species?: Species; mixture?: readonly { species?: Species; mass?: number }[] };
};

/** In kg: that of the gas, or of a mixture's first species. */
function realMassOf({ units, gas }: Units): number | undefined {
  const { species, mass }: { species?: Species; mass?: number } = gas?.mixture?.[0] ?? gas ?? {};
  if (units !== 'si') return undefined;
  return species ? SPECIES[species].mass : mass;
}

/** The solver's temperature for one degree of the user's. */
export const gasConstantOf = (given: Units): number =>
  BOLTZMANN_CONSTANT / (realMassOf(given) ?? BOLTZMANN_CONSTANT);

export const particleMassOf = (given: Units): number => realMassOf(given) ?? 1;

/** k over the mean mass of a state's molecules: its p/ρ over its temperature. */
export const gasConstantAt = (given: Units & { gas: Gas }, state: Pick<FluidState, 'composition'>): number =>
  gasConstantOf(given) * (given.gas.mixture ? particleMassOf(given) / meanMassOf(given.gas, state) : 1);

/** For the size of thermal speeds, where the composition is not known. */
export const typicalGasConstantOf = (given: Units & { gas: Gas }): number => gasConstantAt(given, {});

/** A label with the unit of its column, if the case is in SI. */
export function withUnit(label: string, column: string, { units }: Pick<Units, 'units'>): string {
  const unit = units === 'si' && unitOf(column);
  return unit ? `${label} (${unit})` : label;
}
