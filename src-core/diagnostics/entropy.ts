import { distance } from '../base/arrays';
import { Maxwellian, mergeStates, type FluidState } from '../phase-space/maxwellian';
import { asThreeAxes, type VelocityGrid } from '../phase-space/velocity-grid';
import type { Integral } from '../runtime/engines/integrands';
import { ENTROPY_COLUMNS, vectorColumns } from './columns';
import type { Diagnostic } from './diagnostic';

/** ∫ f log f, and the entropy relative to M. */
function entropies(
  integral: Integral,
  grid: VelocityGrid,
  f: Float64Array,
  { centre, variance, logScale }: Maxwellian,
): { H: number; H_local: number } {
  const exponents = grid.axes.map((axis, index) =>
    axis.map((speed) => (index === 0 ? logScale : 0) - (speed - centre[index]) ** 2 / (2 * variance)),
  );
  const factors = exponents.map((axis) => axis.map(Math.exp));
  const [absolute, relative] = integral(f, [asThreeAxes(exponents, 0), asThreeAxes(factors, 1)]);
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
  quantities: [{ pattern: /^H_(local|global)$/, label: 'H_{$1}', unit: 'kg/m³' }],
  secondsPerPoint: 1e-9,
  columns: () => ENTROPY_COLUMNS,
  create({ velocities }, { engine }) {
    const integral = engine.createIntegral('entropies', velocities.points);
    const global = new Maxwellian(velocities);
    return {
      measureCell(f, maxwellian) {
        const entropy = entropies(integral, velocities, f, maxwellian);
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
