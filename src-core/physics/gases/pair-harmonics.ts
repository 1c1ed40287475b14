/** Burnett's polynomials of one molecule of a pair, resolved into harmonics of the direction of the relative velocity. */
import { range } from '../../base/arrays';
import { createRadial, harmonics, polarRule, radialCount } from './burnett-basis';

/** For each radial function of the harmonic (l, m), its part of degree j. The array is reused. */
export type PairHarmonics = (l: number, m: number, j: number) => Float64Array;

/** The molecule's velocity is `centre` along the axis, plus `arm` times the direction. Only l below `orders` is served. */
export function createPairHarmonics(
  dimensions: number,
  degree: number,
  orders = degree + 1,
): (centre: number, arm: number) => PairHarmonics {
  const polar = polarRule(dimensions, degree + 1);
  const projectors = polar.nodes.map((angle) => harmonics(dimensions, degree, angle));
  const radials = range(orders).map((l) => createRadial(dimensions, degree, l));
  return (centre, arm) => {
    const velocities = polar.nodes.map((angle) => [centre + arm * Math.cos(angle), arm * Math.sin(angle)]);
    const angular = velocities.map(([along, across]) =>
      harmonics(dimensions, orders - 1, Math.atan2(across, along)),
    );
    const radial = radials.map((at) => velocities.map(([along, across]) => at(Math.hypot(along, across))));
    const parts = range(orders).map((l) => new Float64Array(radialCount(degree, l)));
    return (l, m, j) => {
      const part = parts[l].fill(0);
      for (let node = 0; node < velocities.length; node++) {
        const [factor, values] = [
          polar.weights[node] * projectors[node][m][j] * angular[node][m][l],
          radial[l][node],
        ];
        for (let n = 0; n < part.length; n++) part[n] += factor * values[n];
      }
      return part;
    };
  };
}

export const emptyMatrices = (degree: number, orders = degree + 1): number[][][] =>
  range(orders).map((l) => range(radialCount(degree, l)).map(() => range(radialCount(degree, l)).fill(0)));

/** Adds `weight` times the outer product of two vectors. */
export function addOuter(matrix: number[][], weight: number, left: Float64Array, right: Float64Array): void {
  for (let row = 0; row < left.length; row++)
    for (let column = 0; column < right.length; column++)
      matrix[row][column] += weight * left[row] * right[column];
}
