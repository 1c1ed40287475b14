import { sum } from '../base/arrays';
import type { Diagnostic } from './diagnostic';

/** ∫|∂f/∂t| over the mass. */
export const residualDiagnostic: Diagnostic = {
  type: 'residual',
  label: 'Residual',
  position: 8,
  quantities: [{ pattern: /^residual$/, unit: '1/s' }],
  isCheck: true,
  secondsPerPoint: 0,
  needsChange: true,
  columns: ({ problem, seeksSteadyState }) =>
    problem.boundaries.length > 0 || seeksSteadyState ? ['residual'] : [],
  create: ({ velocities }) => ({
    summarise: (cells, _means, { change }) => ({
      residual: (change * velocities.volume) / sum(cells.map(({ mass }) => mass)),
    }),
  }),
};
