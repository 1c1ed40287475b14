import { InputError } from '../../base/errors';
import type { Exchange } from '../../phase-space/exchange';
import { somePlaces } from '../../phase-space/mesh';
import type { Symmetry } from '../../phase-space/symmetry';
import type { GridProblem } from '../../physics/problem';
import { symmetriesOfEquation, symmetriesOfInitial } from '../../physics/symmetries';
import { rangeOf, type Share } from '../../runtime/threads/team';

/** The symmetries of a run in time. The whole team calls this, and each thread looks at its share of the cells. */
export function searchSymmetries(problem: GridProblem, share: Share, exchange: Exchange): Symmetry[] {
  const candidates = symmetriesOfEquation(problem);
  const places = somePlaces(problem.mesh, problem.initial.isUniform ? 1 : Infinity);
  let found: readonly Symmetry[] = [];
  try {
    found = symmetriesOfInitial(problem, candidates, places.slice(...rangeOf(share, places.length)));
  } catch (error) {
    // The leading thread meets the same fault when it sets the initial state, and can report it.
    if (!(error instanceof InputError)) throw error;
  }
  return candidates.filter((symmetry) => exchange.sum(found.includes(symmetry) ? 0 : 1) === 0);
}
