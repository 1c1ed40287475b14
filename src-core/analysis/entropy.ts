import { distance } from '../numerics/arrays';
import { asThreeAxes, type VelocityGrid } from '../velocity/grid';
import type { Maxwellian } from '../velocity/maxwellian';

/**
 * ∫ f log f, and the entropy relative to M summed as f log(f/M) − f + M, whose terms are never negative.
 * f dips below zero in its tails; there it counts as zero inside the logarithms.
 */
export function entropies(
  grid: VelocityGrid,
  f: Float64Array,
  maxwellian: Maxwellian,
): { H: number; H_local: number } {
  const exponents = grid.axes.map((axis, index) =>
    axis.map((speed) => -((speed - maxwellian.centre[index]) ** 2) / (2 * maxwellian.width)),
  );
  const [outer, middle, inner] = asThreeAxes(exponents, 0);
  const innerHeights = inner.map(Math.exp);
  let [absolute, relative, point] = [0, 0, 0];
  for (const first of outer) {
    for (const second of middle) {
      const rowLog = maxwellian.logScale + first + second;
      const rowHeight = Math.exp(rowLog);
      for (let column = 0; column < inner.length; column++) {
        const value = f[point++];
        let term = rowHeight * innerHeights[column] - value;
        if (value > 0) {
          const logarithm = Math.log(value);
          absolute += value * logarithm;
          term += value * (logarithm - rowLog - inner[column]);
        }
        relative += term;
      }
    }
  }
  return { H: absolute * grid.volume, H_local: Math.max(0, relative * grid.volume) };
}

/** ∫ M log M over the grid. */
export function maxwellianEntropy({
  density,
  velocity,
  temperature,
  centre,
  width,
  logScale,
}: Maxwellian): number {
  return (
    density * (logScale - (velocity.length * temperature + distance(velocity, centre) ** 2) / (2 * width))
  );
}
