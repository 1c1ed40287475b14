import { mapValues, sum } from '../../base/arrays';
import { speciesMeasurements } from '../../diagnostics/species-fields';
import { stateOfConserved, sumConserved } from '../../phase-space/conserved';
import { axisMoment, Marginals } from '../../phase-space/marginals';
import { Maxwellian, type FluidState } from '../../phase-space/maxwellian';
import { CentralMoments, fluidMeasurements, type Measurements } from '../../phase-space/moments';
import { AXIS_NAMES, type VelocityGrid } from '../../phase-space/velocity-grid';
import { speciesStates } from '../../physics/gases/mixture';
import type { Problem } from '../../physics/problem';

/** The sums of the values that some species have. */
export const summed = (parts: readonly Measurements[]): Measurements =>
  mapValues(parts[0], (_, name) => sum(parts.map((part) => part[name])));

/** Where a species is all but gone, its moments are ripples. No true one is so many times colder or hotter than the gas. */
const MOST_CONTRAST = 30;

/** Gives the columns of each species, in a gas of some state. Nothing for a single gas. */
export function createSpeciesMoments(
  problem: Problem,
  grids: readonly VelocityGrid[],
): (f: readonly Float64Array[], state: FluidState) => Measurements {
  if (!problem.gas.mixture) return () => ({});
  const marginals = grids.map((nodes) => new Marginals(nodes));
  return (f, state) => {
    const parts = speciesStates(problem.gas, state).map((settled, species) => {
      marginals[species].measure(f[species]);
      const own = stateOfConserved(sumConserved(marginals[species], grids[species], new Float64Array(5)));
      const contrast = Math.abs(Math.log(own.temperature / settled.temperature));
      return {
        ...(contrast < Math.log(MOST_CONTRAST) ? own : settled),
        density: Math.max(0, settled.density),
      };
    });
    return speciesMeasurements(problem, parts, state);
  };
}

/** Measures the state, the stress and the heat flux of a gas on uneven nodes, and each of its species. */
export function createNodeMoments(
  problem: Problem,
  grids: readonly VelocityGrid[],
): (f: readonly Float64Array[], state: FluidState) => Measurements {
  const [centrals, maxwellians] = [
    grids.map((nodes) => new CentralMoments(nodes)),
    grids.map((nodes) => new Maxwellian(nodes)),
  ];
  const speciesMoments = createSpeciesMoments(problem, grids);
  return (f, state) => {
    const fluxes = speciesStates(problem.gas, state).map((own, species) => {
      const [{ measurements }, nodes] = [centrals[species].measure(f[species], state), grids[species]];
      // On the nodes a moving Maxwellian has a slight heat flux of its own.
      maxwellians[species].set(own).factors.forEach((factor, axis) => {
        if (nodes.mirrored?.[axis]) return;
        const skew = axisMoment(factor, nodes.axes[axis], state.velocity[axis], 3);
        measurements[`heat_flux_${AXIS_NAMES[axis]}`] -= (own.density * skew) / 2;
      });
      return measurements;
    });
    return { ...fluidMeasurements(state), ...summed(fluxes), ...speciesMoments(f, state) };
  };
}
