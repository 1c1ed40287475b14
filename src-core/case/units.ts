/**
 * In SI, f is a density of mass, and the solver works in metres, seconds and kilograms as they are. Only the
 * temperature differs: the solver's is the variance of the velocity, which is kT/m.
 */
import { repeat } from '../numerics/arrays';
import type { FluidState } from '../velocity/maxwellian';
import type { Case, GasState } from './schema';
import { BOLTZMANN_CONSTANT, SPECIES } from './species';

export type Units = Pick<Case, 'units'> & { gas?: Pick<NonNullable<Case['gas']>, 'species'> };

/** The solver's temperature for one degree of the user's. */
export const gasConstantOf = ({ units, gas }: Units): number =>
  units === 'si' && gas?.species ? BOLTZMANN_CONSTANT / SPECIES[gas.species].mass : 1;

export interface Scales {
  dimensions: number;
  gasConstant: number;
}

export function fluidStateOf(
  { density, pressure = 1, velocity, temperature }: GasState,
  { dimensions, gasConstant }: Scales,
): FluidState {
  const variance = gasConstant * temperature;
  return {
    density: density ?? pressure / variance,
    velocity: velocity ?? repeat(0, dimensions),
    temperature: variance,
  };
}

export const isTemperature = (column: string): boolean =>
  column === 'temperature' || column === 'temperature_stderr';

const SI_UNITS: [RegExp, string][] = [
  [/^t$/, 's'],
  [/^[xy]$/, 'm'],
  [/^(mass|density|density_mode|H_local|H_global)$/, 'kg/m³'],
  [/^momentum_.$/, 'kg/(m² s)'],
  [/^energy$/, 'J/m³'],
  [/^temperature/, 'K'],
  [/^velocity/, 'm/s'],
  [/stress_/, 'Pa'],
  [/heat_flux_/, 'W/m²'],
  [/^residual$/, '1/s'],
];

/** A label with the unit of its column, if the case is in SI. */
export function withUnit(label: string, column: string, { units }: Pick<Units, 'units'>): string {
  const unit = units === 'si' && SI_UNITS.find(([pattern]) => pattern.test(column))?.[1];
  return unit ? `${label} (${unit})` : label;
}
