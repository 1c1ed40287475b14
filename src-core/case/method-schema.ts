import { LEBEDEV_DEGREES } from '../collision/lebedev';
import { choice, flag, group, normalChoice, number, optional } from './fields';
import { valueAt, type Draft } from './paths';
import { DEFAULTS, dimensionsOf, POSITIVE } from './schema-shared';

const methodIs =
  (...types: string[]) =>
  (draft: Draft): boolean =>
    types.includes(normalChoice(valueAt(draft, ['method', 'type'])) || DEFAULTS.method);
const [isFast, isSpectral, isMonteCarlo] = [
  methodIs('fast'),
  methodIs('fast', 'classical'),
  methodIs('monte-carlo'),
];
const isBatch = (draft: Draft): boolean => valueAt(draft, ['method', 'batches']) !== undefined;

export const method = group(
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
