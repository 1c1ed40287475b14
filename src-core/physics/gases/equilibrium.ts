/** The Maxwellians of a gas's species at their common velocity and temperature. */
import { sum } from '../../base/arrays';
import { excessOver, stateOfConserved, sumConserved, totalOf } from '../../phase-space/conserved';
import { InvariantProjection } from '../../phase-space/invariants';
import { Marginals } from '../../phase-space/marginals';
import { Maxwellian, type FluidState } from '../../phase-space/maxwellian';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { Gas } from './gas';
import { fractionsOf, speciesStates } from './mixture';

/** From the mass, momenta and energy of each species. */
export function stateOfSpecies(parts: readonly Float64Array[]): FluidState {
  if (parts.length === 1) return stateOfConserved(parts[0]);
  const whole = stateOfConserved(totalOf(parts));
  return { ...whole, composition: parts.map(([mass]) => mass / whole.density) };
}

/**
 * What each species keeps of its excess of momenta and energy, when the gas is to lose the sum of them. The loss is shared as a
 * change of the common velocity and temperature would be, among species that count by some weights.
 */
export function keptExcesses(
  gas: Gas,
  state: FluidState,
  excesses: readonly number[][],
  weights?: readonly number[],
): number[][] {
  const [byMass, byNumber] = [state.composition ?? [1], fractionsOf(gas, state)].map((shares) => {
    const weighted = shares.map((share, species) => Math.max(0, share) * (weights?.[species] ?? 1));
    return weighted.map((share) => share / sum(weighted) || 0);
  });
  return excesses.map((own, species) =>
    own.map((value, moment) => {
      const shares = moment < state.velocity.length ? byMass : byNumber;
      return value - shares[species] * sum(excesses.map((each) => each[moment]));
    }),
  );
}

/** Each species may have a grid of its own. It is reused from cell to cell. */
export class Equilibrium {
  readonly maxwellians: Maxwellian[];
  state: FluidState = { density: 0, velocity: [], temperature: 0 };
  private readonly marginals: Marginals[];
  private readonly projections: InvariantProjection[];

  constructor(
    private readonly gas: Gas,
    private readonly grids: readonly VelocityGrid[],
  ) {
    this.maxwellians = grids.map((grid) => new Maxwellian(grid));
    this.marginals = grids.map((grid) => new Marginals(grid));
    this.projections = grids.map((grid) => new InvariantProjection(grid));
  }

  private conservedOf(f: readonly Float64Array[]): Float64Array[] {
    return this.grids.map((grid, species) => {
      this.marginals[species].measure(f[species]);
      return sumConserved(this.marginals[species], grid, new Float64Array(grid.dimensions + 2));
    });
  }

  /** The state of some species, which leaves the Maxwellians as they may be. */
  stateOf(f: readonly Float64Array[]): FluidState {
    if (f.length > 1) return stateOfSpecies(this.conservedOf(f));
    const { density, velocity, temperature } = this.maxwellians[0].fit(f[0]);
    return { density, velocity: [...velocity], temperature };
  }

  set(state: FluidState): this {
    this.state = state;
    speciesStates(this.gas, state).forEach((own, species) => this.maxwellians[species].set(own));
    return this;
  }

  fit(f: readonly Float64Array[]): this {
    return this.set(this.stateOf(f));
  }

  /** The worst of theirs. */
  get mismatch(): number {
    return Math.max(...this.maxwellians.map(({ mismatch }) => mismatch));
  }

  fill(targets: readonly Float64Array[]): void {
    this.maxwellians.forEach((maxwellian, species) => maxwellian.fill(targets[species]));
  }

  /** Removes each species' mass from some rates, and unless `onlyMass` the momentum and the energy of them all. */
  conserve(rates: readonly Float64Array[], onlyMass = false): void {
    const { maxwellians, projections } = this;
    if (rates.length === 1 && !onlyMass) return projections[0].remove(rates[0], maxwellians[0]);
    const excesses = this.conservedOf(rates).map((conserved, species) =>
      excessOver(maxwellians[species], conserved),
    );
    const kept = onlyMass ? excesses : keptExcesses(this.gas, this.state, excesses);
    rates.forEach((rate, species) => projections[species].remove(rate, maxwellians[species], kept[species]));
  }
}
