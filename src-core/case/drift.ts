import type { FluidState } from '../phase-space/maxwellian';
import { isMirror, type Boundary } from '../physics/boundaries/boundary';
import type { Gas } from '../physics/gases/gas';
import { transportCoefficients } from '../physics/gases/transport-coefficients';
import { meshOf } from './resolved';
import type { Case } from './schema';

/** About the fastest flow that a body force drives within a time, so that the box can be chosen for it. */
export function drivenState(
  gas: Gas,
  state: FluidState,
  { space }: Pick<Case, 'space'>,
  boundaries: readonly Boundary[],
  duration: number,
): FluidState[] {
  const { force } = space ?? {};
  if (!force?.some(Boolean)) return [];
  const [length] = meshOf({ space }).lengths;
  const friction = Math.max(
    0,
    ...boundaries.map(({ diffuse, specular }) => (diffuse > 0 ? diffuse : 1 - specular)),
  );
  const gap = boundaries.some(isMirror) ? 2 * length : length;
  const { viscosity } = transportCoefficients(gas, force.length, state.temperature, state.composition);
  // Poiseuille's profile, and the slip that carries the same stress.
  const dragTime =
    (state.density * gap ** 2) / (8 * viscosity) + (2 * gap) / (friction * Math.sqrt(state.temperature));
  const fallTime = boundaries.length > 0 ? Math.sqrt(length / Math.abs(force[0])) : Infinity;
  const velocity = force.map(
    (part, axis) => state.velocity[axis] + part * Math.min(duration, axis === 0 ? fallTime : dragTime),
  );
  return [{ ...state, velocity }];
}
