/** Monte Carlo. */
import { InputError } from '../base/errors';
import { mergeStates, type FluidState } from '../phase-space/maxwellian';
import { meanFrequency, unitRate, type Gas } from '../physics/gases/gas';
import { isPowerLaw, lawOf } from '../physics/gases/kernel';
import { largestMeanShape } from '../physics/gases/kernel-means';
import { isHomogeneous, type ParticleProblem } from '../physics/problem';
import { MarchingSolver } from '../solvers/marching/marching-solver';
import { Schedule, type Timing } from '../solvers/marching/schedule';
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

function demandOf({ gas, initial, collisions, velocities }: ParticleProblem, time: Timing): Demand {
  const { steps, intervals } = new Schedule(time);
  const { particles, share } = collisions;
  const runs = share[1] - share[0];
  const pairs = (trialFrequency(gas, mergeStates(initial.typicalStates)) * time.end) / 2;
  const sharedBytes = runs * (8 * velocities.dimensions * particles + 512);
  return {
    steps,
    seconds: runs * (particles * (7e-8 * pairs + 1e-7 * intervals + 2e-7) + 1e-7 * steps),
    parts: Math.min(runs, (particles * runs) / 2e4),
    tableBytes: 0,
    sharedBytes,
    threadBytes: 8 * velocities.count + 1e4,
    heapBytes: 20 * particles + 600 * runs,
    resultBytes: sharedBytes,
    diskBytes: sharedBytes + 8 * velocities.count + 50 * TEXT_BYTES * (intervals + 1),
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
