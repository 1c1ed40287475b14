/** The one schema of a case: its types, limits and messages, and the labels of the form. */
import type { z } from 'zod';
import {
  choice,
  describe,
  group,
  number,
  optional,
  perAxis,
  POSITIVE,
  text,
  variant,
  type Field,
} from '../base/schema/fields';
import { GRID_SIZES } from '../phase-space/velocity-grid';
import { MODULATION_FIELDS } from '../physics/initial/modulation';
import { gasSchema } from './gas';
import { methodSchema } from './method-schema';
import {
  BOUNDARIES,
  INITIAL_CONDITIONS,
  TIME_SCHEMES,
  type BoundaryChoice,
  type InitialChoice,
} from './models';

export const DEFAULTS = { points: 32, cells: 32 } as const;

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
          symbol: 'V',
          help: 'Too small a box aliases; too large a one under-resolves.',
          unit: 'm/s',
        },
        POSITIVE,
      ),
    ),
  },
);

const boundary = (label: string): z.ZodType<BoundaryChoice> =>
  variant({ label, removable: true }, BOUNDARIES.all);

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
        TIME_SCHEMES.labels,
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
    initial: variant<InitialChoice>(
      { label: 'Initial distribution' },
      INITIAL_CONDITIONS.all,
      MODULATION_FIELDS,
    ),
    space: optional(space),
    gas: optional(gasSchema),
    method: optional(methodSchema),
    time,
  },
);

/** A case whose values are each valid, with the defaults still left out. */
export type Case = z.output<typeof caseSchema>;

export const CASE_FORM = describe(caseSchema) as Field & { kind: 'group' };
