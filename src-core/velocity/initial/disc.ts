import { Matrix, solve } from 'ml-matrix';
import { dot, repeat } from '../../numerics/arrays';
import { forEachVelocity, type VelocityGrid } from '../grid';
import type { Datum, DatumContext, InitialOf } from './datum';

/** Scales f by a quadratic in s = |v|²/r², so that the sums of f, f·s and f·s² are `wanted`, or else the first alone. */
function matchMoments(grid: VelocityGrid, f: Float64Array, radius: number, wanted: number[]): void {
  const sums = repeat(0, 5);
  const squareOf = (velocity: number[]): number => dot(velocity, velocity) / radius ** 2;
  forEachVelocity(grid, (velocity, point) => {
    if (f[point] > 0)
      sums.forEach((_, power) => (sums[power] += grid.volume * f[point] * squareOf(velocity) ** power));
  });
  if (sums[0] === 0) return;
  const gram = new Matrix(wanted.map((_, row) => sums.slice(row, row + 3)));
  const [constant, linear, quadratic] = solve(gram, Matrix.columnVector(wanted), true).to1DArray();
  const matched = new Float64Array(f.length);
  forEachVelocity(grid, (velocity, point) => {
    if (f[point] > 0)
      matched[point] = f[point] * (constant + squareOf(velocity) * (linear + quadratic * squareOf(velocity)));
  });
  f.set(matched.every((value) => value >= 0) ? matched : f.map((value) => (value * wanted[0]) / sums[0]));
}

/** 1 inside a disc or ball and 0 outside. The edge is a ramp one cell wide, and mass, energy and ∫|v|⁴f are exact. */
export function discDatum({ radius = 1 }: InitialOf<'disc'>, { dimensions }: DatumContext): Datum {
  const density = (dimensions === 2 ? 1 : 4 / 3) * Math.PI * radius ** dimensions;
  const temperature = radius ** 2 / (dimensions + 2);
  return {
    outline: [{ density, velocity: repeat(0, dimensions), temperature }],
    // No grid resolves the edge, and collisions soon smooth it, so the box is chosen for what follows.
    sharpness: 0.7 * temperature,
    fill(grid, target): void {
      const ramp = grid.volume ** (1 / dimensions);
      forEachVelocity(grid, (velocity, point) => {
        target[point] = Math.max(0, Math.min(1, 0.5 + (radius - Math.sqrt(dot(velocity, velocity))) / ramp));
      });
      matchMoments(
        grid,
        target,
        radius,
        [0, 2, 4].map((power) => (density * dimensions) / (dimensions + power)),
      );
    },
    createSampler: () => (random, velocity) =>
      random.direction(radius * random.uniform() ** (1 / dimensions), velocity),
  };
}
