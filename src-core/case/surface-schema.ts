/** The schemas of what bounds the gas: the sides, their segments, and obstacles. */
import type { z } from 'zod';
import { mapValues } from '../base/arrays';
import { LIMITS } from '../base/limits';
import { oneOrList, orFormula } from '../base/schema/alternatives';
import {
  choice,
  describe,
  group,
  list,
  number,
  optional,
  span,
  variant,
  type Fields,
} from '../base/schema/fields';
import { BOUNDARIES, SOLID } from './models';

export const SURFACE_VARIABLES: readonly string[] = ['x', 'y', 't'];

type Varying = number | string;

/** The values of a boundary, which are numbers or formulas. */
export type SurfaceValues = {
  density?: Varying;
  pressure?: Varying;
  numberDensity?: Varying;
  temperature?: Varying;
  velocity?: Varying[];
  fractions?: number[];
  accommodation?: number;
};

export type GivenBoundary = SurfaceValues & { type: string; until?: number };
export type GivenObstacle = SurfaceValues & { type?: string; x: number[]; y: number[] };

const withFormulas = (fields: Fields): Fields =>
  mapValues(fields, (schema) => (describe(schema).unit ? orFormula(schema, SURFACE_VARIABLES) : schema));

const until = optional(
  number({
    label: 'Until',
    name: 'end of the segment',
    help: 'Where this segment of the side ends.',
    unit: 'm',
    when: ({ siblings }) => siblings.until !== undefined,
  }),
);

export const sideSchema = (side: string, liesAcrossY = false): z.ZodType<GivenBoundary | GivenBoundary[]> =>
  oneOrList(
    variant<GivenBoundary>(
      {
        label: `${side} boundary`,
        owner: (kind) => `the ${side.toLowerCase()} ${kind}`,
        removable: true,
        when: ({ isPlane }) => isPlane || !liesAcrossY,
      },
      BOUNDARIES.all.map((model) => ({ ...model, fields: withFormulas(model.fields) })),
      { until },
    ),
    LIMITS.segments,
  );

export const obstaclesSchema = list(
  { label: 'Obstacles', when: ({ isPlane }) => isPlane },
  group(
    { label: 'Obstacle' },
    {
      x: span({
        label: 'Along x',
        name: 'span along x',
        ends: ['left edge', 'right edge'],
        unit: 'm',
      }),
      y: span({
        label: 'Along y',
        name: 'span along y',
        ends: ['bottom edge', 'top edge'],
        help: 'Equal ends, along x or y, make a thin plate.',
        unit: 'm',
      }),
      type: optional(
        choice({ label: 'Type', usual: SOLID.type, when: () => false }, { [SOLID.type]: SOLID.label }),
      ),
      ...withFormulas(SOLID.fields),
    },
  ),
  LIMITS.obstacles,
) as z.ZodType as z.ZodType<GivenObstacle[]>;
