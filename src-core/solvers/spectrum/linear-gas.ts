/** A gas near equilibrium, as the search for eigenvalues sees it. */
import type { FluidState } from '../../phase-space/maxwellian';
import { linearised } from '../../physics/gases/collision-matrices';
import { meanFrequency, unitRate, type Gas } from '../../physics/gases/gas';
import { fractionsOf, massesOf, meanMassOf } from '../../physics/gases/mixture';
import { mixtureMatrices } from '../../physics/gases/mixture-matrices';

export interface LinearGas {
  dimensions: number;
  /** The unit of the matrices and of the eigenvalues. */
  rate: number;
  /** −L for each degree l of the harmonics. Of N species, row nN + i is the radial function n of species i. */
  matrices: number[][][];
  /** Each species' thermal speed, over √(p/ρ). */
  speeds: number[];
}

export function linearGasOf(gas: Gas, state: FluidState, degree: number): LinearGas {
  const { density, temperature } = state;
  const dimensions = state.velocity.length;
  if (!gas.mixture) {
    const { scale, matrices } = linearised(gas, dimensions, temperature, degree);
    return { dimensions, rate: density * unitRate(gas, dimensions) * scale, matrices, speeds: [1] };
  }
  const [meanMass, rate] = [meanMassOf(gas, state), meanFrequency(gas, state)];
  const basis = { degree, orders: degree + 1 };
  return {
    dimensions,
    rate,
    matrices: mixtureMatrices(gas, temperature * meanMass, fractionsOf(gas, state), basis).map((matrix) =>
      matrix.mul(density / meanMass / rate).to2DArray(),
    ),
    speeds: massesOf(gas).map((mass) => Math.sqrt(meanMass / mass)),
  };
}
