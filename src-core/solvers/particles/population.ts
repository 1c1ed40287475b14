/** The particles of one Monte Carlo run, whatever the gas. */
import { mergeStates } from '../../phase-space/maxwellian';
import { placeOf } from '../../phase-space/mesh';
import type { Measurements } from '../../phase-space/moments';
import type { Sampler } from '../../physics/initial/initial-condition';
import { samplerOf } from '../../physics/initial/tabulated';
import type { ParticleProblem } from '../../physics/problem';
import { HistogramEntropy } from './histogram-entropy';
import { ParticleGas, RUN_HEADER } from './particle-gas';
import { particleMoments } from './particle-moments';
import { particleColumns } from './statistics';

export interface ParticleRun {
  /** Those of each species. */
  velocities: Float64Array[];
  initialise(seed: number, run: number, samplers: readonly (Sampler | undefined)[]): void;
  advance(time: number): void;
  measure(): Measurements;
}

export interface Population {
  /** How many numbers hold all the state of a run. */
  length: number;
  names: string[];
  /** `amount` is the integral of the f that users get. */
  species: { amount: number; particles: number }[];
  /** A species without particles has none. */
  createSamplers(): (Sampler | undefined)[];
  createRun(storage: Float64Array): ParticleRun;
}

export function singlePopulation({
  gas,
  collisions,
  initial,
  mesh,
  velocities,
}: ParticleProblem): Population {
  const [{ particles, runs }, { dimensions }] = [collisions, velocities];
  const { density } = mergeStates(initial.typicalStates);
  const entropy = new HistogramEntropy(particles, dimensions);
  // The scheme is of first order, and costs by the pair and not by the step. Short steps are thus free, and
  // keep its bias under the statistical error, down to one pair a step.
  const collisionsPerStep = Math.max(1 / Math.sqrt(particles * runs), 2 / particles);
  return {
    length: RUN_HEADER + dimensions * particles,
    names: particleColumns(dimensions),
    species: [{ amount: density, particles }],
    createSamplers: () => [samplerOf(initial, velocities, placeOf(mesh, 0))],
    createRun(storage) {
      const own = new ParticleGas(storage, dimensions, gas, density);
      return {
        velocities: [own.velocities],
        initialise: (seed, run, [sampler]) => sampler && own.initialise(seed, run, sampler),
        advance: (time) => own.advance(time, collisionsPerStep),
        measure() {
          const { values, state } = particleMoments(own.velocities, dimensions, density);
          const { H, H_local } = entropy.measure(own.velocities, state);
          return { ...values, H, H_local, H_global: H_local };
        },
      };
    },
  };
}
