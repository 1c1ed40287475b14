import { boundariesOf, scalesOf } from '../case/assembly';
import { domainOf, extremeBoundaries } from '../case/domain';
import { givenFractions } from '../case/mixture';
import { hasSurfaces, type ResolvedCase } from '../case/resolved';
import { isImpermeable, throughout } from '../physics/boundaries/boundary';

/** A closed device in which nothing pushes the gas is driven by heat. */
function leadingInDevice(resolved: ResolvedCase): string {
  const { force = [], gradient } = resolved.space ?? {};
  if (gradient) return 'velocity_z';
  const boundaries = extremeBoundaries(domainOf(resolved, scalesOf(resolved)));
  const isStill = boundaries.every((each) => isImpermeable(each) && !each.state?.velocity.some(Boolean));
  return isStill && !force.some(Boolean) ? 'temperature' : 'speed';
}

/** The field that says most of a flow. */
export function leadingField(resolved: ResolvedCase): string {
  if (hasSurfaces(resolved)) return leadingInDevice(resolved);
  const { force, gradient } = resolved.space ?? {};
  const states = throughout(boundariesOf(resolved)).flatMap(({ diffuse, state }) =>
    diffuse > 0 && state ? state : [],
  );
  if (gradient || force?.[1] || states.some(({ velocity }) => velocity[1])) return 'velocity_y';
  const compositions = givenFractions([resolved.initial, resolved.space]).map(String);
  if (new Set(compositions).size > 1 && resolved.space) return 'fraction_1';
  return states.some(({ temperature }) => temperature !== states[0].temperature) ? 'temperature' : 'density';
}
