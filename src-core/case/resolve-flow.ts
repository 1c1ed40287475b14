import type { Gas } from '../physics/gases/gas';
import { COLLISIONS, DEFAULT_COLLISIONS } from './models';
import { gridOf, type ResolvedFlow } from './resolved';
import { DEFAULTS, type Case } from './schema';

/** A case's problem with given settings, and the defaults of its collision model. */
export function resolveFlow(
  checked: Case,
  gas: Gas,
  velocity: ResolvedFlow['velocity'],
  stiff: boolean,
): ResolvedFlow {
  const { name = '', units, initial, space, probes, method = {} } = checked;
  const model = COLLISIONS.get(method.type ?? DEFAULT_COLLISIONS.type);
  return {
    name,
    ...(units && { units }),
    velocity,
    initial,
    ...(space && { space: { ...space, length: space.length ?? 1, cells: space.cells ?? DEFAULTS.cells } }),
    ...(probes && { probes }),
    gas,
    method: {
      type: model.type,
      ...model.defaults(method, {
        gas,
        velocities: gridOf({ velocity }),
        stiff,
        hasSpace: space !== undefined,
      }),
      ...(method.symmetry !== undefined && { symmetry: method.symmetry }),
    },
  };
}
