import { nodeCount, nodesOf, type GradedMesh } from '../../phase-space/graded-mesh';
import { speciesOf } from '../../physics/gases/mixture';
import type { GridProblem } from '../../physics/problem';
import { holdsFront, totalsOf } from './conservation';
import { resampledAt } from './distribution';
import { conservedIn, fillFirstGuess, startingTotals } from './first-guess';
import type { Form } from './form';
import { Iteration } from './iteration';
import { observe, resultColumns, steadyProfileColumns } from './observation';
import { transferField } from './transfer';

/** A flow that varies along x alone. */
export const lineForm = (problem: GridProblem): Form<GradedMesh, Iteration> => ({
  resultColumns: resultColumns(problem),
  profileColumns: steadyProfileColumns(problem),
  createIteration: (discretisation, workspace) => new Iteration(problem, discretisation, workspace),
  start: ({ field }, source) => (source ? transferField(source, field) : fillFirstGuess(problem, field)),
  // A front stays where it is, however far the mesh reaches.
  fixTotals({ totals, states, field }) {
    const present = (species: number): number[] =>
      totalsOf(
        states.map((state) => conservedIn(problem, species, [state])),
        nodesOf(field.geometry.mesh),
        0,
      );
    totals.set((holdsFront(problem) ? speciesOf(problem.gas).map(present) : startingTotals(problem)).flat());
  },
  observe: (iteration) => observe(problem, iteration),
  // A front would stay at its neighbour's place.
  canBorrow: (own, other) => own.edges.at(-1) === (other as GradedMesh).edges.at(-1) && !holdsFront(problem),
  distribution: (field) => resampledAt(problem, field, [nodeCount(field.geometry.mesh)]),
});
