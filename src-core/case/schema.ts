/** The one schema of a case: its types, limits and messages, and the labels of the form. */
import type { z } from 'zod';
import { LEBEDEV_DEGREES } from '../collision/lebedev';
import { LIMITS } from '../limits';
import { choice, describe, flag, group, list, number, optional, perAxis } from './fields';
import { normalChoice, tag, text, variant, vector, type Field } from './fields';
import { valueAt, type Draft } from './paths';
import type { Species } from './species';

export const GRID_SIZES: readonly number[] = [8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256];
export const LARGEST_3D_SIZE = 128;

/** The defaults that do not depend on the rest of the case. */
export const DEFAULTS = {
  points: 32,
  cells: 32,
  knudsen: 1,
  angles: 16,
  degree: 17,
  scheme: 'rk2',
  method: 'fast',
} as const;

const POSITIVE = { above: 0 };

const methodIs =
  (...types: string[]) =>
  (draft: Draft): boolean =>
    types.includes(normalChoice(valueAt(draft, ['method', 'type'])) || DEFAULTS.method);
const [isFast, isSpectral, isMonteCarlo] = [
  methodIs('fast'),
  methodIs('fast', 'classical'),
  methodIs('monte-carlo'),
];
export const isInSi = (draft: Draft): boolean => normalChoice(draft.units) === 'si';
const isBatch = (draft: Draft): boolean => valueAt(draft, ['method', 'batches']) !== undefined;
const hasSpace = (draft: Draft): boolean => Boolean(draft.space);

export const dimensionsOf = (draft: Draft): 2 | 3 =>
  Number(valueAt(draft, ['velocity', 'dimensions'])) === 3 ? 3 : 2;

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

const method = group(
  { label: 'Method' },
  {
    type: optional(
      choice(
        { label: 'Collisions', help: 'How Q(f, f) is evaluated.' },
        {
          fast: 'Fast spectral',
          classical: 'Classical spectral',
          'monte-carlo': 'Monte Carlo',
          bgk: 'BGK model',
          'es-bgk': 'ES-BGK model',
          shakhov: 'Shakhov model',
        },
      ),
    ),
    angles: optional(
      number(
        {
          label: 'Angles',
          symbol: 'M',
          help: 'M directions in 2D; in 3D, M × M in place of a Lebedev rule.',
          when: isFast,
        },
        { least: 1, most: 256, whole: true },
      ),
    ),
    degree: optional(
      number(
        {
          label: 'Lebedev degree',
          help: 'The directions on the sphere: degree 17 has 55.',
          when: (draft) => isFast(draft) && dimensionsOf(draft) === 3,
        },
        { among: LEBEDEV_DEGREES },
      ),
    ),
    radius: optional(
      number(
        {
          label: 'Truncation radius',
          symbol: 'R',
          help: 'Collisions that change a velocity by more are left out.',
          unit: 'm/s',
          when: isSpectral,
          advanced: true,
        },
        POSITIVE,
      ),
    ),
    tolerance: optional(
      number(
        {
          label: 'Kernel tolerance',
          help: 'Sets the products per direction, for exponents that need several.',
          when: isFast,
          advanced: true,
        },
        { least: 1e-12, most: 0.1 },
      ),
    ),
    dealias: optional(
      flag({
        label: 'Dealias',
        help: 'Pad the products, for the exact Galerkin sum.',
        when: isFast,
        advanced: true,
      }),
    ),
    conserve: optional(
      flag({
        label: 'Conserve',
        help: 'Keep momentum and energy to rounding.',
        when: isSpectral,
        advanced: true,
      }),
    ),
    balanced: optional(
      flag({
        label: 'Balanced',
        help: 'Subtract Q(M), so that a Maxwellian is stationary.',
        when: isSpectral,
        advanced: true,
      }),
    ),
    equilibrium: optional(
      choice(
        {
          label: 'Balanced on',
          help: 'The local M doubles the cost; the global one serves near equilibrium.',
          when: (draft) => isSpectral(draft) && Boolean(valueAt(draft, ['method', 'balanced'])),
          advanced: true,
        },
        { local: 'Local Maxwellian', global: 'Global Maxwellian' },
      ),
    ),
    particles: optional(
      number(
        { label: 'Particles', symbol: 'N', help: 'In each run.', when: isMonteCarlo },
        { least: 10, most: 1e8, whole: true },
      ),
    ),
    runs: optional(
      number(
        { label: 'Runs', help: 'Their spread gives the standard errors.', when: isMonteCarlo },
        { least: 1, most: 1e6, whole: true },
      ),
    ),
    batches: optional(
      number(
        { label: 'Batches', help: 'A cluster cuts the runs into so many parts.', when: isBatch },
        { least: 1, whole: true },
      ),
    ),
    batch: optional(
      number(
        { label: 'Batch', help: 'The part that this case computes, from 1.', when: isBatch },
        { least: 1, whole: true },
      ),
    ),
    seed: optional(
      number(
        { label: 'Seed', help: 'The same seed gives the same numbers.', when: isMonteCarlo },
        { least: 0, most: Number.MAX_SAFE_INTEGER, whole: true },
      ),
    ),
  },
);

