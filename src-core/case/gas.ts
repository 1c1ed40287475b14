import type { z } from 'zod';
import { InputError } from '../base/errors';
import { formatNumber } from '../base/number-format';
import { significant } from '../base/rounding';
import { choice, group, number, optional, POSITIVE, text } from '../base/schema/fields';
import { listOf } from '../base/spelling';
import { sphereArea, type Gas } from '../physics/gases/gas';
import { REFERENCE_KELVIN, SPECIES, SPECIES_LABELS } from '../physics/gases/species';
import { typedKernel } from '../physics/gases/kernel';
import { checkKernel, powerFrom } from '../physics/gases/kernel-faults';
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
    alpha: optional(
      number(
        {
          label: 'VSS exponent',
          name: 'VSS exponent',
          symbol: 'α',
          forAll: 'all species',
          help: 'Variable soft spheres: B gains the factor α cos^(2α−2)(χ/2). 1 is isotropic, and argon has about 1.4.',
          usual: '1',
          advanced: true,
        },
        { least: 1, most: 10 },
      ),
    ),
    kernel: optional(
      text({
        label: 'Kernel formula',
        name: 'kernel formula',
        symbol: 'B',
        help: 'B in the relative speed g and the deflection chi, such as g (1 + cos(chi)) / (4 pi). It replaces the exponent and the constant.',
        usual: 'C g^γ',
        advanced: true,
        when: ({ si }) => !si,
      }),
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

type GivenGas = z.output<typeof gasSchema>;

/** A resolved case records the exponent and the constant beside the formula, so those two values may be given together. */
function typedGas(kernel: string, gas: GivenGas, dimensions: number, isInSi: boolean): Gas {
  if (isInSi)
    throw new InputError(
      'gas.kernel',
      'is for scaled units. In SI the species sets the kernel: remove this, and shape the scattering with gas.alpha. Or set units to "scaled".',
    );
  const refuse = (key: string, remedy = ''): never => {
    throw new InputError(
      `gas.${key}`,
      `cannot be given with gas.kernel, which is the whole of B. Remove one of them${remedy}.`,
    );
  };
  if (gas.species) refuse('species');
  const named = gas.mixture?.findIndex(({ species }) => species) ?? -1;
  if (named >= 0) refuse(`mixture[${named}].species`, ', or give a mass and a diameter in its place');
  if (gas.alpha !== undefined) refuse('alpha', ', or put alpha cos(chi/2)^(2 alpha − 2) into the formula');
  if (gas.scattering === 'separable') refuse('scattering');
  if (gas.constant && gas.constant !== 1) refuse('constant', ', or put the factor into the formula');
  checkKernel(kernel, dimensions);
  const rough = (): number => significant(Math.max(0, Math.min(1, powerFrom(kernel, dimensions, 1))), 3);
  const exponent = typedKernel(kernel).power ?? rough();
  if (gas.exponent !== undefined && (gas.exponent !== exponent || gas.constant === undefined))
    refuse('exponent', ', or put the power of g into the formula');
  return {
    kernel,
    exponent,
    constant: gas.constant ?? 1,
    knudsen: gas.knudsen ?? 1,
    scattering: 'isotropic',
  };
}

/** A species gives the exponent, and in SI also the constant at which the gas has its measured viscosity. */
export function resolveGas(
  checked: Pick<Units, 'units'> & { gas?: GivenGas; velocity: { dimensions: number } },
): Gas {
  const {
    gas = {},
    units,
    velocity: { dimensions },
  } = checked;
  if (gas.kernel !== undefined) {
    const typed = typedGas(gas.kernel, gas, dimensions, units === 'si');
    return gas.mixture ? resolveMixture(checked, typed) : typed;
  }
  if ((gas.alpha ?? 1) !== 1 && gas.scattering === 'separable')
    throw new InputError(
      'gas.scattering',
      'cannot be "separable" with gas.alpha, since each sets how B varies with the angle. Remove one of them.',
    );
  const plain: Gas = {
    exponent: gas.exponent ?? dimensions - 2,
    ...(gas.alpha !== undefined && { alpha: gas.alpha }),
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
