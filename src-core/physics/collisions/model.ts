import type { z } from 'zod';
import { InputError, type Fault } from '../../base/errors';
import type { Circumstances, ValuesOf } from '../../base/schema/fields';
import type { Model } from '../../base/schema/model-table';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { Gas } from '../gases/gas';
import { hasOwnLaw } from '../gases/kernel';
import type { Collisions } from './collisions';
import { hasConstantWeight } from './operators/radial-profiles';

export interface CollisionContext {
  gas: Gas;
  velocities: VelocityGrid;
  /** Whether f is kept on uneven nodes, so that the grid serves the collisions alone. */
  isOnNodes?: boolean;
}

export interface DefaultsContext extends CollisionContext {
  /** Whether steps will be far longer than the collision time, which magnifies any error in Q(M). */
  stiff: boolean;
  hasSpace?: boolean;
}

/** All models share the keys of `method`, so none of them can be required. */
export type MethodFields = Record<string, z.ZodOptional>;

export interface CollisionModel<
  Type extends string = string,
  Shape extends MethodFields = MethodFields,
  Settings = object,
> extends Model<Type> {
  fields: Shape;
  takesMixtures?: boolean;
  /** Values that are each valid, but wrong together. */
  faults?(given: ValuesOf<Shape>, circumstances: Circumstances): Fault[];
  /** The values of the fields that it uses, with those left out filled in. */
  defaults(given: ValuesOf<Shape>, context: DefaultsContext): Settings;
  /** It must be cheap, since planning calls it too. Tables belong in `createOperator`. */
  create(settings: Settings, context: CollisionContext): Collisions;
}

export const defineCollisions = <Type extends string, Shape extends MethodFields, Settings extends object>(
  model: CollisionModel<Type, Shape, Settings>,
): CollisionModel<Type, Shape, Settings> => model;

/** For a method that knows neither VSS nor typed kernels. */
export function refuseOwnLaw(type: string, { gas }: CollisionContext): void {
  if (!hasOwnLaw(gas)) return;
  throw new InputError(
    gas.kernel === undefined ? 'gas.alpha' : 'gas.kernel',
    `is beyond the ${type} method, which knows only variable hard spheres. Set method.type to "fast", or remove this.`,
  );
}

/** For the methods that know only isotropic scattering. */
export function refuseSeparable(type: string, { gas, velocities }: CollisionContext): void {
  if (gas.scattering === 'isotropic' || hasConstantWeight(gas, velocities.dimensions)) return;
  throw new InputError(
    'gas.scattering',
    `must be "isotropic" for the ${type} method. Or choose the fast one.`,
  );
}
