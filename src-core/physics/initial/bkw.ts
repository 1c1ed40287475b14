import { dot, repeat } from '../../base/arrays';
import { forEachVelocity, type VelocityGrid } from '../../phase-space/velocity-grid';
import { unitRate } from '../gases/gas';
import { hasOwnLaw, isPowerLaw } from '../gases/kernel';
import { dampingRatesAt } from '../gases/kernel-means';
import { defineInitial, type InitialCondition, type InitialContext } from './initial-condition';

/** In 3D the solution is non-negative only from t = 6 ln 2.5 ≈ 5.498. */
const START_3D = 5.5;

/**
 * The solution of Bobylev, Krook and Wu for Maxwell molecules, at unit density and temperature:
 * f = exp(−v²/2K) / (2 (2πK)^(d/2)) · (((d + 2)K − d)/K + (1 − K) v²/K²).
 */
function create(_given: unknown, { dimensions, gas }: InitialContext): InitialCondition {
  // The angles enter only through the mean of B sin²χ, to which λ₂ is in proportion.
  const rate = unitRate(gas, dimensions) * (hasOwnLaw(gas) ? dampingRatesAt(gas, dimensions, 1, 2)[2] : 1);
  const varianceAt = (time: number): number =>
    dimensions === 2 ? 1 - Math.exp((-rate * time) / 8) / 2 : 1 - Math.exp(-(START_3D + rate * time) / 6);
  const exact = (grid: VelocityGrid, target: Float64Array, time: number): void => {
    const variance = varianceAt(time);
    const scale = 1 / (2 * (2 * Math.PI * variance) ** (dimensions / 2) * variance);
    forEachVelocity(grid, (velocity, point) => {
      const square = dot(velocity, velocity) / variance;
      target[point] =
        scale * Math.exp(-square / 2) * ((dimensions + 2) * variance - dimensions + (1 - variance) * square);
    });
  };
  return {
    typicalStates: [{ density: 1, velocity: repeat(0, dimensions), temperature: 1 }],
    coldestTemperature: varianceAt(0),
    isUniform: true,
    fill: (grid, target) => exact(grid, target, 0),
    createSampler: () => (random, velocity) => {
      // f is a Maxwellian of variance K, plus |v|² times one, whose speed is that of d + 2 normal numbers.
      const variance = varianceAt(0);
      const normals =
        dimensions + (random.uniform() < (dimensions * (1 - variance)) / (2 * variance) ? 2 : 0);
      let square = 0;
      for (let count = 0; count < normals; count++) square += random.normal() ** 2;
      random.direction(Math.sqrt(variance * square), velocity);
    },
    exact: gas.exponent === 0 && isPowerLaw(gas) ? exact : undefined,
  };
}

export const bkw = defineInitial({
  type: 'bkw',
  label: 'BKW exact solution',
  position: 1,
  fields: {},
  faults: (_given, { si }) =>
    si
      ? [
          {
            key: 'initial.type',
            message:
              'BKW has unit density and temperature, so it needs scaled units. Choose another distribution.',
          },
        ]
      : [],
  create,
});
