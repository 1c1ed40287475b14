import { axisMoment, Marginals } from './marginals';
import { asThreeAxes, perAxisArrays, type VelocityGrid } from './velocity-grid';

export interface FluidState {
  density: number;
  velocity: readonly number[];
  /** The variance of the velocity: p/ρ. */
  temperature: number;
  /** In a mixture, each species' share of the mass. */
  composition?: readonly number[];
}

/** The one state with the same mass, momentum and energy as all of `parts` together. */
export function mergeStates(parts: readonly FluidState[]): FluidState {
  const dimensions = parts[0].velocity.length;
  const total = (value: (part: FluidState) => number): number =>
    parts.reduce((sum, part) => sum + part.density * value(part), 0);
  const density = total(() => 1);
  const velocity = parts[0].velocity.map((_, axis) => total((part) => part.velocity[axis]) / density);
  const gridTemperature = (part: FluidState): number =>
    velocity.reduce((sum, mean, axis) => sum + (part.velocity[axis] - mean) ** 2, 0) / dimensions;
  return {
    density,
    velocity,
    temperature: total((part) => part.temperature + gridTemperature(part)) / density,
    ...(parts[0].composition && {
      composition: parts[0].composition.map(
        (_, species) => total((part) => part.composition?.[species] ?? 0) / density,
      ),
    }),
  };
}

const leastSpacing = (axis: Float64Array): number => {
  const first = axis[1] - axis[0];
  // On an even axis the others differ from the first only by rounding.
  return Math.min(first, ...axis.slice(1).map((speed, index) => (speed - axis[index]) * (1 + 1e-9)));
};

/** With a greater `mismatch`, a grid does not hold a Maxwellian. */
export const MOST_MISMATCH = 0.01;

/** A Maxwellian on the grid, held as one factor for each axis. It is reused from cell to cell. */
export class Maxwellian implements FluidState {
  density = 0;
  temperature = 0;
  readonly velocity: number[];
  /** M = exp(logScale − |v − centre|² / (2 variance)). On a fine, wide grid, centre = u and variance = T. */
  readonly centre: number[];
  variance = 1;
  logScale = 0;
  /** The share by which its sums miss its moments. That is rounding, unless it is too narrow for the grid. */
  mismatch = 0;
  /** exp(−(v − centre)² / (2 variance)) on each axis, scaled to sum to 1. */
  readonly factors: readonly Float64Array[];
  readonly paddedFactors: readonly Float64Array[];
  private readonly marginals: Marginals;
  private readonly leastVariance: number;

  constructor(private readonly grid: VelocityGrid) {
    this.velocity = grid.points.map(() => 0);
    this.centre = grid.points.map(() => 0);
    this.factors = perAxisArrays(grid);
    this.paddedFactors = asThreeAxes(this.factors, 1);
    this.marginals = new Marginals(grid);
    this.leastVariance = Math.max(...grid.axes.map(leastSpacing)) ** 2 / 100;
  }

  /** Takes the density, velocity and temperature of f. */
  fit(f: Float64Array): this {
    const { axes, dimensions, mirrored } = this.grid;
    const { masses } = this.marginals;
    this.marginals.measure(f);
    this.density = axisMoment(masses[0], axes[0], 0, 0);
    this.temperature = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      this.velocity[axis] = mirrored?.[axis] ? 0 : axisMoment(masses[axis], axes[axis], 0, 1) / this.density;
      this.temperature +=
        axisMoment(masses[axis], axes[axis], this.velocity[axis], 2) / (dimensions * this.density);
    }
    return this.match();
  }

  set({ density, velocity, temperature }: FluidState): this {
    this.density = density;
    this.temperature = temperature;
    for (let axis = 0; axis < velocity.length; axis++)
      this.velocity[axis] = this.grid.mirrored?.[axis] ? 0 : velocity[axis];
    return this.match();
  }

  /** Adjusts centre and variance until the sums over the grid, not the integrals, are the wanted moments. */
  private match(): this {
    const { axes, dimensions, halfWidths, mirrored } = this.grid;
    const { centre, velocity, factors } = this;
    const temperature = Math.max(this.temperature, this.leastVariance);
    this.variance = temperature;
    for (let axis = 0; axis < dimensions; axis++) centre[axis] = velocity[axis];
    for (let iteration = 0; iteration < 60; iteration++) {
      this.tabulate();
      let gridTemperature = 0;
      let velocityError = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        const shift = mirrored?.[axis] ? 0 : axisMoment(factors[axis], axes[axis], velocity[axis], 1);
        gridTemperature += axisMoment(factors[axis], axes[axis], velocity[axis], 2) / dimensions;
        velocityError = Math.max(velocityError, Math.abs(shift) / Math.sqrt(temperature));
        centre[axis] = Math.max(-halfWidths[axis], Math.min(halfWidths[axis], centre[axis] - shift));
      }
      this.mismatch = Math.max(velocityError, Math.abs(gridTemperature / temperature - 1));
      if (!(this.mismatch > 4e-15)) return this;
      this.variance = Math.max(
        this.leastVariance,
        this.variance * Math.min(2, temperature / gridTemperature),
      );
    }
    this.tabulate();
    return this;
  }

  /** Gives its sum. */
  private fillFactor(axis: number, lift: number): number {
    const [factor, speeds, weights] = [this.factors[axis], this.grid.axes[axis], this.grid.weights?.[axis]];
    let total = 0;
    for (let index = 0; index < factor.length; index++) {
      const offset = speeds[index] - this.centre[axis];
      total += factor[index] =
        Math.exp(lift - (offset * offset) / (2 * this.variance)) * (weights ? weights[index] : 1);
    }
    return total;
  }

  private tabulate(): void {
    const { axes, dimensions, volume } = this.grid;
    this.logScale = Math.log(this.density / volume);
    for (let axis = 0; axis < dimensions; axis++) {
      const factor = this.factors[axis];
      let total = this.fillFactor(axis, 0);
      // Far narrower than the nodes around it, it would underflow at all of them.
      if (total < 1e-200) {
        const lift =
          Math.min(...axes[axis].map((speed) => (speed - this.centre[axis]) ** 2)) / (2 * this.variance);
        total = this.fillFactor(axis, lift);
        this.logScale += lift;
      }
      for (let index = 0; index < factor.length; index++) factor[index] /= total;
      this.logScale -= Math.log(total);
    }
  }

  fill(target: Float64Array): void {
    const outer = this.paddedFactors[0];
    const middle = this.paddedFactors[1];
    const inner = this.paddedFactors[2];
    const scale = this.density / this.grid.volume;
    for (let slab = 0, point = 0; slab < outer.length; slab++) {
      for (let row = 0; row < middle.length; row++) {
        const height = scale * outer[slab] * middle[row];
        for (let column = 0; column < inner.length; column++) target[point++] = height * inner[column];
      }
    }
  }
}

/** Each state with a share of its density. */
export const inShares = (states: readonly FluidState[], shares: readonly number[]): FluidState[] =>
  states.flatMap((state, index) =>
    shares[index] > 0 ? { ...state, density: state.density * shares[index] } : [],
  );
