import { sum } from '../../base/arrays';
import { stressColumns, vectorColumns } from '../../diagnostics/columns';
import type { FluidState } from '../../phase-space/maxwellian';
import { fluidMeasurements, type Measurements } from '../../phase-space/moments';
import type { VelocityGrid } from '../../phase-space/velocity-grid';

/** Unbiased estimates of the moments: those about the sample's own mean take the usual factors in N. */
export function particleMoments(
  velocities: Float64Array,
  dimensions: number,
  density: number,
): { values: Measurements; state: FluidState } {
  const count = velocities.length / dimensions;
  const mean = new Float64Array(3);
  for (let start = 0; start < velocities.length; start += dimensions) {
    for (let axis = 0; axis < dimensions; axis++) mean[axis] += velocities[start + axis];
  }
  const [ux, uy, uz] = mean.map((total) => total / count);
  let [xx, xy, xz, yy, yz, zz, heatX, heatY, heatZ] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
  let [second, fourth, fifth, sixth, eighth] = [0, 0, 0, 0, 0];
  for (let start = 0; start < velocities.length; start += dimensions) {
    const vx = velocities[start];
    const vy = velocities[start + 1];
    const vz = dimensions === 3 ? velocities[start + 2] : 0;
    const x = vx - ux;
    const y = vy - uy;
    const z = vz - uz;
    const spread = x * x + y * y + z * z;
    const square = vx * vx + vy * vy + vz * vz;
    xx += x * x;
    xy += x * y;
    xz += x * z;
    yy += y * y;
    yz += y * z;
    zz += z * z;
    heatX += spread * x;
    heatY += spread * y;
    heatZ += spread * z;
    second += square;
    fourth += square * square;
    fifth += square * square * Math.sqrt(square);
    sixth += square * square * square;
    eighth += square * square * square * square;
  }
  const weight = density / count;
  const state = {
    density,
    velocity: [ux, uy, uz].slice(0, dimensions),
    temperature: sum([xx, yy, zz]) / (dimensions * (count - 1)),
  };
  const values: Measurements = {
    ...fluidMeasurements(state),
    energy: (weight * second) / 2,
    moment_4: weight * fourth,
    moment_5: weight * fifth,
    moment_6: weight * sixth,
    moment_8: weight * eighth,
  };
  const stress = dimensions === 2 ? [xx, xy, yy] : [xx, xy, xz, yy, yz, zz];
  stressColumns(dimensions).forEach(
    (name, index) => (values[name] = (density * stress[index]) / (count - 1)),
  );
  vectorColumns('heat_flux', dimensions).forEach((name, axis) => {
    values[name] = (density * count * [heatX, heatY, heatZ][axis]) / (2 * (count - 1) * (count - 2));
  });
  return { values, state };
}

/** Counts the particles into the cells of the grid. Those outside the box are left out. */
export function countIntoGrid(
  velocities: Float64Array,
  { dimensions, points, halfWidths }: VelocityGrid,
  counts: Float64Array,
): void {
  const scales = points.map((size, axis) => size / (2 * halfWidths[axis]));
  for (let start = 0; start < velocities.length; start += dimensions) {
    let point = 0;
    for (let axis = 0; axis < dimensions && point >= 0; axis++) {
      const index = Math.floor((velocities[start + axis] + halfWidths[axis]) * scales[axis]);
      point = index >= 0 && index < points[axis] ? point * points[axis] + index : -1;
    }
    if (point >= 0) counts[point]++;
  }
}
