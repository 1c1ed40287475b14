/**
 * Where the gas is nearly gone, as in the shadow of a plate, its moments are mostly the ripples of the mesh, and may have any sign.
 * Such a node has no collisions, which there change nothing.
 */
import { sum } from '../../base/arrays';
import type { FluidState } from '../../phase-space/maxwellian';
import { spanOf } from '../../phase-space/velocity-nodes';
import type { Gas } from '../../physics/gases/gas';
import { lightestOf, massesOf, meanMassOf, pureStates } from '../../physics/gases/mixture';

const clamp = (value: number, [least, most]: readonly number[]): number =>
  value > most ? most : value >= least ? value : least;

/** The bounds of the gas in a flow whose velocities were laid out for some states. */
export class Plausible {
  readonly densest: number;
  private readonly temperatures: number[];
  private readonly spans: number[][];

  constructor(
    private readonly gas: Gas,
    states: readonly FluidState[],
  ) {
    const temperatures = states.map(({ temperature }) => temperature);
    this.densest = Math.max(...states.map(({ density }) => density));
    this.temperatures = [Math.min(...temperatures), Math.max(...temperatures)];
    this.spans = states[0].velocity.map((_, axis) => spanOf(states, axis, 1));
  }

  /** The states of the velocities are those of the lightest species. */
  private seen(state: FluidState): FluidState {
    return this.gas.mixture ? pureStates(this.gas, state)[lightestOf(this.gas)] : state;
  }

  holds(state: FluidState, coldestShare = 1 / 30): boolean {
    const { density, velocity, temperature } = this.seen(state);
    const [coldest, hottest] = this.temperatures;
    return (
      density > 1e-12 * this.densest &&
      temperature > coldestShare * coldest &&
      temperature < 10 * hottest &&
      velocity.every(
        (speed, axis) => Math.abs(speed - clamp(speed, this.spans[axis])) < 3 * Math.sqrt(hottest),
      )
    );
  }

  /** The nearest state that the coarse velocities can show. */
  tamed(state: FluidState): FluidState {
    const [{ gas }, [coldest, hottest]] = [this, this.temperatures];
    const { density, velocity, temperature } = this.seen(state);
    const shares = state.composition?.map((share) => clamp(share, [1e-30, 1]));
    const composition = shares?.map((share) => share / sum(shares));
    const heavier = meanMassOf(gas, { composition }) / Math.min(...massesOf(gas));
    return {
      density: heavier * clamp(density, [1e-4 * this.densest, Infinity]),
      velocity: velocity.map((speed, axis) => clamp(speed || 0, this.spans[axis])),
      temperature: clamp(temperature, [0.6 * coldest, 1.5 * hottest]) / heavier,
      ...(composition && { composition }),
    };
  }
}
