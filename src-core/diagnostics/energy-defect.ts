import { dot, innerProduct } from '../base/arrays';
import { forEachVelocity } from '../phase-space/velocity-grid';
import { isIsolated } from '../physics/problem';
import type { Diagnostic } from './diagnostic';

/** Where energy flows in and out, its drift cannot be seen. This is the energy that Q makes in the middle cell. */
export const energyDefectDiagnostic: Diagnostic = {
  type: 'energy-defect',
  label: 'Energy made by collisions',
  position: 7,
  quantities: [],
  isCheck: true,
  secondsPerPoint: 0,
  needsCollisions: true,
  columns: ({ problem }) => (isIsolated(problem) ? [] : ['energy_defect']),
  create({ velocities }) {
    const energies = new Float64Array(velocities.count);
    forEachVelocity(velocities, (velocity, point) => (energies[point] = dot(velocity, velocity) / 2));
    return {
      summarise(cells, _means, solution) {
        const made = innerProduct(energies, solution.middleCollisions()) * velocities.volume;
        return { energy_defect: Math.abs(made) / cells[cells.length >> 1].energy };
      },
    };
  },
};
