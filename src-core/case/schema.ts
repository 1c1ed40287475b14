/** The one schema of a case: its types, limits and messages, and the labels of the form. */
import type { z } from 'zod';
import { LEBEDEV_DEGREES } from '../collision/lebedev';
import { LIMITS } from '../limits';
import { choice, describe, flag, group, list, number, optional, perAxis } from './fields';
import { normalChoice, tag, text, variant, vector, type Field } from './fields';
import { valueAt, type Draft } from './paths';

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
        },
        POSITIVE,
      ),
    ),
  },
);

const gas = group(
  { label: 'Gas' },
  {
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
        { label: 'Scattering', help: 'The angular part of the kernel.', advanced: true },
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
        { fast: 'Fast spectral', classical: 'Classical spectral', 'monte-carlo': 'Monte Carlo' },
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
          when: isSpectral,
          advanced: true,
        },
        POSITIVE,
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
    seed: optional(
      number(
        { label: 'Seed', help: 'The same seed gives the same numbers.', when: isMonteCarlo },
        { least: 0, most: Number.MAX_SAFE_INTEGER, whole: true },
      ),
    ),
  },
);

const gasState = {
  density: number({ label: 'Density', symbol: 'ρ', help: 'A positive number.', example: 1 }, POSITIVE),
  velocity: optional(
    vector({ label: 'Velocity', symbol: 'u', help: 'The mean velocity; at rest if left out.' }),
  ),
  temperature: number(
    { label: 'Temperature', symbol: 'θ', help: 'The variance of each velocity component.', example: 1 },
    POSITIVE,
  ),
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
        number({ label: 'Radius', help: 'f is 1 inside and 0 outside.', example: 1 }, POSITIVE),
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
]);

const space = group(
  { label: 'Space', removable: true },
  {
    length: perAxis(
      {
        label: 'Length',
        symbol: 'L',
        help: 'x runs from 0 to L. Two lengths give the 2D torus.',
        example: '2pi',
      },
      POSITIVE,
    ),
    cells: optional(
      perAxis({ label: 'Cells', help: 'Equal cells along each axis.' }, { least: 1, most: 1e5, whole: true }),
    ),
  },
);

const time = group(
  { label: 'Time' },
  {
    end: number({ label: 'End', symbol: 't', help: 'The time at which the run ends.' }, POSITIVE),
    step: optional(
      number(
        { label: 'Largest step', symbol: 'Δt', help: 'Shortened evenly to land on each output time.' },
        POSITIVE,
      ),
    ),
    scheme: optional(
      choice(
        { label: 'Scheme', help: 'The Runge-Kutta method.', advanced: true },
        { rk2: 'RK2 (Heun)', rk3: 'RK3 (SSP)', rk4: 'RK4' },
      ),
    ),
    outputEvery: optional(
      number(
        { label: 'Output every', help: 'The time between rows of the series.', advanced: true },
        POSITIVE,
      ),
    ),
  },
);

export const caseSchema = group(
  { label: 'Case' },
  {
    name: optional(text({ label: 'Name' })),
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
export type Gas = Required<z.output<typeof gas>>;
export type Scheme = NonNullable<Case['time']['scheme']>;

export const CASE_FORM = describe(caseSchema) as Field & { kind: 'group' };
