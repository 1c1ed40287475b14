/** What an initial condition needs when only its values on a grid are known. */
import { cumsum } from 'd3-array';
import { product, range, repeat } from '../../base/arrays';
import { Marginals } from '../../phase-space/marginals';
import { Maxwellian, mergeStates, type FluidState } from '../../phase-space/maxwellian';
import { placeOf, type Mesh, type Place } from '../../phase-space/mesh';
import { createGrid, type VelocityGrid } from '../../phase-space/velocity-grid';
import type { InitialCondition, Sampler } from './initial-condition';

/** Visits each pair of neighbours along an axis. */
function forEachPair(
  { points, count }: VelocityGrid,
  axis: number,
  visit: (first: number, second: number) => void,
): void {
  const stride = product(points.slice(axis + 1));
  for (let slab = 0; slab < count; slab += stride * points[axis]) {
    for (let point = slab; point < slab + stride * (points[axis] - 1); point++) visit(point, point + stride);
  }
}

/** A Maxwellian has ∫(∂f/∂v)² / ∫f² = 1/(2T) along each axis. */
function temperatureOfSlopes(grid: VelocityGrid, f: Float64Array): number {
  const size = f.reduce((total, value) => total + value * value, 0);
  const perAxis = grid.axes.map((values, axis) => {
    let slopes = 0;
    forEachPair(grid, axis, (first, second) => (slopes += (f[second] - f[first]) ** 2));
    return (size * (values[1] - values[0]) ** 2) / (2 * slopes);
  });
  return Math.min(...perAxis);
}

/** The share of the thermal energy that may lie beyond the reach. */
const TRACE = 3e-4;

function reachOf(
  grid: VelocityGrid,
  f: Float64Array,
  { density, velocity, temperature }: FluidState,
): number {
  const marginals = new Marginals(grid);
  marginals.measure(f);
  const reaches = grid.axes.map((speeds, axis) => {
    const inwards = range(speeds.length).sort(
      (left, right) => Math.abs(speeds[right]) - Math.abs(speeds[left]),
    );
    let energy = 0;
    const first = inwards.find(
      (index) =>
        (energy += marginals.masses[axis][index] * (speeds[index] - velocity[axis]) ** 2) >
        TRACE * density * temperature,
    );
    return Math.abs(speeds[first ?? 0]) + (speeds[1] - speeds[0]) / 2;
  });
  return Math.max(...reaches);
}

export type Survey = Pick<
  InitialCondition,
  'typicalStates' | 'coldestTemperature' | 'isUniform' | 'peakDensityRatio' | 'extremeStates'
> & {
  emptyPlace?: Place;
  /** The half-width of the box that holds all but a trace of the energy. */
  reach: number;
};

/** Describes f by its moments at some places. Those without mass give no typical state. */
export function survey(grid: VelocityGrid, places: readonly Place[], fill: InitialCondition['fill']): Survey {
  const [f, maxwellian] = [new Float64Array(grid.count), new Maxwellian(grid)];
  const typicalStates: FluidState[] = [];
  let coldestTemperature = Infinity;
  let emptyPlace: Place | undefined;
  let reach = 0;
  for (const place of places) {
    fill(grid, f, place);
    const { density, velocity, temperature } = maxwellian.fit(f);
    if (!(density > 0 && temperature > 0)) {
      emptyPlace = place;
      continue;
    }
    typicalStates.push({ density: density / places.length, velocity: [...velocity], temperature });
    reach = Math.max(reach, reachOf(grid, f, maxwellian));
    // One slope understates how far the spectrum of a mixture reaches, and a jump has no finite slope.
    coldestTemperature = Math.min(
      coldestTemperature,
      temperature,
      Math.max(temperature / 4, 0.8 * temperatureOfSlopes(grid, f)),
    );
  }
  const varies = places.length > 1 && typicalStates.length > 0;
  const peakDensityRatio = varies
    ? (places.length * Math.max(...typicalStates.map(({ density }) => density))) /
      mergeStates(typicalStates).density
    : 1;
  return { typicalStates, coldestTemperature, isUniform: !varies, peakDensityRatio, emptyPlace, reach };
}

