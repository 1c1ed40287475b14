/** A state of the gas as users give it. */
import type { z } from 'zod';
import { dot, repeat, sum } from '../../base/arrays';
import { number, optional, POSITIVE, vector, type Bounds, type ValuesOf } from '../../base/schema/fields';
import type { FluidState } from '../../phase-space/maxwellian';
import { compositionOf } from './mixture';

/** A state gives one of these. */
export const AMOUNT_KEYS = ['density', 'pressure', 'numberDensity'] as const;

type AmountFields = Record<(typeof AMOUNT_KEYS)[number], z.ZodOptional<z.ZodType<number>>>;

const otherKinds = 'A state may give density, pressure or numberDensity.';

export const amountFields = (bounds: Bounds): AmountFields => ({
  density: optional(
    number(
      {
        label: 'Density',
        symbol: 'ρ',
        unit: 'kg/m³',
        otherKinds,
        example: 1,
      },
      bounds,
    ),
  ),
  pressure: optional(
    number(
      {
        label: 'Pressure',
        symbol: 'p',
        unit: 'Pa',
        otherKinds,
        when: ({ si }) => si,
      },
      bounds,
    ),
  ),
  numberDensity: optional(
    number(
      {
        label: 'Number density',
        symbol: 'n',
        help: 'Give any one of these; the others follow.',
        unit: '1/m³',
        otherKinds,
        when: ({ si, siblings }) => si || siblings.numberDensity !== undefined,
      },
      bounds,
    ),
  ),
});

export const temperatureField = number(
  { label: 'Temperature', symbol: 'T', unit: 'K', example: 1 },
  POSITIVE,
);

export const fractionsField = optional(
  vector(
    {
      label: 'Fractions',
      symbol: 'X',
      help: 'The share of the molecules that each species has. They sum to 1.',
      perSpecies: true,
      when: ({ species }) => species > 0,
    },
    { least: 0 },
  ),
);

export const STATE_FIELDS = {
  ...amountFields({
    ...POSITIVE,
    insteadOfZero:
      'An empty region has no temperature. For a near vacuum, give a millionth of the value in the gas that fills it.',
  }),
  velocity: optional(
    vector({ label: 'Velocity', symbol: 'u', help: 'The mean velocity; at rest if left out.', unit: 'm/s' }),
  ),
  temperature: temperatureField,
  fractions: fractionsField,
};

export type GasState = ValuesOf<typeof STATE_FIELDS>;

/** What turns a user's state into the solver's, whose temperature is the variance of the velocity, kT/m. */
export interface Scales {
  dimensions: number;
  /** k/m in SI units, and 1 in scaled ones. */
  gasConstant: number;
  /** In kg, and 1 in scaled units. */
  particleMass: number;
  /** Those two are then of the first species. `fractions` stand in for a state that has none, as a wall's. */
  mixture?: { masses: readonly number[]; fractions: readonly number[]; countsMolecules: boolean };
}

/** A mixture is a gas of its mean mass. In scaled units its `density` counts molecules. */
export function fluidStateOf(given: GasState, { mixture, ...scales }: Scales): FluidState {
  if (!mixture) return plainStateOf(given, scales);
  const { fractions = mixture.fractions, density } = given;
  const particleMass = dot(fractions, mixture.masses) / sum(fractions);
  const gasConstant = (scales.gasConstant * scales.particleMass) / particleMass;
  const counted = mixture.countsMolecules && density !== undefined;
  return {
    ...plainStateOf(counted ? { ...given, density: density * particleMass } : given, {
      ...scales,
      gasConstant,
      particleMass,
    }),
    composition: compositionOf(mixture.masses, fractions),
  };
}

function plainStateOf(
  { density, pressure = 1, numberDensity, velocity, temperature }: GasState,
  { dimensions, gasConstant, particleMass }: Scales,
): FluidState {
  const variance = gasConstant * temperature;
  return {
    density: density ?? (numberDensity === undefined ? pressure / variance : numberDensity * particleMass),
    velocity: velocity ?? repeat(0, dimensions),
    temperature: variance,
  };
}
