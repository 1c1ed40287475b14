import { sum } from '../base/arrays';
import { isPeriodic } from '../physics/problem';
import type { Diagnostic } from './diagnostic';

/** The amplitude of cos(2πx/L) in the density. */
export const densityWaveDiagnostic: Diagnostic = {
  type: 'density-wave',
  label: 'Density wave',
  position: 5,
  quantities: [{ pattern: /^density_mode$/, unit: 'kg/m³' }],
  secondsPerPoint: 0,
  columns: ({ problem }) => (isPeriodic(problem) ? ['density_mode'] : []),
  create({ mesh }) {
    const [alongX] = mesh.cells;
    const wave = (cell: number): number =>
      Math.cos((2 * Math.PI * (Math.floor((cell * alongX) / mesh.count) + 0.5)) / alongX);
    return {
      summarise: (cells) => ({
        density_mode: (2 * sum(cells.map(({ mass }, cell) => mass * wave(cell)))) / mesh.count,
      }),
    };
  },
};
