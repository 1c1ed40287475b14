/** The totals that no boundary sets, and that the first guess therefore fixes. */
import { range, sum } from '../../base/arrays';
import type { Quadrature } from '../../base/quadrature';
import type { FluidState } from '../../phase-space/maxwellian';
import { isImpermeable, isMirror } from '../../physics/boundaries/boundary';
import type { Problem } from '../../physics/problem';

/** Their places among mass, the momenta and energy. */
export function fixedMoments(problem: Problem): number[] {
  const { boundaries, velocities } = problem;
  if (boundaries.length > 0 && boundaries.every(isMirror))
    return range(velocities.dimensions + 2).filter((moment) => moment !== 1);
  return holdsFront(problem) || boundaries.every(isImpermeable) ? [0] : [];
}

/** Whether the flow is a front between two open ends, which only its mass holds in place. */
export const holdsFront = ({ initial, boundaries, domain }: Problem): boolean =>
  initial.front !== undefined &&
  !domain &&
  boundaries.every(
    ({ state, isWall }, side) => !isWall && state && isSameState(state, initial.front?.states[side]),
  );

const isSameState = (state: FluidState, other?: FluidState): boolean =>
  [state.density, state.temperature, ...state.velocity].every(
    (value, index) =>
      Math.abs(value - ([other?.density, other?.temperature, ...(other?.velocity ?? [])][index] ?? NaN)) <=
      1e-3 * Math.abs(value),
  );

/** The integrals of mass, momenta and energy over x. The energy includes the potential of the force. */
export function totalsOf(
  densities: readonly ArrayLike<number>[],
  { nodes, weights }: Quadrature,
  acceleration: number,
): number[] {
  const { length } = densities[0];
  return range(length).map((moment) =>
    sum(
      densities.map(
        (at, node) =>
          weights[node] * (at[moment] - (moment === length - 1 ? acceleration * nodes[node] * at[0] : 0)),
      ),
    ),
  );
}
