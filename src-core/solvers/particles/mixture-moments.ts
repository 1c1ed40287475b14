/** The moments of a whole mixture, from those of each species' particles. */
import { dot, range, sum } from '../../base/arrays';
import { MOMENT_ORDERS, vectorColumns } from '../../diagnostics/columns';
import { mergeStates, type FluidState } from '../../phase-space/maxwellian';
import { fluidMeasurements, type Measurements } from '../../phase-space/moments';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';
import { presentOf, type Cohort } from './cohorts';

/** The unbiased estimates from a species' own particles. */
export interface SpeciesSample {
  values: Measurements;
  state: FluidState;
  particles: number;
}

/** The number of equal particles whose mean velocity would scatter as much as the barycentric one does. */
export function effectiveCount(cohorts: readonly Cohort[]): number {
  const present = presentOf(cohorts);
  const { density, temperature } = mergeStates(present.map(({ start }) => start));
  const variances = present.map(
    ({ start, particles }) => ((start.density / density) ** 2 * start.temperature) / particles,
  );
  return temperature / sum(variances);
}

const stressName = (first: number, second: number): string =>
  `stress_${AXIS_NAMES[Math.min(first, second)]}${AXIS_NAMES[Math.max(first, second)]}`;

/** What makes the second and the third central moment of a sample unbiased. */
const secondFactor = (count: number): number => count / (count - 1);
const thirdFactor = (count: number): number => (count * count) / ((count - 1) * (count - 2));

/**
 * Each species' factors in N are taken off, and its moments are moved to the barycentric velocity. The scatter of that velocity
 * biases them, by terms in each species' share of the mass over its N, which are put back. For the pressure that term is the one
 * of `count`, which keeps the temperature constant.
 */
export function mixtureMoments(
  samples: readonly SpeciesSample[],
  count: number,
): { values: Measurements; state: FluidState } {
  const plain = mergeStates(
    samples.map(({ state, particles }) => ({
      ...state,
      temperature: state.temperature / secondFactor(particles),
    })),
  );
  const state = { ...plain, temperature: plain.temperature * secondFactor(count) };
  const values = fluidMeasurements(state);
  for (const name of ['energy', ...MOMENT_ORDERS.map((order) => `moment_${order}`)])
    values[name] = sum(samples.map((sample) => sample.values[name]));
  const add = (name: string, part: number): void => void (values[name] = (values[name] ?? 0) + part);
  const axes = range(3);
  for (const axis of axes) add(stressName(axis, axis), (state.density * state.temperature) / count);
  for (const { values: own, state: part, particles } of samples) {
    const [pressure, scatter] = [part.density * part.temperature, part.density / state.density / particles];
    const drift = axes.map((axis) => part.velocity[axis] - state.velocity[axis]);
    vectorColumns('heat_flux', 3).forEach((name, row) => {
      const stress = axes.map((column) => own[stressName(row, column)]);
      const carried = dot(stress, drift) + 1.5 * pressure * drift[row];
      add(name, own[name] / thirdFactor(particles) + carried / secondFactor(particles));
      add(
        name,
        (part.density * dot(drift, drift) * drift[row]) / 2 + scatter * (3 * own[name] + 2 * carried),
      );
      for (const column of axes.slice(row)) {
        const moved = stress[column] / secondFactor(particles) + part.density * drift[row] * drift[column];
        add(stressName(row, column), moved + scatter * (stress[column] - (row === column ? pressure : 0)));
      }
    });
  }
  return { values, state };
}
