import { inverse } from 'ml-matrix';
import { InputError } from '../../base/errors';
import { once, remembered } from '../../base/memo';
import { formatNumber } from '../../base/number-format';
import type { FluidState } from '../../phase-space/maxwellian';
import { linearised } from './collision-matrices';
import { unitRate, type Gas } from './gas';
import { isPowerLaw, lawOf, type KernelLaw } from './kernel';
import { mixtureTransport } from './mixture-transport';
import { overTemperature } from './temperature-table';

export interface TransportCoefficients {
  viscosity: number;
  conductivity: number;
  prandtl: number;
}

/** Five Sonine terms, which give both coefficients to six digits. */
const DEGREE = 11;

/** Chapman and Enskog's coefficients at a temperature, and a mixture's at its shares of the mass. Neither depends on the density. */
export function transportCoefficients(
  gas: Gas,
  dimensions: number,
  temperature: number,
  composition?: FluidState['composition'],
): TransportCoefficients {
  if (gas.mixture) return mixtureTransport(gas, { temperature, composition });
  const { scale: rate, matrices } = linearised(gas, dimensions, temperature, DEGREE);
  if (!(rate > 1e-200))
    throw new InputError(
      'gas.kernel',
      `is zero at the speeds of a gas at the temperature ${formatNumber(temperature)}, which are near g = ${formatNumber(2 * Math.sqrt(temperature))}. Make it positive there.`,
    );
  const [, vectors, tensors] = matrices;
  const scale = temperature / (unitRate(gas, dimensions) * rate);
  const stressTime = inverse(tensors).get(0, 0);
  // The first vector is the momentum, which collisions keep.
  const heatTime = inverse(vectors.slice(1).map((row) => row.slice(1))).get(0, 0);
  return {
    viscosity: scale * stressTime,
    conductivity: (scale * heatTime * (dimensions + 2)) / 2,
    prandtl: stressTime / heatTime,
  };
}

/** p/μ and Pr as functions that are quick enough for every cell. */
export interface LocalTransport {
  stressFrequency(density: number, temperature: number): number;
  prandtl(temperature: number): number;
}

const tabulatedTransport = remembered((law: KernelLaw, dimensions: number) => {
  const at = (temperature: number): TransportCoefficients =>
    transportCoefficients({ ...law, constant: 1, knudsen: 1 }, dimensions, temperature);
  return {
    frequency: overTemperature((temperature) => temperature / at(temperature).viscosity),
    prandtl: overTemperature((temperature) => at(temperature).prandtl),
  };
});

export function localTransport(gas: Gas, dimensions: number): LocalTransport {
  if (isPowerLaw(gas)) {
    const atUnit = once(() => transportCoefficients(gas, dimensions, 1));
    return {
      stressFrequency: (density, temperature) =>
        (density * temperature ** (gas.exponent / 2)) / atUnit().viscosity,
      prandtl: () => atUnit().prandtl,
    };
  }
  const { frequency, prandtl } = tabulatedTransport(lawOf(gas), dimensions);
  return {
    stressFrequency: (density, temperature) =>
      (density * gas.constant * frequency(temperature)) / gas.knudsen,
    prandtl,
  };
}

/** δ = pL/(μ√(2T)). */
export const rarefactionOf = (
  gas: Gas,
  { density, velocity, temperature, composition }: FluidState,
  length: number,
): number =>
  (density * temperature * length) /
  (transportCoefficients(gas, velocity.length, temperature, composition).viscosity *
    Math.sqrt(2 * temperature));
