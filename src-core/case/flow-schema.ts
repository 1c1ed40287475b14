/** The gas at the start, and the space and boundaries in which it flows. */
import type { z } from 'zod';
import { LIMITS } from '../limits';
import { group, list, number, optional, perAxis, tag, text, variant, vector } from './fields';
import type { Draft } from './paths';
import { isInSi, POSITIVE } from './schema-shared';

const hasSpace = (draft: Draft): boolean => Boolean(draft.space);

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

export const initial = variant({ label: 'Initial distribution' }, [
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

export const space = group(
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

export type GasState = z.output<z.ZodObject<typeof gasState>>;
export type Boundary =
  | { type: 'wall'; temperature: number; velocity?: number[]; accommodation?: number }
  | ({ type: 'inflow' } & GasState);
