/** The totals that no boundary sets, and that the first guess therefore fixes. */
import { range, sum } from '../../base/arrays';
import type { Quadrature } from '../../base/quadrature';
import type { FluidState } from '../../phase-space/maxwellian';
import { isImpermeable, isMirror } from '../../physics/boundaries/boundary';
import { speciesOf } from '../../physics/gases/mixture';
import type { Problem } from '../../physics/problem';

/** A moment, by its place among mass, the momenta and energy, summed over some species. */
export interface FixedTotal {
  moment: number;
  species: number[];
}

/** A front may slide only as a whole. Its species must be free to settle against each other. */
export function fixedTotals(problem: Problem): FixedTotal[] {
  const { gas, boundaries, velocities } = problem;
  const species = speciesOf(gas);
  if (holdsFront(problem)) return [{ moment: 0, species }];
  const masses = boundaries.every(isImpermeable) ? species.map((own) => ({ moment: 0, species: [own] })) : [];
  const others =
    boundaries.length > 0 && boundaries.every(isMirror) ? range(velocities.dimensions + 2).slice(2) : [];
  return [...masses, ...others.map((moment) => ({ moment, species }))];
}

/** Whether the flow is a front between two open ends, which only its mass holds in place. */
export const holdsFront = ({ initial, boundaries, domain }: Problem): boolean =>
  initial.front !== undefined &&
  !domain &&
  boundaries.every(
    ({ state, isWall }, side) => !isWall && state && isSameState(state, initial.front?.states[side]),
  );

const valuesOf = ({ density, temperature, velocity, composition = [] }: FluidState): number[] => [
  density,
  temperature,
  ...velocity,
  ...composition,
];

const isSameState = (state: FluidState, other?: FluidState): boolean =>
  other !== undefined &&
  valuesOf(state).every((value, index) => Math.abs(value - valuesOf(other)[index]) <= 1e-3 * Math.abs(value));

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
