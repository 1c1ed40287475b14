import { localTransport } from '../gases/transport-coefficients';
import type { GridCollisions } from './collisions';
import type { CollisionContext } from './model';

/** p/μ and Pr · p/μ, with the gas's own Prandtl number unless a model has another. */
export function fluxFrequenciesOf(
  { gas, velocities }: CollisionContext,
  modelPrandtl?: (temperature: number) => number,
): GridCollisions['fluxFrequencies'] {
  const { stressFrequency, prandtl } = localTransport(gas, velocities.dimensions);
  return (density, temperature) => {
    const stress = stressFrequency(density, temperature);
    return { stress, heat: stress * (modelPrandtl ?? prandtl)(temperature) };
  };
}
