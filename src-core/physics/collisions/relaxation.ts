/** Models of the form Q = ν (f⁺ − f), with ν in proportion to p/μ for the viscosity μ of the gas. */
import { InvariantProjection } from '../../phase-space/invariants';
import { Maxwellian, type FluidState } from '../../phase-space/maxwellian';
import { CentralMoments } from '../../phase-space/moments';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { Engine } from '../../runtime/engines/engine';
import { localTransport } from '../gases/transport-coefficients';
import { NO_WORK, type GridCollisions } from './collisions';
import { fluxFrequenciesOf } from './flux-frequencies';
import type { CollisionContext } from './model';

/** Turns the Maxwellian of f, which `target` holds, into f⁺. */
export type Reshape = (target: Float64Array, state: FluidState, moments: CentralMoments) => void;

/** A number, or a function of the temperature. */
type Coefficient = number | ((temperature: number) => number);

const asFunction = (value: Coefficient): ((temperature: number) => number) =>
  typeof value === 'number' ? (): number => value : value;

export interface Relaxation {
  /** ν over p/μ. */
  frequencyRatio: Coefficient;
  /** The fastest rate at which any moment relaxes, over ν. */
  fastestRatio: number;
  /** Its Prandtl number, if its viscosity is that of the gas. */
  prandtl?: Coefficient;
  /** The cost of an evaluation, for each velocity. */
  secondsPerPoint: number;
  /** Left out where f⁺ is the Maxwellian itself. */
  createReshape?(grid: VelocityGrid): Reshape;
}

/** The gas's own Prandtl number. It varies with the temperature unless the kernel is a power law. */
export const prandtlOf = ({ gas, velocities }: CollisionContext): ((temperature: number) => number) =>
  localTransport(gas, velocities.dimensions).prandtl;

export function relaxationCollisions(
  { gas, velocities }: CollisionContext,
  { frequencyRatio, fastestRatio, prandtl, secondsPerPoint, createReshape }: Relaxation,
): GridCollisions {
  const [{ stressFrequency }, ratioAt] = [
    localTransport(gas, velocities.dimensions),
    asFunction(frequencyRatio),
  ];
  const frequencyOf = (density: number, temperature: number): number =>
    ratioAt(temperature) * stressFrequency(density, temperature);
  /** The function that it gives writes Q, and returns ν. */
  const relaxationOn = (
    grid: VelocityGrid,
    engine: Engine,
  ): ((f: Float64Array, maxwellian: Maxwellian, rate: Float64Array) => number) => {
    const [reshape, moments, projection] = [
      createReshape?.(grid),
      new CentralMoments(grid),
      new InvariantProjection(grid),
    ];
    return (f, maxwellian, rate) => {
      maxwellian.fill(rate);
      reshape?.(rate, maxwellian, moments.measure(f, maxwellian));
      const frequency = frequencyOf(maxwellian.density, maxwellian.temperature);
      engine.combine(rate, frequency, rate, -frequency, f, 0, f);
      projection.remove(rate, maxwellian);
      return frequency;
    };
  };
  return {
    kind: 'grid',
    isBoltzmann: false,
    fastestFrequency: (density, temperature) => frequencyOf(density, temperature) * fastestRatio,
    fluxFrequencies:
      prandtl === undefined ? undefined : fluxFrequenciesOf({ gas, velocities }, asFunction(prandtl)),
    workload: () => ({ ...NO_WORK, seconds: secondsPerPoint * velocities.count }),
    createOperator({ grid, engine, share }) {
      const [relax, maxwellian] = [relaxationOn(grid, engine), new Maxwellian(grid)];
      return (sources, targets): void => {
        // One cell is too little work to share.
        if (share.rank > 0) return void targets[0].fill(0);
        for (let cell = 0; cell < sources.length; cell++)
          relax(sources[cell], maxwellian.fit(sources[cell]), targets[cell]);
      };
    },
    createNodeOperator({ nodes, engine }) {
      const relax = relaxationOn(nodes, engine);
      return (f, maxwellian, rate, frequency) =>
        void frequency.fill(fastestRatio * relax(f, maxwellian, rate));
    },
  };
}
