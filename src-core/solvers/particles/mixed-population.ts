/** The particles of a mixture, and what is measured of them. */
import { repeat, sum } from '../../base/arrays';
import { speciesColumns, speciesMeasurements } from '../../diagnostics/species-fields';
import type { FluidState } from '../../phase-space/maxwellian';
import { placeOf } from '../../phase-space/mesh';
import type { Measurements } from '../../phase-space/moments';
import { createGrid, type VelocityGrid } from '../../phase-space/velocity-grid';
import { startsOf } from '../../physics/initial/by-species';
import type { InitialCondition } from '../../physics/initial/initial-condition';
import { samplerOf } from '../../physics/initial/tabulated';
import type { ParticleProblem } from '../../physics/problem';
import { cohortsOf } from './cohorts';
import { HistogramEntropy } from './histogram-entropy';
import { effectiveCount, mixtureMoments } from './mixture-moments';
import { channelsOf, MIXTURE_HEADER, ParticleMixture } from './particle-mixture';
import { particleMoments } from './particle-moments';
import type { Population } from './population';
import { particleColumns } from './statistics';

const NO_GAS: FluidState = { density: 0, velocity: [0, 0, 0], temperature: 0 };

/** A box for one species. That of the case may cut the tails of a light trace, or be coarse for a heavy gas. */
function gridAround({ typicalStates, extremeStates = [] }: InitialCondition): VelocityGrid {
  const reaches = [...typicalStates, ...extremeStates].map(
    ({ velocity, temperature }) => Math.max(...velocity.map(Math.abs)) + 7 * Math.sqrt(temperature),
  );
  return createGrid(repeat(32, 3), repeat(Math.max(...reaches), 3));
}

export function mixedPopulation(problem: ParticleProblem): Population {
  const { gas, collisions, initial, mesh, referenceMass } = problem;
  const cohorts = cohortsOf(problem);
  const [channels, count] = [channelsOf(gas, cohorts), effectiveCount(cohorts)];
  const present = cohorts.flatMap((cohort, species) =>
    cohort.start ? [{ ...cohort, species, entropy: new HistogramEntropy(cohort.particles, 3) }] : [],
  );

  function measure(velocities: readonly Float64Array[]): Measurements {
    const samples = present.map((cohort) => ({
      ...cohort,
      ...particleMoments(velocities[cohort.species], 3, cohort.mass * cohort.amount),
    }));
    const { values, state: whole } = mixtureMoments(samples, count);
    const energy = (whole.density * whole.temperature) / sum(cohorts.map(({ amount }) => amount));
    const parts = cohorts.map(() => NO_GAS);
    let [H, relative] = [0, 0];
    for (const { species, mass, amount, state, entropy } of samples) {
      parts[species] = state;
      const density = amount * referenceMass;
      const own = entropy.measure(velocities[species], { ...state, density });
      H += own.H;
      // From its own Maxwellian to that of the gas. The terms in the energies cancel over the species.
      relative += own.H_local + 1.5 * density * Math.log(energy / (mass * state.temperature));
    }
    return {
      ...values,
      H,
      H_local: relative,
      H_global: relative,
      ...speciesMeasurements(problem, parts, whole),
    };
  }

  return {
    length: MIXTURE_HEADER + 3 * collisions.particles,
    names: [...particleColumns(3), ...speciesColumns(problem)],
    species: cohorts,
    createSamplers: () =>
      startsOf(initial).map(
        (own, species) => cohorts[species].start && samplerOf(own, gridAround(own), placeOf(mesh, 0)),
      ),
    createRun(storage) {
      const own = new ParticleMixture(storage, cohorts, channels);
      return {
        velocities: own.velocities,
        initialise: (seed, run, samplers) => own.initialise(seed, run, samplers),
        advance: (time) => own.advance(time),
        measure: () => measure(own.velocities),
      };
    },
  };
}
