import type { GasState } from '../../case/schema';
import { repeat } from '../../numerics/arrays';
import { forEachVelocity, type VelocityGrid } from '../grid';
import type { FluidState } from '../maxwellian';
import type { Datum, DatumContext } from './datum';

export const fluidStateOf = (
  { density, velocity, temperature }: GasState,
  dimensions: number,
): FluidState => ({
  density,
  velocity: velocity ?? repeat(0, dimensions),
  temperature,
});

function addMaxwellian(
  grid: VelocityGrid,
  target: Float64Array,
  { density, velocity, temperature }: FluidState,
): void {
  const scale = density / (2 * Math.PI * temperature) ** (grid.dimensions / 2);
  forEachVelocity(grid, (v, point) => {
    let square = 0;
    for (let axis = 0; axis < v.length; axis++) square += (v[axis] - velocity[axis]) ** 2;
    target[point] += scale * Math.exp(-square / (2 * temperature));
  });
}

export function maxwelliansDatum(components: readonly GasState[], { dimensions }: DatumContext): Datum {
  const outline = components.map((component) => fluidStateOf(component, dimensions));
  const fill = (grid: VelocityGrid, target: Float64Array): void => {
    target.fill(0);
    for (const state of outline) addMaxwellian(grid, target, state);
  };
  return {
    outline,
    sharpness: Math.min(...outline.map(({ temperature }) => temperature)),
    fill,
    exact: outline.length === 1 ? fill : undefined,
  };
}
