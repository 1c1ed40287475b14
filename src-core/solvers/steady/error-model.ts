/** The linearised BGK model by which the error of a sweep is found, on a line or a rectangle. */
import { distance, dot, sum } from '../../base/arrays';
import { excessOver } from '../../phase-space/conserved';
import type { FluidState } from '../../phase-space/maxwellian';
import { keptExcesses } from '../../physics/gases/equilibrium';
import type { Gas } from '../../physics/gases/gas';
import { encountersIn, massesOf, pairGas, pureStates } from '../../physics/gases/mixture';
import { localTransport } from '../../physics/gases/transport-coefficients';

/** The relaxation rate of the model, over p/μ. It lies between those of the stress and of the heat flux. */
const FREQUENCY_RATIO = 0.85;

/**
 * A wall heats a gas at a rate like ρ√T (Twall − T), which below Twall/3 grows with T. A true linearisation would then
 * head for T = 0. So the correction takes a wall to be at most a quarter hotter than the gas beside it, and to slide past it
 * at no more than half its thermal speed. That changes the path of the iteration, and not its limit.
 */
export function temperedState(wall: FluidState, gas: FluidState, normal = 0): FluidState {
  const own = wall.velocity;
  const other = gas.velocity.map((speed, axis) => (axis === normal ? own[axis] : speed));
  const share = Math.min(1, Math.sqrt(gas.temperature) / 2 / distance(own, other));
  return {
    density: wall.density,
    velocity: own.map((speed, axis) => speed + (1 - share) * (other[axis] - speed)),
    temperature: Math.min(wall.temperature, 1.25 * gas.temperature),
  };
}

/** The momentum ρa and the energy ρu·a that a force adds to some conserved moments. */
export const workOfForce = (acceleration: readonly number[], conserved: Float64Array): Float64Array =>
  Float64Array.of(
    0,
    ...acceleration.map((part) => part * conserved[0]),
    sum(acceleration.map((part, axis) => part * conserved[axis + 1])),
  );

/**
 * Gives the model's rate for each species. A partner counts by the share 2m′/(m + m′) of a collision that it makes felt, which
 * gives the model about the gas's coefficient of diffusion too.
 */
export function modelFrequencies(gas: Gas, dimensions: number): (state: FluidState) => number[] {
  const masses = massesOf(gas);
  const pairs = masses.map((_, own) =>
    masses.map((_other, partner) => localTransport(pairGas(gas, own, partner), dimensions)),
  );
  return (state) =>
    encountersIn(gas, state).map((row, own) =>
      sum(
        row.map(({ state: { density, temperature } }, partner) => {
          const felt = (2 * masses[partner]) / (masses[own] + masses[partner]);
          return FREQUENCY_RATIO * felt * pairs[own][partner].stressFrequency(density, temperature);
        }),
      ),
    );
}

/**
 * The momenta and the energy that each species gets from the others in the model, as a linear map of small changes of
 * their conserved moments. Each relaxes at its rate towards a common velocity and temperature.
 */
export function exchangeAmong(
  gas: Gas,
  state: FluidState,
  frequencies: readonly number[],
): (changes: readonly ArrayLike<number>[]) => number[][] {
  const [pure, { velocity }] = [pureStates(gas, state), state];
  return (changes) => {
    const lost = changes.map((own, species) =>
      excessOver(pure[species], own).map((value) => -frequencies[species] * value),
    );
    return keptExcesses(gas, state, lost, frequencies).map((kept) => {
      const momenta = kept.slice(0, -1);
      return [0, ...momenta, kept[velocity.length] + dot(velocity, momenta)];
    });
  };
}
