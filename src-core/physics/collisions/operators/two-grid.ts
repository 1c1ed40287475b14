import { range, repeat } from '../../../base/arrays';
import { InvariantProjection } from '../../../phase-space/invariants';
import { Maxwellian } from '../../../phase-space/maxwellian';
import { asThreeAxes, type VelocityGrid } from '../../../phase-space/velocity-grid';
import { weightsOf } from '../../../phase-space/velocity-nodes';
import type { SplitOperator } from '../../../runtime/engines/engine';
import { meanFrequency, type Gas } from '../../gases/gas';
import { isPowerLaw } from '../../gases/kernel';
import type { NodeContext, NodeOperator } from './context';
import { MovingGrid } from './moving-grid';

/** The truncated kernel has no collisions far out. There f − M relaxes at this share of the mean frequency. */
export const LEAST_FREQUENCY = 0.6;

/** Far out, the gain is mostly ripples and periodic images. It fades between these values of (|v − u|/half-width)². */
const [GAIN_FADES, GAIN_ENDS] = [0.62 ** 2, 0.76 ** 2];

/** How what comes back from the grid is taken: where the gain fades, the scales, and the floor of the frequency, with its rise far out. */
interface Return extends Record<'reach' | 'rateScale' | 'frequencyScale' | 'least' | 'leastOutside', number> {
  velocity: readonly number[];
}

/** Turns the bracket and ν, as they were interpolated to the nodes, into Q and ν. */
export function createFinish(
  nodes: VelocityGrid,
): (rate: Float64Array, frequency: Float64Array, departure: Float64Array, taken: Return) => void {
  const weights = weightsOf(nodes);
  return (
    rate,
    frequency,
    departure,
    { velocity, reach, rateScale, frequencyScale, least, leastOutside },
  ) => {
    const [outer, middle, inner] = asThreeAxes(
      nodes.axes.map((axis, index) => axis.map((speed) => ((speed - velocity[index]) / reach) ** 2)),
      0,
    );
    for (let slab = 0, point = 0; slab < outer.length; slab++) {
      for (let row = 0; row < middle.length; row++) {
        for (let column = 0; column < inner.length; column++, point++) {
          const depth = Math.max(
            0,
            Math.min(1, (GAIN_ENDS - outer[slab] - middle[row] - inner[column]) / (GAIN_ENDS - GAIN_FADES)),
          );
          frequency[point] = Math.max(least + (1 - depth) * leastOutside, frequencyScale * frequency[point]);
          rate[point] =
            depth * depth * (3 - 2 * depth) * rateScale * weights[point] * rate[point] -
            frequency[point] * departure[point];
        }
      }
    }
  };
}

/** The local Maxwellian, as it is on a grid that moves and scales with it. */
export function fillRestingGas(
  grid: VelocityGrid,
  { boxTemperature }: NodeContext,
  target: Float64Array,
): void {
  const velocity = repeat(0, grid.dimensions);
  new Maxwellian(grid).set({ density: 1, velocity, temperature: boxTemperature }).fill(target);
}

/**
 * Q on uneven nodes. f may jump, but the gain G and the frequency ν are smooth, so they are computed on a uniform grid.
 * With M the local Maxwellian and g = f − M,
 *
 *   Q(f) − Q(M) = [G(f) − ν(f) M − Q(M)] − ν(f) g,
 *
 * and the bracket and ν are interpolated back. The grid moves with the gas and scales with its thermal speed, which
 * for a power law only changes Q by a factor. On it M is thus always the same, and Q(M) is computed once.
 * For any other kernel the grid moves but keeps its size, and Q(M) is computed each time.
 */
export function twoGridOperator(
  split: SplitOperator,
  gas: Gas,
  grid: VelocityGrid,
  context: NodeContext,
): NodeOperator {
  const { nodes, engine, arena, boxTemperature, leastTemperature } = context;
  const { dimensions, count, volume } = grid;
  const moving = new MovingGrid(grid, nodes, context);
  const [values, gain, losses] = range(3).map(() => arena.own(count));
  const [usual, narrow] = range(2).map(() => ({ equilibrium: arena.own(count), residue: arena.own(count) }));
  const departure = arena.own(nodes.count);
  const [finish, projection] = [createFinish(nodes), new InvariantProjection(nodes)];
  const scales = isPowerLaw(gas);
  const rest = { density: 1, velocity: repeat(0, dimensions) };
  const unitFrequency = scales ? meanFrequency(gas, { ...rest, temperature: 1 }) : 0;

  const collide = ({ equilibrium, residue }: typeof usual): void => {
    split(equilibrium, gain, losses);
    for (let point = 0; point < count; point++)
      residue[point] = gain[point] - losses[point] * equilibrium[point];
  };
  fillRestingGas(grid, context, usual.equilibrium);
  collide(usual);

  return (f, maxwellian, rate, frequency) => {
    const { density, velocity, temperature } = maxwellian;
    const scale = scales ? Math.sqrt(Math.max(temperature, leastTemperature) / boxTemperature) : 1;
    moving.place(velocity, scale);
    maxwellian.fill(departure);
    const reference = !scales || temperature < leastTemperature ? narrow : usual;
    const { equilibrium, residue } = reference;
    if (reference === narrow) {
      moving.project(departure, values);
      engine.combine(equilibrium, 1 / (density * volume), values, 0, values, 0, values);
      collide(narrow);
    }
    engine.combine(departure, 1, f, -1, departure, 0, f);
    moving.project(departure, values);
    engine.combine(values, 1 / (density * volume), values, 1, equilibrium, 0, values);
    split(values, gain, losses);
    for (let point = 0; point < count; point++)
      gain[point] -= losses[point] * equilibrium[point] + residue[point];
    moving.interpolate(gain, rate);
    moving.interpolate(losses, frequency);

    const frequencyScale = density * scale ** gas.exponent;
    const rateScale = (density * frequencyScale) / scale ** dimensions;
    const least = LEAST_FREQUENCY * unitFrequency * density * temperature ** (gas.exponent / 2);
    // Another kernel may truly have few collisions at some thermal speeds, so its floor holds only far out.
    const leastOutside = scales
      ? 0
      : LEAST_FREQUENCY * density * meanFrequency(gas, { ...rest, temperature });
    const reach = scale * Math.min(...grid.halfWidths);
    finish(rate, frequency, departure, { velocity, reach, rateScale, frequencyScale, least, leastOutside });
    projection.remove(rate, maxwellian);
  };
}
