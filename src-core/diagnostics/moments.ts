import { fluidMeasurements, stressAndHeat } from '../phase-space/moments';
import { asThreeAxes } from '../phase-space/velocity-grid';
import { momentColumns } from './columns';
import type { Diagnostic } from './diagnostic';
import { speciesColumns, speciesMeans, speciesMeasurements } from './species-fields';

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
    { pattern: /^temperature$/, unit: 'K' },
    { pattern: /^temperature_(.)$/, label: 'T_{$1}', unit: 'K' },
    { pattern: /^stress_(..)$/, label: 'P_{$1}', unit: 'Pa' },
    { pattern: /^heat_flux_(.)$/, label: 'q_{$1}', unit: 'W/m²' },
    { pattern: /^moment_(\d)$/, label: 'M_{$1}' },
    { pattern: /^moment_(\d)_ratio$/, label: 'M_{$1}(t)/M_{$1}(0)' },
  ],
  secondsPerPoint: 2e-9,
  columns: ({ problem }) => [...momentColumns(problem.velocities.dimensions), ...speciesColumns(problem)],
  create(problem, { engine }) {
    const { points, axes, volume, dimensions } = problem.velocities;
    const integral = engine.createIntegral('moments', points);
    return {
      measureCell({ f, maxwellian, species }) {
        const offsets = axes.map((axis, index) => axis.map((speed) => speed - maxwellian.velocity[index]));
        const sums = integral(f, [asThreeAxes(offsets, 0), asThreeAxes(axes, 0)]);
        const [xx, xy, xz, yy, yz, zz, ...rest] = Array.from(sums, (total) => volume * total);
        const [heat, [fourth, fifth, sixth, eighth]] = [
          rest.slice(0, 3).map((flux) => flux / 2),
          rest.slice(3),
        ];
        return Object.assign(
          fluidMeasurements(maxwellian),
          stressAndHeat(dimensions, [xx, xy, xz, 0, yy, yz, 0, 0, zz], heat),
          { moment_4: fourth, moment_5: fifth, moment_6: sixth, moment_8: eighth },
          speciesMeasurements(
            problem,
            species.map((each) => each.maxwellian),
            maxwellian,
          ),
        );
      },
      summarise: (cells, means) => speciesMeans(problem, cells, means),
    };
  },
};
