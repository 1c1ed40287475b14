import type { z } from 'zod';
import { InputError } from '../base/errors';
import { formatNumber } from '../base/number-format';
import { significant } from '../base/rounding';
import { choice, group, number, optional, POSITIVE } from '../base/schema/fields';
import { listOf } from '../base/spelling';
import { sphereArea, type Gas } from '../physics/gases/gas';
import { REFERENCE_KELVIN, SPECIES, SPECIES_LABELS } from '../physics/gases/species';
import { transportCoefficients } from '../physics/gases/transport-coefficients';
import { MIXTURE_FIELDS, resolveMixture } from './mixture';
import { gasConstantOf, type Units } from './units';

export const gasSchema = group(
  { label: 'Gas' },
  {
    species: optional(
      choice(
        {
          label: 'Species',
          help: 'A real gas sets the exponent, and in SI the viscosity.',
          usual: 'None',
          when: ({ dimensions, species }) => dimensions === 3 && species === 0,
        },
        SPECIES_LABELS,
        'Only monatomic gases are modelled: molecules such as those of air also store energy in rotation. For a model gas, leave it out and set gas.exponent in scaled units.',
      ),
    ),
    ...MIXTURE_FIELDS,
    exponent: optional(
      number(
        {
          label: 'Exponent',
          name: 'exponent of the kernel',
          symbol: 'γ',
          help: 'B = C |v − v*|^γ: 0 for Maxwell molecules, 1 for hard spheres.',
          when: ({ si }) => !si,
        },
        { least: 0, most: 1 },
      ),
    ),
    constant: optional(
      number(
        {
          label: 'Kernel constant',
          symbol: 'C',
          help: 'The factor C of the kernel. 0 turns collisions off.',
          advanced: true,
        },
        { least: 0 },
      ),
    ),
    knudsen: optional(
      number(
        {
          label: 'Knudsen scale',
          name: 'Knudsen scale',
          symbol: 'ε',
          help: 'Q is divided by it. It is a scale factor, not λ/L.',
          when: ({ si }) => !si,
        },
        POSITIVE,
      ),
    ),
    meanFreePath: optional(
      number(
        {
          label: 'Mean free path',
          symbol: 'λ',
          help: 'At the mean initial state, in place of the Knudsen scale.',
          otherKinds: 'It is for scaled units: give a plain number. In SI, set the pressure instead.',
          when: ({ si }) => !si,
        },
        POSITIVE,
      ),
    ),
    rarefaction: optional(
      number(
        {
          label: 'Rarefaction',
          symbol: 'δ',
          help: 'pL/(μ√(2T)), in place of the Knudsen scale.',
          when: ({ si, hasSpace }) => !si && hasSpace,
        },
        POSITIVE,
      ),
    ),
    scattering: optional(
      choice(
        {
          label: 'Scattering',
          help: 'Separable has the same viscosity, and needs one product per direction.',
          advanced: true,
        },
        { isotropic: 'Isotropic (VHS)', separable: 'Separable' },
      ),
    ),
  },
);

/** A species gives the exponent, and in SI also the constant at which the gas has its measured viscosity. */
export function resolveGas(
  checked: Pick<Units, 'units'> & { gas?: z.output<typeof gasSchema>; velocity: { dimensions: number } },
): Gas {
  const {
    gas = {},
    units,
    velocity: { dimensions },
  } = checked;
  const plain: Gas = {
    exponent: gas.exponent ?? dimensions - 2,
    constant: gas.constant ?? 1 / sphereArea(dimensions),
    knudsen: gas.knudsen ?? 1,
    scattering: gas.scattering ?? 'isotropic',
  };
  if (gas.mixture) return resolveMixture(checked, plain);
  const { species } = gas;
  if (!species && units === 'si')
    throw new InputError('gas.species', `is required in SI units. Choose ${listOf(Object.keys(SPECIES))}.`);
  if (!species) return plain;
  if (dimensions !== 3)
    throw new InputError('velocity.dimensions', `must be 3 for ${species}. Or remove gas.species.`);
  const { viscosity, omega } = SPECIES[species];
  const real = { species, ...plain, exponent: significant(2 * (1 - omega), 12) };
  if (units === 'si' && gas.constant !== 0) {
    const unit = transportCoefficients(
      { ...real, constant: 1, knudsen: 1 },
      3,
      gasConstantOf(checked) * REFERENCE_KELVIN,
    );
    real.constant = significant(unit.viscosity / viscosity, 10);
  }
  const clash = (['exponent', 'constant'] as const).find(
    (key) => Math.abs((gas[key] ?? real[key]) - real[key]) > 1e-6 * real[key],
  );
  if (clash)
    throw new InputError(
      `gas.${clash}`,
      `is ${formatNumber(real[clash], 6)} for ${species}. Remove it, or remove gas.species.`,
    );
  return { ...real, constant: gas.constant ?? real.constant };
}
