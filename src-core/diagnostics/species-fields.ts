/** What is reported of each species of a mixture. */
import { sum } from '../base/arrays';
import type { FluidState } from '../phase-space/maxwellian';
import type { Measurements } from '../phase-space/moments';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { massesOf } from '../physics/gases/mixture';
import type { Problem } from '../physics/problem';
import type { Quantity } from './diagnostic';

export const SPECIES_QUANTITIES: readonly Quantity[] = [
  { pattern: /^number_(\d)$/, label: 'n_{$1}', unit: '1/m³' },
  { pattern: /^fraction_(\d)$/, label: 'χ_{$1}' },
  { pattern: /^velocity_(.)_(\d)$/, label: 'u_{$1,$2}', unit: 'm/s' },
];

const FIELDS = ['number', 'fraction', ...AXIS_NAMES.map((axis) => `velocity_${axis}`), 'temperature'];

/** Species count from 1. None for a single gas. */
export const speciesColumns = (
  { gas }: { gas: Pick<Problem['gas'], 'mixture'> },
  fields = FIELDS,
): string[] => (gas.mixture ?? []).flatMap((_, species) => fields.map((field) => `${field}_${species + 1}`));

/** A species with less than this share of the molecules has no velocity or temperature but rounding, and is given those of the gas. */
const ABSENT = 1e-10;

/**
 * Those columns, and the `temperature` of the gas, which is p/n. `parts` are the moments of each species' own f, and `whole` those of
 * their sum. Nothing for a single gas.
 */
export function speciesMeasurements(
  { gas, referenceMass }: Pick<Problem, 'gas' | 'referenceMass'>,
  parts: readonly FluidState[],
  whole: FluidState,
): Measurements {
  if (!gas.mixture) return {};
  const masses = massesOf(gas);
  const numbers = parts.map(({ density }, species) => density / masses[species]);
  const temperature = (whole.density * whole.temperature) / (sum(numbers) * referenceMass);
  const values: Measurements = { temperature };
  parts.forEach((part, species) => {
    const [count, fraction] = [species + 1, numbers[species] / sum(numbers)];
    const isThere = fraction > ABSENT && part.temperature > 0;
    values[`number_${count}`] = numbers[species];
    values[`fraction_${count}`] = fraction;
    (isThere ? part : whole).velocity.forEach(
      (speed, axis) => (values[`velocity_${AXIS_NAMES[axis]}_${count}`] = speed),
    );
    values[`temperature_${count}`] = isThere
      ? (part.temperature * masses[species]) / referenceMass
      : temperature;
  });
  return values;
}
