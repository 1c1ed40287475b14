import { distance } from '../base/arrays';
import { Maxwellian, mergeStates, type FluidState } from '../phase-space/maxwellian';
import { asThreeAxes, type VelocityGrid } from '../phase-space/velocity-grid';
import { ENTROPY_COLUMNS, vectorColumns } from './columns';
import type { Diagnostic } from './diagnostic';

/**
 * ∫ f log f, and the entropy relative to M summed as f log(f/M) − f + M, whose terms are never negative.
 * f dips below zero in its tails; there it counts as zero inside the logarithms.
 */
function entropies(
  grid: VelocityGrid,
  f: Float64Array,
  maxwellian: Maxwellian,
): { H: number; H_local: number } {
  const exponents = grid.axes.map((axis, index) =>
    axis.map((speed) => -((speed - maxwellian.centre[index]) ** 2) / (2 * maxwellian.variance)),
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
function maxwellianEntropy({
  density,
  velocity,
  temperature,
  centre,
  variance,
  logScale,
}: Maxwellian): number {
  return (
    density * (logScale - (velocity.length * temperature + distance(velocity, centre) ** 2) / (2 * variance))
  );
}

export const entropyDiagnostic: Diagnostic = {
  type: 'entropy',
  label: 'Entropy',
  position: 2,
  quantities: [
    // H has an arbitrary offset, so its own size means nothing.
    { pattern: /^H$/, scale: (sizeOf) => sizeOf('mass') },
    { pattern: /^H_(local|global)$/, label: 'H_{$1}', unit: 'kg/m³' },
  ],
  secondsPerPoint: 2e-8,
  columns: () => ENTROPY_COLUMNS,
  create({ velocities }) {
    const global = new Maxwellian(velocities);
    return {
      measureCell(f, maxwellian) {
        const entropy = entropies(velocities, f, maxwellian);
        // H_global is the mean of this, less the entropy of the global Maxwellian.
        return { ...entropy, H_global: entropy.H_local + maxwellianEntropy(maxwellian) };
      },
      summarise(cells, means) {
        if (cells.length === 1) return { H_global: means.H_local };
        const states = cells.map((cell): FluidState => ({
          density: cell.mass / cells.length,
          velocity: vectorColumns('momentum', velocities.dimensions).map((name) => cell[name] / cell.mass),
          temperature: cell.temperature,
        }));
        return {
          H_global: Math.max(
            means.H_local,
            means.H_global - maxwellianEntropy(global.set(mergeStates(states))),
          ),
        };
      },
    };
  },
};
