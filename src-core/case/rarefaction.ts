/** A case may set how rarefied its gas is by the mean free path, or by δ, in place of `gas.knudsen`. */
import type { Fault } from '../base/errors';
import type { FluidState } from '../phase-space/maxwellian';
import { meanFreePath, type Gas } from '../physics/gases/gas';
import { rarefactionOf, transportCoefficients } from '../physics/gases/transport-coefficients';
import { meshOf } from './resolved';
import type { Case } from './schema';

/** A case gives at most one of these. */
export const RAREFACTION_KEYS = ['knudsen', 'meanFreePath', 'rarefaction'] as const;

export function rarefactionConflicts({ gas = {}, units, space }: Case): Fault[] {
  const given = RAREFACTION_KEYS.filter((key) => gas[key] !== undefined);
  const key = `gas.${given.at(-1)}`;
  if (given.length > 1)
    return [{ key, message: `cannot be given with gas.${given[0]}. Remove one of them.` }];
  if (given.length === 0 || given[0] === 'knudsen') return [];
  if (units === 'si')
    return [
      { key, message: 'is for scaled units. In SI it follows from the pressure: set that, and remove this.' },
    ];
  if (gas.constant === 0)
    return [
      {
        key,
        message: 'cannot be given with gas.constant = 0, which turns collisions off. Remove one of them.',
      },
    ];
  return given[0] === 'rarefaction' && space?.length === undefined
    ? [{ key, message: 'needs a length. Add space.length, or give gas.meanFreePath instead.' }]
    : [];
}

/** λ is in proportion to `knudsen`, and δ to its inverse. `plain` has a `knudsen` of 1. */
export function withRarefaction(plain: Gas, checked: Case, referenceState: () => FluidState): Gas {
  const { meanFreePath: path, rarefaction } = checked.gas ?? {};
  // This refuses a typed kernel that is zero at the speeds of this gas.
  if (plain.kernel !== undefined && !plain.mixture)
    transportCoefficients(plain, checked.velocity.dimensions, referenceState().temperature);
  if (path !== undefined) return { ...plain, knudsen: path / meanFreePath(plain, referenceState()) };
  if (rarefaction === undefined) return plain;
  return {
    ...plain,
    knudsen: rarefactionOf(plain, referenceState(), meshOf(checked).lengths[0]) / rarefaction,
  };
}
