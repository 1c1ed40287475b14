import type { Boundary, Case } from '../case/schema';
import { fluidStateOf, gasConstantOf } from '../case/units';
import { formatNumber } from '../formats/numbers';
import { InputError } from '../problems';
import { shockStates } from '../velocity/initial/shock';
import type { FluidState } from '../velocity/maxwellian';

export const SIDES = ['left', 'right'] as const;
export type Side = (typeof SIDES)[number];

/** An end of the space. It sends in its Maxwellian: as it is, or at a wall with the density that lets no mass through. */
export interface End {
  side: Side;
  state: FluidState;
  /** Only a wall has one: the share of the particles that leave it thermalised, and not mirrored. */
  accommodation?: number;
}

type Bounded = Pick<Case, 'units' | 'gas' | 'velocity' | 'initial' | 'space'>;

/** Both ends, or none if the space is periodic. A shock brings its own. */
export function endsOf(bounded: Bounded): End[] {
  const { initial, space, velocity } = bounded;
  const scales = { dimensions: velocity.dimensions, gasConstant: gasConstantOf(bounded) };
  const endOf = (side: Side, boundary: Boundary): End =>
    boundary.type === 'inflow'
      ? { side, state: fluidStateOf(boundary, scales) }
      : {
          side,
          state: fluidStateOf({ ...boundary, density: 1 }, scales),
          accommodation: boundary.accommodation ?? 1,
        };
  if (space?.left && space.right) return [endOf('left', space.left), endOf('right', space.right)];
  return space && initial.type === 'shock'
    ? shockStates(initial, scales).map((state, index) => ({ side: SIDES[index], state }))
    : [];
}

export const isPeriodic = (bounded: Bounded): boolean =>
  bounded.space !== undefined && endsOf(bounded).length === 0;

/** This many thermal speeds from its middle, a Maxwellian has lost 0.5% of its energy flux. */
const TAIL = 3.6;

export function checkEndsFit(bounded: Bounded, halfWidths: readonly number[]): void {
  for (const { side, state } of bounded.space?.left ? endsOf(bounded) : []) {
    const spread = Math.sqrt(state.temperature);
    const axis = state.velocity.findIndex(
      (speed, index) => Math.abs(speed) + TAIL * spread > halfWidths[index],
    );
    if (axis < 0) continue;
    const [key, fault] =
      TAIL * spread > halfWidths[axis] ? ['temperature', 'hotter'] : ['velocity', 'faster'];
    const needed = formatNumber(Math.abs(state.velocity[axis]) + 6 * spread, 2);
    throw new InputError(
      `space.${side}.${key}`,
      `is ${fault} than the box of velocities can hold. Raise velocity.halfWidth to about ${needed}, or leave it out.`,
    );
  }
}
