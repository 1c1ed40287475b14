import { product, repeat } from '../../base/arrays';
import type { NumericArray } from '../../base/npy';
import { Maxwellian } from '../../phase-space/maxwellian';
import { massesOf, speciesStates } from '../../physics/gases/mixture';
import type { Problem } from '../../physics/problem';
import type { Field } from './discretisation';
import { amplitudeOf, restingState } from './drive';
import { speciesFields } from './species-nodes';
import { forEachResampled } from './transfer';

/** A steady f as users get it: on the case's even grid, and for a channel's full gradients. A mixture's counts molecules. `shape` is that of space. */
export function resampledAt(
  problem: Problem,
  field: Field<unknown>,
  shape: readonly number[],
  placeOf = (node: number): number => node,
): NumericArray {
  const [{ gas, velocities }, masses] = [problem, massesOf(problem.gas)];
  const { axes, count, points, volume } = velocities;
  const [values, rest] = [new Float64Array(product(shape) * masses.length * count), new Float64Array(count)];
  const amplitude = amplitudeOf(problem);
  const rules = axes.map((axis) => ({ nodes: [...axis], weights: repeat(axis[1] - axis[0], axis.length) }));
  speciesFields(field).forEach((own, species) => {
    if (problem.gradient)
      new Maxwellian(velocities).set(speciesStates(gas, restingState(problem))[species]).fill(rest);
    forEachResampled(own, rules, (f, node) => {
      for (
        let point = 0, at = (placeOf(node) * masses.length + species) * count;
        point < count;
        point++, at++
      )
        values[at] = (rest[point] + (f[point] / volume - rest[point]) / amplitude) / masses[species];
    });
  });
  return { shape: [...shape, ...(gas.mixture ? [masses.length] : []), ...points], values };
}
