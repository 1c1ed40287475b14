import { DEFAULTS, type Case, type Gas } from '../case/schema';
import { REFERENCE_KELVIN, SPECIES } from '../case/species';
import { listOf } from '../case/spelling';
import { gasConstantOf } from '../case/units';
import { sphereArea } from '../collision/gas';
import { formatNumber } from '../formats/numbers';
import { significant } from '../numerics/rounding';
import { InputError } from '../problems';
import { transportCoefficients } from '../spectrum/transport-coefficients';

/** A species gives the exponent, and in SI also the constant at which the gas has its measured viscosity. */
export function resolveGas(checked: Case): Gas {
  const {
    gas = {},
    units,
    velocity: { dimensions },
  } = checked;
  const plain: Gas = {
    exponent: gas.exponent ?? dimensions - 2,
    constant: gas.constant ?? 1 / sphereArea(dimensions),
    knudsen: gas.knudsen ?? DEFAULTS.knudsen,
    scattering: gas.scattering ?? 'isotropic',
  };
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
