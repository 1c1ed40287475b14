import { sum } from '../../base/arrays';
import { partOf } from '../../phase-space/folded-stack';
import type { BoundTerm, Term } from './term';

/** A term on a stack of species, from that of each. The folding that it is given is still that of one. */
export function bySpecies(terms: readonly Term[]): Term {
  if (terms.length === 1) return terms[0];
  const own = (stack: Float64Array, species: number): Float64Array => partOf(stack, species, terms.length);
  return {
    fastestRate: Math.max(...terms.map(({ fastestRate }) => fastestRate)),
    secondsPerPoint: sum(terms.map(({ secondsPerPoint }) => secondsPerPoint)) / terms.length,
    create(workspace, exchange, folding) {
      const binders = terms.map((term) => term.create(workspace, exchange, folding));
      return (cells): BoundTerm => {
        const bound = binders.map((bind, species) => bind(cells.map((cell) => own(cell, species))));
        return {
          addRate: (cell, timeStep, rate, time) =>
            bound.forEach((term, species) => term.addRate(cell, timeStep, own(rate, species), time)),
          // Whether a cell has a quick way depends on its place alone, so all species take it or none does.
          advance: (cell, timeStep, stage) =>
            bound.every((term, species) => {
              const [target, first, start, slope] = [stage.target, stage.first, stage.start, stage.slope].map(
                (stack) => own(stack, species),
              );
              return term.advance?.(cell, timeStep, { ...stage, target, first, start, slope });
            }),
        };
      };
    },
  };
}
