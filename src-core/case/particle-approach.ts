/** Monte Carlo. */
import { sum } from '../base/arrays';
import { InputError } from '../base/errors';
import { significant } from '../base/rounding';
import { speciesColumns } from '../diagnostics/species-fields';
import { mergeStates, type FluidState } from '../phase-space/maxwellian';
import { meanFrequency, unitRate, type Gas } from '../physics/gases/gas';
import { isPowerLaw, lawOf } from '../physics/gases/kernel';
import { largestMeanShape } from '../physics/gases/kernel-means';
import { encountersIn, massesOf } from '../physics/gases/mixture';
import { isHomogeneous, type ParticleProblem } from '../physics/problem';
import { MarchingSolver } from '../solvers/marching/marching-solver';
import { Schedule, type Timing } from '../solvers/marching/schedule';
import { cohortsOf, energyScatter } from '../solvers/particles/cohorts';
import { ParticleSimulation } from '../solvers/particles/particle-simulation';
import { adviseOn, outlookOf } from './advice';
import { TEXT_BYTES, type Approach, type Demand } from './approach';
import type { MarchingCase } from './resolved';

/** Hard spheres accept about a quarter of the pairs that they try. The fastest pair has about nine thermal speeds. */
function trialFrequency(gas: Gas, state: FluidState): number {
  if (isPowerLaw(gas)) return meanFrequency(gas, state) * 4 ** gas.exponent;
  const [dimensions, fastest] = [state.velocity.length, 9 * Math.sqrt(state.temperature)];
  return (
    state.density *
    unitRate(gas, dimensions) *
    largestMeanShape(lawOf(gas), dimensions, fastest / 4096, fastest)
  );
}

/** For each particle. A trace has more than its share of them, and those are tried at the rate of the gas around. */
function mixtureTrialFrequency(problem: ParticleProblem): number {
  const { gas, initial, collisions } = problem;
  const cohorts = cohortsOf(problem);
  const rates = encountersIn(gas, mergeStates(initial.typicalStates)).map((row, own) =>
    row.map((pair) => cohorts[own].particles * trialFrequency(pair.gas, pair.state)),
  );
  return (
    sum(rates.flatMap((row, own) => row.map((rate, other) => Math.max(rate, rates[other][own])))) /
    collisions.particles
  );
}

/** The bias that unequal weights may cause, as a share of the energy. */
const MOST_ENERGY_SCATTER = 3e-3;

function checkWeights(problem: ParticleProblem): void {
  const excess = energyScatter(cohortsOf(problem)) / MOST_ENERGY_SCATTER;
  if (excess > 1)
    throw new InputError(
      'method.particles',
      `is too few, since a rare species has much of the energy. Raise it to ${significant(1.2 * excess * problem.collisions.particles, 2)}, or set method.type to "fast".`,
    );
}

function demandOf(problem: ParticleProblem, time: Timing): Demand {
  const { gas, initial, collisions, velocities } = problem;
  const { steps, intervals } = new Schedule(time);
  const { particles, share } = collisions;
  const runs = share[1] - share[0];
  const frequency = gas.mixture
    ? mixtureTrialFrequency(problem)
    : trialFrequency(gas, mergeStates(initial.typicalStates));
  const [pairs, fBytes] = [(frequency * time.end) / 2, 8 * velocities.count * massesOf(gas).length];
  // A mixture's momentum and energy are restored after each step.
  const restoring = gas.mixture ? 5e-9 * steps : 0;
  const sharedBytes = runs * (8 * velocities.dimensions * particles + (gas.mixture ? 768 : 512));
  return {
    steps,
    seconds: runs * (particles * (7e-8 * pairs + 1e-7 * intervals + restoring + 2e-7) + 1e-7 * steps),
    parts: Math.min(runs, (particles * runs) / 2e4),
    tableBytes: 0,
    sharedBytes,
    threadBytes: fBytes + 1e4,
    heapBytes: 20 * particles + (gas.mixture ? 2400 : 1200) * runs,
    resultBytes: sharedBytes,
    diskBytes:
      sharedBytes + fBytes + (50 + 2 * speciesColumns(problem).length) * TEXT_BYTES * (intervals + 1),
  };
}

export function particleApproach(resolved: MarchingCase, problem: ParticleProblem): Approach {
  const { time } = resolved;
  const { runs, particles, seed, share } = problem.collisions;
  return {
    demand: () => demandOf(problem, time),
    memoryRemedy: { key: 'method.particles', text: 'Lower it, or method.runs.' },
    deviceBatch: () => 0,
    independentRuns: share[1] - share[0],
    forecast() {
      if (time.steady !== undefined)
        throw new InputError('time.steady', 'cannot be told from the noise of Monte Carlo. Remove it.');
      if (!isHomogeneous(problem))
        throw new InputError(
          'method.type',
          'Monte Carlo solves only the homogeneous equation. Choose another method, or remove space.',
        );
      if (problem.gas.mixture) checkWeights(problem);
      return { warnings: [], advice: adviseOn(outlookOf(resolved, problem)) };
    },
    describe: () => `Monte Carlo, ${runs} runs of ${particles} particles, seed ${seed}`,
    refinements() {
      throw new InputError(
        'method.type',
        'Monte Carlo has no grid to refine. Its standard errors give its accuracy; raise method.runs to shrink them.',
      );
    },
    createSolver: ({ arena }) =>
      MarchingSolver.forEach(
        [{ simulation: new ParticleSimulation(problem, arena), schedule: new Schedule(time) }],
        arena,
      )[0],
  };
}
