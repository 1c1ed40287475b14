/** The Maxwellians for which the nodes of a flow are chosen. */
import { mergeStates, type FluidState } from '../phase-space/maxwellian';
import type { Boundary } from '../physics/boundaries/boundary';
import type { Gas } from '../physics/gases/gas';
import { massesOf, meanMassOf } from '../physics/gases/mixture';
import { startsOf } from '../physics/initial/by-species';
import type { InitialCondition } from '../physics/initial/initial-condition';
import { contentsOf } from './box';

/** Those that the boundaries send in, or else the initial one. A first guess does not count. */
export function drivingStates(initial: InitialCondition, boundaries: readonly Boundary[]): FluidState[] {
  const { entering } = contentsOf(initial, boundaries);
  return entering.length > 0 ? entering : [mergeStates(initial.typicalStates)];
}

/** In time, the gas at the start counts too, with its narrowest feature. */
export function startingStates(gas: Gas, initial: InitialCondition): FluidState[] {
  const { typicalStates, extremeStates = [] } = initial;
  const [mean, masses] = [mergeStates(typicalStates), massesOf(gas)];
  const coldest = Math.min(
    ...startsOf(initial).map(({ coldestTemperature }, species) => coldestTemperature * masses[species]),
  );
  return [
    mean,
    ...typicalStates.map((state) => ({ ...state, density: mean.density })),
    ...extremeStates,
    { ...mean, temperature: coldest / meanMassOf(gas, mean) },
  ];
}

export const hottestOf = (states: readonly FluidState[]): number =>
  Math.max(...states.map(({ temperature }) => temperature));
