import { repeat } from '../numerics/arrays';
import { createGrid, type VelocityGrid } from '../velocity/grid';
import type { Case, Gas, Initial, Scheme } from './schema';

export type Method = NonNullable<Case['method']>;
export type MethodType = NonNullable<Method['type']>;

/** A case with every default filled in. It is itself a valid case, and running it repeats the run. */
export interface ResolvedCase {
  name: string;
  units?: Case['units'];
  velocity: Required<Case['velocity']>;
  initial: Initial;
  space?: NonNullable<Case['space']> & { cells: number | number[] };
  gas: Gas;
  /** Only the keys that its type uses. */
  method: Method & { type: MethodType };
  time: { end: number; step: number; scheme: Scheme; outputEvery: number; steady?: number };
}

export const eachAxis = (value: number | readonly number[], dimensions: number): readonly number[] =>
  typeof value === 'number' ? repeat(value, dimensions) : value;

export function gridOf({
  velocity: { dimensions, points, halfWidth },
}: Pick<ResolvedCase, 'velocity'>): VelocityGrid {
  return createGrid(eachAxis(points, dimensions), eachAxis(halfWidth, dimensions));
}
