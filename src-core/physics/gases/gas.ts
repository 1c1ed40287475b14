import { dot, sum } from '../../base/arrays';
import { remembered } from '../../base/memo';
import { gammaFunction } from '../../base/special-functions';
import type { FluidState } from '../../phase-space/maxwellian';
import { lawOf, type KernelLaw } from './kernel';
import { meanShape, speedRule } from './kernel-means';
import { encountersIn, fractionsOf, speciesStates, type Constituent } from './mixture';
import type { Species } from './species';
import { overTemperature } from './temperature-table';

/** The collision kernel B is `constant` times the shape of its law. Q is divided by `knudsen`. */
export interface Gas extends KernelLaw {
  species?: Species;
  /** Between two of these, `constant` is times their mean diameter squared, unless `constants` has each pair's. */
  mixture?: Constituent[];
  constants?: number[][];
  constant: number;
  knudsen: number;
}

export const sphereArea = (dimensions: number): number => (dimensions === 2 ? 2 : 4) * Math.PI;

/** The mean of |w|^power when each component of w is normal with this variance. */
export const meanSpeedPower = (dimensions: number, variance: number, power: number): number =>
  ((2 * variance) ** (power / 2) * gammaFunction((dimensions + power) / 2)) / gammaFunction(dimensions / 2);

/** The rate of collisions at unit density, where the kernel's shape is 1. */
export const unitRate = ({ constant, knudsen }: Gas, dimensions: number): number =>
  (sphereArea(dimensions) * constant) / knudsen;

/** Collisions per unit time of a particle whose relative speed to the rest is `speed`. */
export const frequencyAtSpeed = (gas: Gas, dimensions: number, density: number, speed: number): number =>
  (density * sphereArea(dimensions) * gas.constant * meanShape(gas, dimensions, speed)) / gas.knudsen;

const meanShapeOver = remembered((law: KernelLaw, dimensions: number) =>
  overTemperature((temperature) => {
    const { nodes, weights } = speedRule(law, dimensions, temperature);
    return sum(nodes.map((g, node) => weights[node] * meanShape(law, dimensions, g)));
  }),
);

/** Collisions per particle and unit time in equilibrium. */
export function meanFrequency(gas: Gas, state: FluidState): number {
  if (gas.mixture) return dot(fractionsOf(gas, state), speciesFrequencies(gas, state));
  const { density, velocity, temperature } = state;
  const dimensions = velocity.length;
  if (gas.kernel !== undefined)
    return density * unitRate(gas, dimensions) * meanShapeOver(lawOf(gas), dimensions)(temperature);
  return (
    frequencyAtSpeed(gas, dimensions, density, 1) * meanSpeedPower(dimensions, 2 * temperature, gas.exponent)
  );
}

/** The same for each species. */
export const speciesFrequencies = (gas: Gas, state: FluidState): number[] =>
  encountersIn(gas, state).map((row) => sum(row.map((pair) => meanFrequency(pair.gas, pair.state))));

/** That of the species which collides most often, however little of it there is. */
export const leadingFrequency = (gas: Gas, state: FluidState): number =>
  gas.mixture ? Math.max(...speciesFrequencies(gas, state)) : meanFrequency(gas, state);

/** The mean speed over the mean collision frequency. */
export const meanFreePath = (gas: Gas, state: FluidState): number =>
  dot(
    fractionsOf(gas, state),
    speciesStates(gas, state).map(({ velocity, temperature }) =>
      meanSpeedPower(velocity.length, temperature, 1),
    ),
  ) / meanFrequency(gas, state);
