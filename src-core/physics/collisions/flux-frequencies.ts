import { once } from '../../base/memo';
import { transportCoefficients } from '../gases/transport-coefficients';
import type { GridCollisions } from './collisions';
import type { CollisionContext } from './model';

/** p/μ and Pr · p/μ, with the gas's own Prandtl number unless a model has another. */
export function fluxFrequenciesOf(
  { gas, velocities }: CollisionContext,
  modelPrandtl?: number,
): GridCollisions['fluxFrequencies'] {
  const coefficients = once(() => transportCoefficients(gas, velocities.dimensions, 1));
  return (density, temperature) => {
    const { viscosity, prandtl } = coefficients();
    const stress = (density * temperature ** (gas.exponent / 2)) / viscosity;
    return { stress, heat: stress * (modelPrandtl ?? prandtl) };
  };
}
