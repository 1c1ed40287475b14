import { dot } from '../base/arrays';
import type { FluidState } from './maxwellian';
import { asThreeAxes, AXIS_NAMES, type VelocityGrid } from './velocity-grid';

/** Values by name. */
export type Measurements = Record<string, number>;

/** The conserved moments and the temperature of a state. */
export function fluidMeasurements({ density, velocity, temperature }: FluidState): Measurements {
  const values: Measurements = { mass: density, temperature };
  velocity.forEach((speed, axis) => (values[`momentum_${AXIS_NAMES[axis]}`] = density * speed));
  values.energy = (density * (dot(velocity, velocity) + velocity.length * temperature)) / 2;
  return values;
}

/** Stress and heat flux about a velocity, on the three axes of `asThreeAxes`. It is reused from cell to cell. */
export class CentralMoments {
  readonly mean = new Float64Array(3);
  /** Row-major, with only the upper triangle filled. */
  readonly stress = new Float64Array(9);
  readonly heat = new Float64Array(3);
  private readonly axes: readonly Float64Array[];
  private readonly offsets = new Float64Array(2);

  constructor(private readonly grid: VelocityGrid) {
    this.axes = asThreeAxes(grid.axes, 0);
  }

  measure(f: Float64Array, { velocity }: Pick<FluidState, 'velocity'>): this {
    const { mean, stress, heat, offsets, axes } = this;
    const { volume } = this.grid;
    const inner = axes[2];
    mean.set(velocity, 3 - velocity.length);
    stress.fill(0);
    heat.fill(0);
    for (let slab = 0, point = 0; slab < axes[0].length; slab++) {
      for (let row = 0; row < axes[1].length; row++) {
        let plain = 0;
        let linear = 0;
        let quadratic = 0;
        let cubic = 0;
        for (let column = 0; column < inner.length; column++) {
          const value = volume * f[point++];
          const offset = inner[column] - mean[2];
          plain += value;
          linear += value * offset;
          quadratic += value * offset * offset;
          cubic += value * offset * offset * offset;
        }
        offsets[0] = axes[0][slab] - mean[0];
        offsets[1] = axes[1][row] - mean[1];
        const across = offsets[0] * offsets[0] + offsets[1] * offsets[1];
        for (let axis = 0; axis < 2; axis++) {
          for (let other = axis; other < 2; other++)
            stress[3 * axis + other] += offsets[axis] * offsets[other] * plain;
          stress[3 * axis + 2] += offsets[axis] * linear;
          heat[axis] += (offsets[axis] * (across * plain + quadratic)) / 2;
        }
        stress[8] += quadratic;
        heat[2] += (across * linear + cubic) / 2;
      }
    }
    this.grid.mirrored?.forEach((isMirrored, own) => {
      if (!isMirrored) return;
      const axis = own + 3 - velocity.length;
      heat[axis] = 0;
      for (let other = 0; other < 3; other++)
        if (other !== axis) stress[3 * axis + other] = stress[3 * other + axis] = 0;
    });
    return this;
  }

  get measurements(): Measurements {
    return stressAndHeat(this.grid.dimensions, this.stress, this.heat);
  }
}

/** Names the values of `CentralMoments`. */
export function stressAndHeat(
  dimensions: number,
  stress: ArrayLike<number>,
  heat: ArrayLike<number>,
): Measurements {
  const skipped = 3 - dimensions;
  const values: Measurements = {};
  for (let axis = skipped; axis < 3; axis++) {
    const name = AXIS_NAMES[axis - skipped];
    values[`heat_flux_${name}`] = heat[axis];
    for (let other = axis; other < 3; other++)
      values[`stress_${name}${AXIS_NAMES[other - skipped]}`] = stress[3 * axis + other];
  }
  return values;
}
