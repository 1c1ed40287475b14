import { distance } from '../base/arrays';
import { Maxwellian, mergeStates, type FluidState } from '../phase-space/maxwellian';
import { asThreeAxes, type VelocityGrid } from '../phase-space/velocity-grid';
import { massesOf, speciesStates } from '../physics/gases/mixture';
import type { Integral } from '../runtime/engines/integrands';
import { ENTROPY_COLUMNS } from './columns';
import type { Diagnostic } from './diagnostic';
import { stateIn } from './species-fields';

/** Less of a species than this adds nothing, and its logarithm might underflow. */
const LEAST_SHARE = 1e-100;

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
  create(problem, { engine }) {
    const { velocities, gas, referenceMass } = problem;
    const integral = engine.createIntegral('entropies', velocities.points);
    const equilibrium = new Maxwellian(velocities);
    // These turn a density of mass into one of molecules, times the reference mass.
    const weights = gas.mixture ? massesOf(gas).map((mass) => referenceMass / mass) : [1];
    /** Visits each species that is there, with its part of the Maxwellian of a state. */
    const forEachSpecies = (state: FluidState, visit: (own: Maxwellian, species: number) => void): void =>
      speciesStates(gas, state).forEach((own, species) => {
        if (own.density > LEAST_SHARE * state.density) visit(equilibrium.set(own), species);
      });
    return {
      measureCell(cell) {
        const values = { H: 0, H_local: 0, H_global: 0 };
        const add = (own: Maxwellian, species: number): void => {
          const [weight, { H, H_local }] = [
            weights[species],
            entropies(integral, velocities, cell.species[species].f, own),
          ];
          values.H += weight * (H + own.density * Math.log(weight));
          values.H_local += weight * H_local;
          // H_global is the mean of this, less the entropy of the global Maxwellian.
          values.H_global += weight * (H_local + maxwellianEntropy(own));
        };
        if (gas.mixture) forEachSpecies(cell.state, add);
        else add(cell.maxwellian, 0);
        return values;
      },
      summarise(cells, means) {
        if (cells.length === 1) return { H_global: means.H_local };
        const states = cells.map((cell) => ({
          ...stateIn(problem, cell),
          density: cell.mass / cells.length,
        }));
        let relative = means.H_global;
        forEachSpecies(
          mergeStates(states),
          (own, species) => (relative -= weights[species] * maxwellianEntropy(own)),
        );
        return { H_global: Math.max(means.H_local, relative) };
      },
    };
  },
};
