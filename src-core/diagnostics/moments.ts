import { CentralMoments, fluidMeasurements, speedMoments } from '../phase-space/moments';
import { momentColumns } from './columns';
import type { Diagnostic, Quantity } from './diagnostic';

const ownSize: Quantity['scale'] = (sizeOf, column) => sizeOf(column);
const pressure = (sizeOf: (column: string) => number): number => sizeOf('mass') * sizeOf('temperature');

export const momentsDiagnostic: Diagnostic = {
  type: 'moments',
  label: 'Moments',
  position: 1,
  quantities: [
    { pattern: /^(mass|density)$/, unit: 'kg/m³' },
    { pattern: /^momentum_(.)$/, label: 'ρu_{$1}', unit: 'kg/(m² s)' },
    { pattern: /^velocity_(.)$/, label: 'u_{$1}', unit: 'm/s' },
    { pattern: /^velocity$/, unit: 'm/s' },
    { pattern: /^energy$/, unit: 'J/m³' },
    { pattern: /^temperature$/, unit: 'K', scale: ownSize },
    { pattern: /^temperature_(.)$/, label: 'T_{$1}', unit: 'K' },
    // Stress and heat flux may be zero throughout, so the pressure gives their scales.
    { pattern: /^stress_(..)$/, label: 'P_{$1}', unit: 'Pa', scale: pressure },
    {
      pattern: /^heat_flux_(.)$/,
      label: 'q_{$1}',
      unit: 'W/m²',
      scale: (sizeOf) => pressure(sizeOf) * Math.sqrt(sizeOf('temperature')),
    },
    { pattern: /^moment_4$/, label: 'M_{4}', scale: ownSize },
    { pattern: /^moment_(\d)$/, label: 'M_{$1}' },
    { pattern: /^moment_(\d)_ratio$/, label: 'M_{$1}(t)/M_{$1}(0)' },
  ],
  secondsPerPoint: 1e-8,
  columns: ({ problem }) => momentColumns(problem.velocities.dimensions),
  create({ velocities }) {
    const central = new CentralMoments(velocities);
    return {
      measureCell: (f, maxwellian) => ({
        ...fluidMeasurements(maxwellian),
        ...central.measure(f, maxwellian).measurements,
        ...speedMoments(velocities, f),
      }),
    };
  },
};
