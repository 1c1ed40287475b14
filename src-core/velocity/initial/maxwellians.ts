import type { GasState } from '../../case/schema';
import { fluidStateOf } from '../../case/units';
import { forEachVelocity, type VelocityGrid } from '../grid';
import { Maxwellian, mergeStates, type FluidState } from '../maxwellian';
import { cumsum } from 'd3-array';
import type { Datum, DatumContext, Sampler } from './datum';

/** Narrower than this share of a cell, the point values of a Gaussian no longer sum to its mass. */
const NARROWEST_SAMPLED = 0.6;

function addMaxwellian(grid: VelocityGrid, target: Float64Array, state: FluidState): void {
  const { density, velocity, temperature } = state;
  const inside = velocity.every((speed, axis) => Math.abs(speed) < grid.halfWidths[axis]);
  if (inside && grid.axes.some((axis) => Math.sqrt(temperature) < NARROWEST_SAMPLED * (axis[1] - axis[0]))) {
    const fitted = new Float64Array(grid.count);
    new Maxwellian(grid).set(state).fill(fitted);
    fitted.forEach((value, point) => (target[point] += value));
    return;
  }
  const scale = density / (2 * Math.PI * temperature) ** (grid.dimensions / 2);
  forEachVelocity(grid, (v, point) => {
    let square = 0;
    for (let axis = 0; axis < v.length; axis++) square += (v[axis] - velocity[axis]) ** 2;
    target[point] += scale * Math.exp(-square / (2 * temperature));
  });
}

export function maxwelliansDatum(components: readonly GasState[], context: DatumContext): Datum {
  return mixtureDatum(components.map((component) => fluidStateOf(component, context)));
}

function mixtureDatum(outline: FluidState[]): Datum {
  const fill = (grid: VelocityGrid, target: Float64Array): void => {
    target.fill(0);
    for (const state of outline) addMaxwellian(grid, target, state);
  };
  return {
    outline,
    sharpness: Math.min(...outline.map(({ temperature }) => temperature)),
    relaxed: outline.length === 1,
    fill,
    createSampler(): Sampler {
      const totals = cumsum(outline, ({ density }) => density);
      return (random, target) => {
        const { velocity, temperature } = outline[random.pick(totals)];
        for (let axis = 0; axis < target.length; axis++)
          target[axis] = velocity[axis] + Math.sqrt(temperature) * random.normal();
      };
    },
    exact: outline.length === 1 ? fill : undefined,
  };
}

export const mixtureOf = (states: readonly FluidState[], shares: readonly number[]): FluidState[] =>
  states.flatMap((state, index) =>
    shares[index] > 0 ? { ...state, density: state.density * shares[index] } : [],
  );

/** Some Maxwellians, in shares that change along x. */
export function varyingDatum(
  states: readonly FluidState[],
  outline: FluidState[],
  sharesAt: (x: number) => number[],
): Datum {
  return {
    ...mixtureDatum(outline),
    crest: Math.max(...states.map(({ density }) => density)) / mergeStates(outline).density,
    relaxed: true,
    exact: undefined,
    fill: (grid, target, place) =>
      mixtureDatum(mixtureOf(states, sharesAt(place.position[0]))).fill(grid, target, place),
  };
}
