/** How the particles of a run are shared among the species of a mixture. */
import { distance, sum } from '../../base/arrays';
import { mergeStates, type FluidState } from '../../phase-space/maxwellian';
import { massesOf, speciesOf } from '../../physics/gases/mixture';
import { startsOf } from '../../physics/initial/by-species';
import type { ParticleProblem } from '../../physics/problem';

/** The particles of one species. */
export interface Cohort {
  mass: number;
  /** The number density. */
  amount: number;
  particles: number;
  /** The number density that each particle stands for. */
  weight: number;
  /** Its moments at the start, unless it is absent. */
  start?: FluidState;
}

/** A rarer species gets particles as if it had this share of the molecules, and each stands for fewer. */
const LEAST_SHARE = 0.1;

export function cohortsOf({ gas, initial, collisions }: ParticleProblem): Cohort[] {
  const masses = massesOf(gas);
  const starts = startsOf(initial).map(({ typicalStates }) =>
    typicalStates.length > 0 ? mergeStates(typicalStates) : undefined,
  );
  const amounts = starts.map((start, species) => (start?.density ?? 0) / masses[species]);
  const shares = amounts.map((amount) => amount && Math.max(LEAST_SHARE, amount / sum(amounts)));
  const before = (species: number): number =>
    Math.round((collisions.particles * sum(shares.slice(0, species))) / sum(shares));
  return speciesOf(gas).map((species) => {
    const [amount, particles] = [amounts[species], before(species + 1) - before(species)];
    return {
      mass: masses[species],
      amount,
      particles,
      weight: particles && amount / particles,
      start: starts[species],
    };
  });
}

export const presentOf = (cohorts: readonly Cohort[]): (Cohort & { start: FluidState })[] =>
  cohorts.flatMap(({ start, ...cohort }) => (start ? [{ ...cohort, start }] : []));

/**
 * About the variance, as a share of the thermal energy, of what the collisions of unequal particles gain and lose before that is
 * taken back. The bias is of this size. It matters where a trace has much of the energy.
 */
export function energyScatter(cohorts: readonly Cohort[]): number {
  const present = presentOf(cohorts);
  const whole = mergeStates(present.map(({ start }) => start));
  const largest = Math.max(...present.map(({ weight }) => weight));
  return sum(
    present.map(({ start, amount, weight }) => {
      const energy = start.density * (start.temperature + distance(start.velocity, whole.velocity) ** 2 / 3);
      return (energy / (whole.density * whole.temperature)) ** 2 * ((largest - weight) / amount);
    }),
  );
}
