import { boundariesOf } from '../case/assembly';
import type { ResolvedCase } from '../case/resolved';

/** The field that says most of a flow. */
export function leadingField(resolved: ResolvedCase): string {
  const { force, gradient } = resolved.space ?? {};
  const states = boundariesOf(resolved).flatMap(({ diffuse, state }) => (diffuse > 0 && state ? state : []));
  if (gradient || force?.[1] || states.some(({ velocity }) => velocity[1])) return 'velocity_y';
  return states.some(({ temperature }) => temperature !== states[0].temperature) ? 'temperature' : 'density';
}
