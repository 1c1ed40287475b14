/** The one schema of a case: its types, limits and messages, and the labels of the form. */
import type { z } from 'zod';
import { choice, describe, group, number, optional, perAxis, text, type Field } from './fields';
import { initial, space } from './flow-schema';
import { method } from './method-schema';
import { dimensionsOf, POSITIVE } from './schema-shared';
import type { Species } from './species';

export type { Boundary, GasState } from './flow-schema';
export { DEFAULTS, dimensionsOf, isInSi } from './schema-shared';

export const GRID_SIZES: readonly number[] = [8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256];
export const LARGEST_3D_SIZE = 128;

const velocity = group(
  { label: 'Velocity grid' },
  {
    dimensions: number(
      { label: 'Dimensions', symbol: 'd', help: 'Velocities have 2 or 3 components.' },
      { among: [2, 3] },
    ),
    points: optional(
      perAxis(
        { label: 'Points per axis', symbol: 'n', help: 'More points resolve finer features of f.' },
        { among: GRID_SIZES },
      ),
    ),
    halfWidth: optional(
      perAxis(
        {
          label: 'Half-width of the box',
          symbol: 'T',
          help: 'Too small a box aliases; too large a one under-resolves.',
          unit: 'm/s',
        },
        POSITIVE,
      ),
    ),
  },
);

const gas = group(
  { label: 'Gas' },
  {
    species: optional(
      choice(
        {
          label: 'Species',
          help: 'A real gas sets the exponent, and in SI units the viscosity.',
          when: (draft) => dimensionsOf(draft) === 3,
        },
        {
          helium: 'Helium',
          neon: 'Neon',
          argon: 'Argon',
          krypton: 'Krypton',
          xenon: 'Xenon',
        } satisfies Record<Species, string>,
      ),
    ),
    exponent: optional(
      number(
        {
          label: 'Exponent',
          symbol: 'γ',
          help: 'B = C |v − v*|^γ: 0 for Maxwell molecules, 1 for hard spheres.',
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
        { label: 'Knudsen scale', symbol: 'ε', help: 'Q is divided by it. It is a scale factor, not λ/L.' },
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

const time = group(
  { label: 'Time' },
  {
    end: number({ label: 'End', symbol: 't', help: 'The time at which the run ends.', unit: 's' }, POSITIVE),
    step: optional(
      number(
        {
          label: 'Largest step',
          symbol: 'Δt',
          help: 'Shortened evenly to land on each output time.',
          unit: 's',
        },
        POSITIVE,
      ),
    ),
    scheme: optional(
      choice(
        { label: 'Scheme', help: 'The step of IMEX does not depend on the collisions.' },
        { rk2: 'RK2 (Heun)', rk3: 'RK3 (SSP)', rk4: 'RK4', imex: 'IMEX, for stiff flows' },
      ),
    ),
    outputEvery: optional(
      number(
        { label: 'Output every', help: 'The time between rows of the series.', unit: 's', advanced: true },
        POSITIVE,
      ),
    ),
    steady: optional(
      number(
        {
          label: 'Steady below',
          help: 'Stop once the relative change of f per unit time is below this.',
          unit: '1/s',
        },
        POSITIVE,
      ),
    ),
  },
);

export const caseSchema = group(
  { label: 'Case' },
  {
    name: optional(text({ label: 'Name' })),
    units: optional(
      choice(
        { label: 'Units', help: 'In scaled units, the particle mass and k are 1.' },
        { scaled: 'Scaled', si: 'SI' },
      ),
    ),
    velocity,
    initial,
    space: optional(space),
    gas: optional(gas),
    method: optional(method),
    time,
  },
);

/** A case whose values are each valid, with the defaults still left out. */
export type Case = z.output<typeof caseSchema>;
export type Initial = Case['initial'];
export type Gas = Required<Omit<z.output<typeof gas>, 'species'>> & { species?: Species };
export type Scheme = NonNullable<Case['time']['scheme']>;

export const CASE_FORM = describe(caseSchema) as Field & { kind: 'group' };
