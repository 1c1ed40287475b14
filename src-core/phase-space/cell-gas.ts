import { range } from '../base/arrays';
import type { Arena } from '../runtime/threads/arena';
import { partOf, sumOfParts } from './folded-stack';
import { Maxwellian, type FluidState } from './maxwellian';
import type { VelocityGrid } from './velocity-grid';

/** An f, with the Maxwellian that has its moments. */
export interface Fitted {
  f: Float64Array;
  maxwellian: Maxwellian;
}

/** The gas in one cell: the sum of its species, and each of them. It is reused from cell to cell. */
export class CellGas implements Fitted {
  f: Float64Array;
  readonly maxwellian: Maxwellian;
  /** A single gas is its own only species. One that is absent has no finite velocity or temperature. */
  readonly species: readonly Fitted[];

  /** The sum lies in the arena, where an engine can read it. The whole team builds this. */
  constructor(grid: VelocityGrid, species: number, arena: Arena) {
    this.f = species > 1 ? arena.own(grid.count) : new Float64Array(0);
    this.maxwellian = new Maxwellian(grid);
    this.species =
      species > 1 ? range(species).map(() => ({ f: this.f, maxwellian: new Maxwellian(grid) })) : [this];
  }

  fit(stack: Float64Array): this {
    const { species } = this;
    species.forEach((each, index) => each.maxwellian.fit((each.f = partOf(stack, index, species.length))));
    if (species.length > 1)
      this.maxwellian.fit(
        sumOfParts(
          species.map(({ f }) => f),
          this.f,
        ),
      );
    return this;
  }

  /** Its moments, with each species' share of the mass. */
  get state(): FluidState {
    const { density, velocity, temperature } = this.maxwellian;
    const composition = this.species.map(({ maxwellian }) => Math.max(0, maxwellian.density) / density);
    return { density, velocity, temperature, composition };
  }
}
