/** Which species a flow has, and about how much of each. One may be absent at the start, and flow in. */
import { mergeStates, type FluidState } from '../phase-space/maxwellian';
import { throughout, type Boundary } from './boundaries/boundary';
import type { Gas } from './gases/gas';
import { meanMassOf } from './gases/mixture';
import type { InitialCondition } from './initial/initial-condition';

/** The shares of the mass, in the gas at the start together with all that flows in. */
export function overallComposition({
  initial,
  boundaries,
}: {
  initial: InitialCondition;
  boundaries: readonly Boundary[];
}): readonly number[] {
  if (!initial.species) return [1];
  const inflows = throughout(boundaries).flatMap(({ isWall, state }) => (state && !isWall ? state : []));
  return mergeStates([...initial.typicalStates, ...inflows]).composition ?? [1];
}

/** A wall sends back the species that reach it, so its Maxwellian is given their composition. */
export function asMetBy(
  gas: Pick<Gas, 'mixture'>,
  { composition }: Pick<FluidState, 'composition'>,
  boundary: Boundary,
): Boundary {
  const { isWall, state } = boundary;
  return isWall && state && composition
    ? { ...boundary, state: recomposed(gas, state, composition) }
    : boundary;
}

/** A state with as many molecules, and as hot, but of another composition. */
export function recomposed(
  gas: Pick<Gas, 'mixture'>,
  state: FluidState,
  composition: readonly number[],
): FluidState {
  if (!gas.mixture) return state;
  const ratio = meanMassOf(gas, { composition }) / meanMassOf(gas, state);
  return { ...state, density: state.density * ratio, temperature: state.temperature / ratio, composition };
}
