import { sphereArea } from '../../collision/gas';
import { dot, repeat } from '../../numerics/arrays';
import { forEachVelocity, type VelocityGrid } from '../grid';
import type { Datum, DatumContext } from './datum';

/** In 3D the solution is non-negative only from t = 6 ln 2.5 ≈ 5.498. */
const START_3D = 5.5;

/**
 * The solution of Bobylev, Krook and Wu for Maxwell molecules, at unit density and temperature:
 * f = exp(−v²/2K) / (2 (2πK)^(d/2)) · (((d + 2)K − d)/K + (1 − K) v²/K²).
 */
export function bkwDatum({ dimensions, gas }: DatumContext): Datum {
  const rate = (sphereArea(dimensions) * gas.constant) / gas.knudsen;
  const width = (time: number): number =>
    dimensions === 2 ? 1 - Math.exp((-rate * time) / 8) / 2 : 1 - Math.exp(-(START_3D + rate * time) / 6);
  const exact = (grid: VelocityGrid, target: Float64Array, time: number): void => {
    const k = width(time);
    const scale = 1 / (2 * (2 * Math.PI * k) ** (dimensions / 2) * k);
    forEachVelocity(grid, (velocity, point) => {
      const square = dot(velocity, velocity) / k;
      target[point] = scale * Math.exp(-square / 2) * ((dimensions + 2) * k - dimensions + (1 - k) * square);
    });
  };
  return {
    outline: [{ density: 1, velocity: repeat(0, dimensions), temperature: 1 }],
    sharpness: width(0),
    fill: (grid, target) => exact(grid, target, 0),
    createSampler: () => (random, velocity) => {
      // f is a Maxwellian of variance K, plus |v|² times one, whose speed is that of d + 2 normal numbers.
      const k = width(0);
      const normals = dimensions + (random.uniform() < (dimensions * (1 - k)) / (2 * k) ? 2 : 0);
      let square = 0;
      for (let count = 0; count < normals; count++) square += random.normal() ** 2;
      random.direction(Math.sqrt(k * square), velocity);
    },
    exact: gas.exponent === 0 ? exact : undefined,
  };
}
