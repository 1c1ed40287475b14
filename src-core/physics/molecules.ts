/** Inside the solvers a mixture's f is a density of mass. Users' counts molecules, and has an axis of species. */
import { split } from '../runtime/threads/arena';
import type { Gas } from './gases/gas';
import { massesOf } from './gases/mixture';

/** The axis that a mixture has just before those of velocity. */
export const speciesAxisOf = ({ mixture }: Pick<Gas, 'mixture'>): number[] =>
  mixture ? [mixture.length] : [];

/** Multiplies each species by a power of its mass, in place: −1 gives molecules, and 1 mass. `count` is that of the velocities. */
export function scaleByMasses(gas: Gas, stacks: Float64Array, count: number, power: 1 | -1): Float64Array {
  if (!gas.mixture) return stacks;
  const factors = massesOf(gas).map((mass) => mass ** power);
  split(stacks, count).forEach((part, index) => {
    const factor = factors[index % factors.length];
    for (let point = 0; point < count; point++) part[point] *= factor;
  });
  return stacks;
}
