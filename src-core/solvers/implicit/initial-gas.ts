import { weightsOf } from '../../phase-space/velocity-nodes';
import { startsOf } from '../../physics/initial/by-species';
import type { PlaneProblem } from '../../physics/problem';
import { fillFirstGuess } from '../plane/first-guess';
import type { PlaneGas } from '../plane/plane-gas';

/** Gives a gas its initial f, with the weights of its velocities multiplied in. */
export function fillInitial(problem: PlaneProblem, { field, layout, species }: PlaneGas): void {
  const { initial, domain } = problem;
  // The cells end at the jumps, so a node has one state alone.
  if (initial.maxwelliansAt) return fillFirstGuess(problem, field, layout, 1e-9 * domain.lengths[0]);
  species.forEach(({ velocities, f }, own) => {
    const weights = weightsOf(velocities);
    layout.nodes.forEach(({ position }, node) => {
      startsOf(initial)[own].fill(velocities, f[node], { index: 0, position });
      weights.forEach((weight, point) => (f[node][point] *= weight));
    });
  });
}
