/** What the spectrum reports of a mixture's diffusion. */
import { InputError } from '../base/errors';
import { formatNumber } from '../base/number-format';
import type { FluidState } from '../phase-space/maxwellian';
import type { Gas } from '../physics/gases/gas';
import { fractionsOf, meanMassOf, pairGas } from '../physics/gases/mixture';
import { mixtureTransport, unlikePairs } from '../physics/gases/mixture-transport';
import type { TextTable } from './tables/text-table';

interface Coefficients {
  /** Maxwell and Stefan's. */
  diffusion: number;
  /** α in ∇ln(x₁/x₂) = −α ∇ln T, at rest: positive if the first species gathers in the cold. */
  thermalDiffusionFactor: number;
}

export interface PairDiffusion extends Coefficients {
  /** Counted from 1. */
  species: [number, number];
}

/** With two species, it also has the coefficients of its one pair. */
export interface Diffusion extends Partial<Coefficients> {
  numberDensity: number;
  fractions: number[];
  pairs: PairDiffusion[];
}

/** The factor of identical species, or of Maxwell molecules, is zero but for rounding. */
const ROUNDING = 1e-12;

export function diffusionOf(gas: Gas, state: FluidState): Diffusion {
  const { densityTimesDiffusion, separations } = mixtureTransport(gas, state);
  const pairs = unlikePairs(gas).map(([first, second]): PairDiffusion => {
    if (pairGas(gas, first, second).constant === 0)
      throw new InputError(
        'gas.constants',
        `is 0 between species ${first + 1} and ${second + 1}, so they have no coefficient of diffusion. Raise it.`,
      );
    const factor = separations[first] - separations[second];
    return {
      species: [first + 1, second + 1],
      diffusion: densityTimesDiffusion[first][second] / state.density,
      thermalDiffusionFactor: Math.abs(factor) < ROUNDING ? 0 : factor,
    };
  });
  const [{ diffusion, thermalDiffusionFactor }] = pairs;
  return {
    numberDensity: state.density / meanMassOf(gas, state),
    fractions: fractionsOf(gas, state),
    ...(pairs.length === 1 && { diffusion, thermalDiffusionFactor }),
    pairs,
  };
}

export const diffusionTable = (pairs: readonly PairDiffusion[]): TextTable => ({
  columns: ['first_species', 'second_species', 'diffusion', 'thermal_diffusion_factor'],
  rows: pairs.map((pair) => [...pair.species, pair.diffusion, pair.thermalDiffusionFactor]),
});

export function describePair(
  { species, diffusion, thermalDiffusionFactor }: PairDiffusion,
  si: boolean,
): string {
  const colder = species[thermalDiffusionFactor > 0 ? 0 : 1];
  const meaning = thermalDiffusionFactor === 0 ? '' : ` (of the two, ${colder} gathers in the cold)`;
  return `Species ${species.join(' and ')}: diffusion ${formatNumber(diffusion, 5)}${si ? ' m²/s' : ''}, thermal diffusion factor ${formatNumber(thermalDiffusionFactor, 4)}${meaning}.`;
}