/** A survey of some evenly spread places, which also knows those that stand out. */
export function withOutliers(spread: Survey, outliers: Survey): Survey {
  const { typicalStates: states } = outliers;
  const emptyPlace = spread.emptyPlace ?? outliers.emptyPlace;
  if (emptyPlace || states.length === 0) return { ...spread, emptyPlace };
  const extremeStates = states.map((state) => ({ ...state, density: state.density * states.length }));
  const peak =
    Math.max(...extremeStates.map(({ density }) => density)) / mergeStates(spread.typicalStates).density;
  return {
    ...spread,
    extremeStates,
    reach: Math.max(spread.reach, outliers.reach),
    coldestTemperature: Math.min(spread.coldestTemperature, outliers.coldestTemperature),
    peakDensityRatio: Math.max(spread.peakDensityRatio ?? 1, peak),
  };
}

/** A Maxwellian's reach is 4.3 thermal speeds, and a box holds about this many. */
const USUAL_REACH = 5.3;

/** Adds a state for a weak, fast part of f, which its temperature does not show. */
export function withFarTail(found: Survey): Survey {
  const { typicalStates, extremeStates = [], reach, coldestTemperature: temperature } = found;
  const held = [...typicalStates, ...extremeStates].map(
    (state) => Math.max(...state.velocity.map(Math.abs)) + USUAL_REACH * Math.sqrt(state.temperature),
  );
  if (reach <= Math.max(...held)) return found;
  const { density, velocity } = mergeStates(typicalStates);
  const far = velocity.map((speed, axis) => (axis === 0 ? reach - 3 * Math.sqrt(temperature) : speed));
  return {
    ...found,
    extremeStates: [...extremeStates, { density: TRACE * density, velocity: far, temperature }],
  };
}

/** The cells in which one of some numbers is greatest or least. */
export function outlyingPlaces(mesh: Mesh, numbersAt: (place: Place) => number[]): Place[] {
  const records: { value: number; cell: number }[] = [];
  for (let cell = 0; cell < mesh.count; cell++) {
    numbersAt(placeOf(mesh, cell)).forEach((number, index) => {
      for (const side of [0, 1]) {
        const [value, record] = [
          side ? -number : number,
          (records[2 * index + side] ??= { value: -Infinity, cell: 0 }),
        ];
        // The margin keeps rounding from naming a new cell for a number that is the same in all.
        if (value - 1e-9 * Math.abs(value) > record.value) [record.value, record.cell] = [value, cell];
      }
    });
  }
  return [...new Set(records.map(({ cell }) => cell))].map((cell) => placeOf(mesh, cell));
}

/** Draws a cell, then a point inside it. That adds Δv²/12 to each variance, which sharpening f first takes back. */
export function gridSampler(grid: VelocityGrid, f: Float64Array): Sampler {
  const sharpened = f.slice();
  grid.axes.forEach((_, axis) =>
    forEachPair(grid, axis, (first, second) => {
      const flow = (f[second] - f[first]) / 24;
      sharpened[first] -= flow;
      sharpened[second] += flow;
    }),
  );
  const totals = cumsum(sharpened, (value) => Math.max(0, value));
  return (random, velocity): void => {
    let point = random.pick(totals);
    for (let axis = grid.dimensions - 1; axis >= 0; axis--) {
      const [values, size] = [grid.axes[axis], grid.points[axis]];
      velocity[axis] = values[point % size] + (random.uniform() - 0.5) * (values[1] - values[0]);
      point = Math.floor(point / size);
    }
  };
}

/** Points per axis, by dimensions, of the grid from which particles are drawn by default. */
const SAMPLING_POINTS: Record<number, number> = { 2: 512, 3: 96 };

export function samplerOf(initial: InitialCondition, grid: VelocityGrid, place: Place): Sampler {
  if (initial.createSampler) return initial.createSampler(grid);
  const fine = createGrid(repeat(SAMPLING_POINTS[grid.dimensions], grid.dimensions), grid.halfWidths);
  const values = new Float64Array(fine.count);
  initial.fill(fine, values, place);
  return gridSampler(fine, values);
}
