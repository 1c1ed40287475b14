/**
 * In SI, f is a density of mass, and the solver works in metres, seconds and kilograms as they are. Only the
 * temperature differs: the solver's is the variance of the velocity, which is kT/m.
 */
import { unitOf } from '../diagnostics/catalogue';
import { BOLTZMANN_CONSTANT, SPECIES, type Species } from '../physics/gases/species';

export type Units = { units?: 'scaled' | 'si'; gas?: { species?: Species } };

/** The solver's temperature for one degree of the user's. */
export const gasConstantOf = ({ units, gas }: Units): number =>
  units === 'si' && gas?.species ? BOLTZMANN_CONSTANT / SPECIES[gas.species].mass : 1;

export const particleMassOf = ({ units, gas }: Units): number =>
  units === 'si' && gas?.species ? SPECIES[gas.species].mass : 1;

/** A label with the unit of its column, if the case is in SI. */
export function withUnit(label: string, column: string, { units }: Pick<Units, 'units'>): string {
  const unit = units === 'si' && unitOf(column);
  return unit ? `${label} (${unit})` : label;
}
