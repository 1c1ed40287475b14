import { gammaFunction } from '../../base/special-functions';
import type { FluidState } from '../../phase-space/maxwellian';
import type { Species } from './species';

/** The collision kernel B = constant · |g|^exponent. Q is divided by `knudsen`. */
export interface Gas {
  species?: Species;
  exponent: number;
  constant: number;
  knudsen: number;
  scattering: 'isotropic' | 'separable';
}

export const sphereArea = (dimensions: number): number => (dimensions === 2 ? 2 : 4) * Math.PI;

/** The mean of |w|^power when each component of w is normal with this variance. */
export const meanSpeedPower = (dimensions: number, variance: number, power: number): number =>
  ((2 * variance) ** (power / 2) * gammaFunction((dimensions + power) / 2)) / gammaFunction(dimensions / 2);

/** Collisions per unit time of a particle whose relative speed to the rest is `speed`. */
export const frequencyAtSpeed = (gas: Gas, dimensions: number, density: number, speed: number): number =>
  (density * sphereArea(dimensions) * gas.constant * speed ** gas.exponent) / gas.knudsen;

/** Collisions per particle and unit time in equilibrium. */
export function meanFrequency(gas: Gas, { density, velocity, temperature }: FluidState): number {
  const dimensions = velocity.length;
  return (
    frequencyAtSpeed(gas, dimensions, density, 1) * meanSpeedPower(dimensions, 2 * temperature, gas.exponent)
  );
}

/** The mean speed over the mean collision frequency. */
export const meanFreePath = (gas: Gas, state: FluidState): number =>
  meanSpeedPower(state.velocity.length, state.temperature, 1) / meanFrequency(gas, state);

/**
 * The separable kernel is B = C |g|^γ · c · sin^α(θ/2). This is the c at which its viscosity cross-section,
 * the mean of B sin²θ, equals that of isotropic scattering.
 */
export function separableScale(dimensions: number, power: number): number {
  const crossSection = (alpha: number): number =>
    gammaFunction((alpha + dimensions + 1) / 2) / gammaFunction(alpha / 2 + dimensions + 1);
  return crossSection(0) / crossSection(power);
}
