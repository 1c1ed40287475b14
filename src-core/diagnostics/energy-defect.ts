import { dot } from '../base/arrays';
import { forEachVelocity } from '../phase-space/velocity-grid';
import { isIsolated } from '../physics/problem';
import type { Diagnostic } from './diagnostic';

/** Where energy flows in and out, its drift cannot be seen. This is the energy that Q makes in the middle cell. */
export const energyDefectDiagnostic: Diagnostic = {
  type: 'energy-defect',
  label: 'Energy made by collisions',
  position: 7,
  quantities: [],
  secondsPerPoint: 0,
  columns: ({ problem }) => (isIsolated(problem) ? [] : ['energy_defect']),
  create: ({ velocities }) => ({
    summarise(cells, _means, solution) {
      const middle = cells.length >> 1;
      const rate = solution.collide(middle);
      let made = 0;
      forEachVelocity(velocities, (velocity, point) => (made += (dot(velocity, velocity) * rate[point]) / 2));
      return { energy_defect: Math.abs(made * velocities.volume) / cells[middle].energy };
    },
  }),
};