const density = optional(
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
const pressure = optional(
  number(
    { label: 'Pressure', symbol: 'p', help: 'In place of the density.', unit: 'Pa', when: isInSi },
    POSITIVE,
  ),
);
const temperature = number(
  { label: 'Temperature', symbol: 'θ', help: 'A positive number.', unit: 'K', example: 1 },
  POSITIVE,
);

const gasState = {
  density,
  pressure,
  velocity: optional(
    vector({ label: 'Velocity', symbol: 'u', help: 'The mean velocity; at rest if left out.', unit: 'm/s' }),
  ),
  temperature,
};

const modulation = optional(
  number(
    { label: 'Modulation', symbol: 'A₀', help: 'Multiplies f by 1 + A₀ cos(2πx/L).', when: hasSpace },
    { least: -1, most: 1 },
  ),
);

const initial = variant({ label: 'Initial distribution' }, [
  group({ label: 'BKW exact solution' }, { type: tag('bkw'), modulation }),
  group(
    { label: 'Sum of Maxwellians' },
    {
      type: tag('maxwellians'),
      components: list({ label: 'Components' }, group({ label: 'Maxwellian' }, gasState), LIMITS.components),
      modulation,
    },
  ),
  group(
    { label: 'Disc' },
    {
      type: tag('disc'),
      radius: optional(
        number({ label: 'Radius', help: 'f is 1 inside and 0 outside.', unit: 'm/s', example: 1 }, POSITIVE),
      ),
      modulation,
    },
  ),
  group(
    { label: 'Formula' },
    {
      type: tag('expression'),
      f: text({ label: 'f =', help: 'A formula in vx, vy, vz, x and y.', example: 'exp(-vx^2/4 - vy^2)' }),
      modulation,
    },
  ),
  group(
    { label: 'NumPy file' },
    {
      type: tag('file'),
      path: text({ label: 'File', help: 'A .npy array with the axes (x, y,) vx, vy (, vz).', file: true }),
      modulation,
    },
  ),
  group(
    { label: 'States side by side' },
    {
      type: tag('piecewise'),
      states: list(
        { label: 'States' },
        group(
          { label: 'State' },
          {
            until: optional(
              number({ label: 'Up to', symbol: 'x', help: 'Equal parts if left out.', unit: 'm' }, POSITIVE),
            ),
            ...gasState,
          },
        ),
        LIMITS.components,
      ),
      modulation,
    },
  ),
  group(
    { label: 'Normal shock' },
    {
      type: tag('shock'),
      mach: number(
        {
          label: 'Mach number',
          help: 'Of the gas that flows in from the left, whose state follows.',
          example: 1.59,
        },
        { most: 100 },
      ),
      density,
      pressure,
      temperature: optional(temperature),
      position: optional(
        number({ label: 'Position', symbol: 'x', help: 'The middle, if left out.', unit: 'm' }, POSITIVE),
      ),
      modulation,
    },
  ),
]);

const boundary = (label: string): z.ZodType<Boundary> =>
  variant({ label, removable: true }, [
    group(
      { label: 'Wall' },
      {
        type: tag('wall'),
        temperature,
        velocity: optional(
          vector({ label: 'Velocity', symbol: 'u', help: 'A wall slides in its own plane.', unit: 'm/s' }),
        ),
        accommodation: optional(
          number(
            { label: 'Accommodation', symbol: 'α', help: '1, the default, is diffuse; 0 is a mirror.' },
            { least: 0, most: 1 },
          ),
        ),
      },
    ),
    group({ label: 'Inflow' }, { type: tag('inflow'), ...gasState }),
  ]);

const space = group(
  { label: 'Space', removable: true },
  {
    length: perAxis(
      {
        label: 'Length',
        symbol: 'L',
        help: 'x runs from 0 to L. Two lengths give the 2D torus.',
        unit: 'm',
        example: '2pi',
      },
      POSITIVE,
    ),
    cells: optional(
      perAxis({ label: 'Cells', help: 'Equal cells along each axis.' }, { least: 1, most: 1e5, whole: true }),
    ),
    left: optional(boundary('Left boundary')),
    right: optional(boundary('Right boundary')),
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
export type GasState = z.output<z.ZodObject<typeof gasState>>;
export type Boundary =
  | { type: 'wall'; temperature: number; velocity?: number[]; accommodation?: number }
  | ({ type: 'inflow' } & GasState);
export type Gas = Required<Omit<z.output<typeof gas>, 'species'>> & { species?: Species };
export type Scheme = NonNullable<Case['time']['scheme']>;

export const CASE_FORM = describe(caseSchema) as Field & { kind: 'group' };
