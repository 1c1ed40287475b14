/** The species of a mixture in the other system of units. Only the ratios of their masses and diameters shape the flow. */
import type { Json } from '../base/json';
import { pairGas, type Constituent } from '../physics/gases/mixture';
import { SPECIES } from '../physics/gases/species';
import type { Gas } from '../physics/gases/gas';
import { molecularValue } from './mixture-editing';
import { MOLECULAR_UNITS } from './species-names';

/** What a scaled mass and a scaled diameter of 1 stand for, in kg and m. */
export interface MoleculeSizes {
  mass: number;
  diameter: number;
}

/** The lightest model gas becomes about helium, and the first as wide as most atoms. */
const [USUAL_MASS, USUAL_DIAMETER] = [4 * MOLECULAR_UNITS.mass.size, 3e-10];
const DIGITS = 12;

export const areReal = (mixture?: readonly Pick<Constituent, 'species'>[]): boolean =>
  mixture?.[0].species !== undefined;

/** Of a scaled mixture. A real gas has its own. */
export function moleculeSizesOf(
  mixture: readonly Constituent[],
  known: Partial<MoleculeSizes> = {},
): MoleculeSizes {
  const [{ species, diameter: first = 1 }] = mixture;
  const {
    mass = USUAL_MASS / Math.min(...mixture.map((each) => each.mass)),
    diameter = USUAL_DIAMETER / first,
  } = known;
  return { mass: species ? SPECIES[species].mass : mass, diameter };
}

/** Multiplies the masses and diameters of model gases. */
export const rescaledMixture = (mixture: readonly Constituent[], sizes: MoleculeSizes, toSi: boolean): Json =>
  mixture.map(({ species, mass, diameter = 1 }): Json =>
    species
      ? { species }
      : {
          mass: molecularValue('mass', mass * sizes.mass, toSi, DIGITS),
          diameter: molecularValue('diameter', diameter * sizes.diameter, toSi, DIGITS),
        },
  );

/** In SI, model gases are hard spheres. Where constants stand for the diameters, each species' own gives it one. */
export function asHardSpheres(gas: Gas): { mixture: Json; isSame: boolean } {
  const { mixture = [], constants, exponent, kernel } = gas;
  const spheres = mixture.map((each, species) =>
    constants ? { ...each, diameter: Math.sqrt(pairGas(gas, species, species).constant) || 1 } : each,
  );
  return {
    mixture: rescaledMixture(spheres, { mass: 1, diameter: 1 }, false),
    isSame: areReal(mixture) || (exponent === 1 && kernel === undefined && !constants),
  };
}
