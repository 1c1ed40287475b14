import { repeat } from '../../base/arrays';
import type { NumericArray } from '../../base/npy';
import { nodeCount } from '../../phase-space/graded-mesh';
import { Maxwellian } from '../../phase-space/maxwellian';
import type { Problem } from '../../physics/problem';
import type { Field } from './discretisation';
import { amplitudeOf, restingState } from './drive';
import { forEachResampled } from './transfer';

/** A steady f as users get it: at each node, on the case's even grid, and for a channel's full gradients. */
export function distributionOf(problem: Problem, field: Field): NumericArray {
  const { axes, count, points, volume } = problem.velocities;
  const places = nodeCount(field.geometry.mesh);
  const [values, rest] = [new Float64Array(places * count), new Float64Array(count)];
  if (problem.gradient) new Maxwellian(problem.velocities).set(restingState(problem)).fill(rest);
  const amplitude = amplitudeOf(problem);
  const rules = axes.map((axis) => ({ nodes: [...axis], weights: repeat(axis[1] - axis[0], axis.length) }));
  forEachResampled(field, rules, (masses, node) => {
    for (let point = 0; point < count; point++)
      values[node * count + point] = rest[point] + (masses[point] / volume - rest[point]) / amplitude;
  });
  return { shape: [places, ...points], values };
}
