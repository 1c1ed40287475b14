import type { Measurements } from '../phase-space/moments';
import { isIsolated } from '../physics/problem';
import { ERROR_COLUMNS } from './columns';
import type { Diagnostic } from './diagnostic';

/** The sums behind the relative errors, which can be added up over cells. */
const ERROR_PARTS: readonly string[] = ['errorL1', 'errorL2', 'errorMax', 'sizeL1', 'sizeL2', 'sizeMax'];

function errorParts(f: Float64Array, exact: Float64Array): Measurements {
  let [errorL1, errorL2, errorMax, sizeL1, sizeL2, sizeMax] = [0, 0, 0, 0, 0, 0];
  for (let point = 0; point < f.length; point++) {
    const error = Math.abs(f[point] - exact[point]);
    const size = Math.abs(exact[point]);
    errorL1 += error;
    errorL2 += error * error;
    sizeL1 += size;
    sizeL2 += size * size;
    if (error > errorMax) errorMax = error;
    if (size > sizeMax) sizeMax = size;
  }
  return { errorL1, errorL2, errorMax, sizeL1, sizeL2, sizeMax };
}

function relativeErrors(cells: readonly Measurements[]): Measurements {
  const total = (name: string): number => cells.reduce((sum, cell) => sum + cell[name], 0);
  const largest = (name: string): number => cells.reduce((most, cell) => Math.max(most, cell[name]), 0);
  return {
    error_l1: total('errorL1') / total('sizeL1'),
    error_l2: Math.sqrt(total('errorL2') / total('sizeL2')),
    error_max: largest('errorMax') / largest('sizeMax'),
  };
}

export const exactErrorsDiagnostic: Diagnostic = {
  type: 'exact-errors',
  label: 'Errors against the exact solution',
  position: 3,
  quantities: [
    { pattern: /^error_l(\d)$/, label: 'L^{$1} error' },
    { pattern: /^error_max$/, label: 'L^{∞} error' },
  ],
  isCheck: true,
  secondsPerPoint: 1e-8,
  // The known solutions are those of the full equation, without boundaries or a force. A Maxwellian solves its models too.
  columns: ({ problem }) =>
    problem.initial.exact &&
    isIsolated(problem) &&
    (problem.collisions.isBoltzmann || problem.initial.isLocalEquilibrium)
      ? ERROR_COLUMNS
      : [],
  create({ velocities, initial }) {
    const expected = new Float64Array(velocities.count);
    return {
      parts: ERROR_PARTS,
      measureCell({ f }, time) {
        initial.exact?.(velocities, expected, time);
        return errorParts(f, expected);
      },
      summarise: relativeErrors,
    };
  },
};
