import { inverse } from 'ml-matrix';
import type { FluidState } from '../../phase-space/maxwellian';
import { collisionMatrices } from './collision-matrices';
import { frequencyAtSpeed, type Gas } from './gas';

export interface TransportCoefficients {
  viscosity: number;
  conductivity: number;
  prandtl: number;
}

/** Five Sonine terms, which give both coefficients to six digits. */
const DEGREE = 11;

/** Chapman and Enskog's coefficients at a temperature. Neither depends on the density. */
export function transportCoefficients(
  gas: Gas,
  dimensions: number,
  temperature: number,
): TransportCoefficients {
  const [, vectors, tensors] = collisionMatrices(dimensions, gas.exponent, gas.scattering, DEGREE);
  const scale = temperature / frequencyAtSpeed(gas, dimensions, 1, Math.sqrt(temperature));
  const stressTime = inverse(tensors).get(0, 0);
  // The first vector is the momentum, which collisions keep.
  const heatTime = inverse(vectors.slice(1).map((row) => row.slice(1))).get(0, 0);
  return {
    viscosity: scale * stressTime,
    conductivity: (scale * heatTime * (dimensions + 2)) / 2,
    prandtl: stressTime / heatTime,
  };
}

/** δ = pL/(μ√(2T)). */
export const rarefactionOf = (
  gas: Gas,
  { density, velocity, temperature }: FluidState,
  length: number,
): number =>
  (density * temperature * length) /
  (transportCoefficients(gas, velocity.length, temperature).viscosity * Math.sqrt(2 * temperature));
