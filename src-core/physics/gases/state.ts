/** A state of the gas as users give it. */
import { repeat } from '../../base/arrays';
import { number, optional, POSITIVE, vector, type ValuesOf } from '../../base/schema/fields';
import type { FluidState } from '../../phase-space/maxwellian';

export const densityField = optional(
  number(
    {
      label: 'Density',
      symbol: 'ρ',
      help: 'In SI units, the pressure may stand in for it.',
      unit: 'kg/m³',
      example: 1,
    },
    POSITIVE,
  ),
);
export const pressureField = optional(
  number(
    { label: 'Pressure', symbol: 'p', help: 'In place of the density.', unit: 'Pa', when: ({ si }) => si },
    POSITIVE,
  ),
);
export const temperatureField = number(
  { label: 'Temperature', symbol: 'T', help: 'A positive number.', unit: 'K', example: 1 },
  POSITIVE,
);

export const STATE_FIELDS = {
  density: densityField,
  pressure: pressureField,
  velocity: optional(
    vector({ label: 'Velocity', symbol: 'u', help: 'The mean velocity; at rest if left out.', unit: 'm/s' }),
  ),
  temperature: temperatureField,
};

export type GasState = ValuesOf<typeof STATE_FIELDS>;

/** What turns a user's state into the solver's, whose temperature is the variance of the velocity, kT/m. */
export interface Scales {
  dimensions: number;
  /** k/m in SI units, and 1 in scaled ones. */
  gasConstant: number;
}

export function fluidStateOf(
  { density, pressure = 1, velocity, temperature }: GasState,
  { dimensions, gasConstant }: Scales,
): FluidState {
  const variance = gasConstant * temperature;
  return {
    density: density ?? pressure / variance,
    velocity: velocity ?? repeat(0, dimensions),
    temperature: variance,
  };
}
