import type { Gas } from '../../case/schema';
import type { VelocityGrid } from '../grid';
import type { FluidState } from '../maxwellian';

/** An initial distribution. */
export interface Datum {
  /** Maxwellians that together resemble it. The box and the time step are chosen from them. */
  outline: FluidState[];
  /** The temperature of the Maxwellian whose spectrum is as wide as that of the datum. */
  sharpness: number;
  fill(grid: VelocityGrid, target: Float64Array): void;
  /** The solution of the homogeneous Boltzmann equation, where it is known. */
  exact?(grid: VelocityGrid, target: Float64Array, time: number): void;
}

export interface DatumContext {
  dimensions: number;
  gas: Gas;
}
