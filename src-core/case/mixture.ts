/** The keys of a mixture, and the masses and diameters that follow from them. */
import type { z } from 'zod';
import { InputError } from '../base/errors';
import { isObject } from '../base/json';
import { LIMITS } from '../base/limits';
import { formatNumber } from '../base/number-format';
import { valueAt } from '../base/paths';
import { significant } from '../base/rounding';
import { choice, group, list, number, optional, POSITIVE, vector } from '../base/schema/fields';
import type { Gas } from '../physics/gases/gas';
import { softnessOf, type Constituent } from '../physics/gases/mixture';
import {
  BOLTZMANN_CONSTANT,
  REFERENCE_KELVIN,
  SPECIES,
  SPECIES_LABELS,
  type Species,
} from '../physics/gases/species';
import { transportCoefficients } from '../physics/gases/transport-coefficients';
import type { Units } from './units';

const constituent = group(
  { label: 'Species' },
  {
    species: optional(
      choice(
        {
          label: 'Real gas',
          name: 'species',
          help: 'It sets the mass, the diameter and the exponent.',
          usual: 'None',
        },
        SPECIES_LABELS,
        'Only monatomic gases are modelled. For model gases, give every species a mass and a diameter instead.',
      ),
    ),
    mass: optional(
      number({ label: 'Mass', symbol: 'm', help: 'Of one molecule.', unit: 'kg', example: 1 }, POSITIVE),
    ),
    diameter: optional(number({ label: 'Diameter', symbol: 'd', unit: 'm', example: 1 }, POSITIVE)),
  },
);

export const MIXTURE_FIELDS = {
  mixture: optional(
    list({ label: 'Mixture', when: ({ dimensions }) => dimensions === 3 }, constituent, LIMITS.species),
  ),
  constants: optional(
    list(
      {
        label: 'Constants of the pairs',
        help: 'The symmetric matrix Cᵢⱼ, in place of the diameters.',
        when: ({ species, si, siblings }) =>
          species > 0 && !si && !valueAt(siblings, ['mixture', 0, 'species']),
        advanced: true,
      },
      vector({ label: 'Row', perSpecies: true }, { least: 0 }),
      LIMITS.species,
    ),
  ),
};

interface Given extends Pick<Units, 'units'> {
  gas?: {
    mixture?: z.output<typeof constituent>[];
    constants?: number[][];
    alpha?: number;
    constant?: number;
    exponent?: number;
  };
}

const exponentOf = (name: Species): number => significant(2 * (1 - SPECIES[name].omega), 12);

/** In metres: the one at which the pure gas has its measured viscosity. */
function realDiameter(name: Species, alpha?: number): number {
  const [{ mass, omega, viscosity }, energy] = [SPECIES[name], BOLTZMANN_CONSTANT * REFERENCE_KELVIN];
  const unit: Gas = { exponent: exponentOf(name), alpha, constant: 1, knudsen: 1, scattering: 'isotropic' };
  const constant = (mass * transportCoefficients(unit, 3, energy / mass).viscosity) / viscosity;
  return Math.sqrt((4 * constant) / softnessOf(omega, mass / 2, energy));
}

/** In scaled units, named species are measured by the first. */
export function constituentsOf({ units, gas }: Given): Constituent[] | undefined {
  const first = units === 'si' ? undefined : gas?.mixture?.[0].species;
  const [unitMass, unitLength] = first ? [SPECIES[first].mass, realDiameter(first, gas?.alpha)] : [1, 1];
  return gas?.mixture?.map(({ species, mass = 1, diameter }) =>
    species
      ? {
          species,
          mass: first ? significant(SPECIES[species].mass / unitMass, 12) : SPECIES[species].mass,
          diameter: significant(realDiameter(species, gas.alpha) / unitLength, 10),
        }
      : { mass, ...(diameter !== undefined && { diameter }) },
  );
}

function refuseClash(
  key: string,
  given: number | undefined,
  found: number | undefined,
  reason: string,
): void {
  if (given !== undefined && found !== undefined && Math.abs(given - found) > 1e-6 * found)
    throw new InputError(key, `is ${formatNumber(found, 6)} ${reason}. Remove it.`);
}

/** `plain` has the law of scattering. In SI the kernel of hard spheres is d² |g|/4. */
export function resolveMixture(given: Given, plain: Gas): Gas {
  const [mixture = [], { gas = {}, units }] = [constituentsOf(given), given];
  mixture.forEach((found, index) => {
    for (const key of ['mass', 'diameter'] as const)
      refuseClash(
        `gas.mixture[${index}].${key}`,
        gas.mixture?.[index][key],
        found[key],
        `for ${found.species}`,
      );
  });
  const [[{ species: first }], { constants }] = [mixture, gas];
  const exponent = first ? exponentOf(first) : units === 'si' ? 1 : plain.exponent;
  const constant = units === 'si' && gas.constant !== 0 ? 1 / 4 : plain.constant;
  refuseClash(
    'gas.exponent',
    gas.exponent,
    exponent,
    first ? `for ${first}, and each pair has its own` : 'in SI units',
  );
  refuseClash('gas.constant', gas.constant, constant, 'in SI units');
  return { mixture, ...plain, exponent, constant, ...(constants && { constants }) };
}

/** Every list of fractions in some part of a case. */
export function givenFractions(part: unknown): number[][] {
  if (Array.isArray(part)) return part.flatMap(givenFractions);
  if (!isObject(part)) return [];
  return Array.isArray(part.fractions)
    ? [part.fractions as number[]]
    : Object.values(part).flatMap(givenFractions);
}
