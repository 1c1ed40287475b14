import { dot } from '../numerics/arrays';
import { asThreeAxes, AXIS_NAMES, type VelocityGrid } from '../velocity/grid';
import type { FluidState } from '../velocity/maxwellian';
import type { Measurements } from './columns';

/** The conserved moments and the temperature of a state. */
export function fluidMeasurements({ density, velocity, temperature }: FluidState): Measurements {
  const values: Measurements = { mass: density, temperature };
  velocity.forEach((speed, axis) => (values[`momentum_${AXIS_NAMES[axis]}`] = density * speed));
  values.energy = (density * (dot(velocity, velocity) + velocity.length * temperature)) / 2;
  return values;
}

/** Stress, heat flux and ∫|v|ᵏ f, from sums along each row of the inner axis. */
export function highMoments(grid: VelocityGrid, f: Float64Array, { velocity }: FluidState): Measurements {
  const [outer, middle, inner] = asThreeAxes(grid.axes, 0);
  const skipped = 3 - grid.dimensions;
  const mean = skipped ? [0, ...velocity] : velocity;
  const innerMean = mean[2];
  const stress = new Float64Array(9);
  const heat = new Float64Array(3);
  const c = new Float64Array(2);
  let [fourth, fifth, sixth, eighth, point] = [0, 0, 0, 0, 0];
  for (const first of outer) {
    for (const second of middle) {
      const rowSquare = first * first + second * second;
      let [plain, linear, quadratic, cubic] = [0, 0, 0, 0];
      for (let column = 0; column < inner.length; column++) {
        const value = f[point++];
        const offset = inner[column] - innerMean;
        plain += value;
        linear += value * offset;
        quadratic += value * offset * offset;
        cubic += value * offset * offset * offset;
        const square = rowSquare + inner[column] * inner[column];
        const weighted = value * square * square;
        fourth += weighted;
        fifth += weighted * Math.sqrt(square);
        sixth += weighted * square;
        eighth += weighted * square * square;
      }
      c[0] = first - mean[0];
      c[1] = second - mean[1];
      const across = c[0] * c[0] + c[1] * c[1];
      for (let axis = 0; axis < 2; axis++) {
        for (let other = axis; other < 2; other++) stress[3 * axis + other] += c[axis] * c[other] * plain;
        stress[3 * axis + 2] += c[axis] * linear;
        heat[axis] += c[axis] * (across * plain + quadratic);
      }
      stress[8] += quadratic;
      heat[2] += across * linear + cubic;
    }
  }
  const values: Measurements = { moment_4: fourth, moment_5: fifth, moment_6: sixth, moment_8: eighth };
  for (let axis = skipped; axis < 3; axis++) {
    const name = AXIS_NAMES[axis - skipped];
    values[`heat_flux_${name}`] = heat[axis] / 2;
    for (let other = axis; other < 3; other++)
      values[`stress_${name}${AXIS_NAMES[other - skipped]}`] = stress[3 * axis + other];
  }
  for (const name of Object.keys(values)) values[name] *= grid.volume;
  return values;
}
