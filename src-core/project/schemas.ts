/** The parts of a project that arrive from a file or from the window, and so are checked. */
import { z } from 'zod';
import type { Draft } from '../case/paths';
import { LINE_STYLES } from '../figures/figure';
import { isObject, type Json } from '../formats/json';

export const idSchema = z.string().regex(/^[\w-]{1,64}$/);
export const draftSchema = z.custom<Draft>(isObject);
const text = z.string().max(10000);

export const lookSchema = z.object({
  label: text.optional(),
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i)
    .optional(),
  style: z.enum(LINE_STYLES).optional(),
});

export const axisStyleSchema = z.object({
  label: text.optional(),
  log: z.boolean().optional(),
  min: z.number().optional(),
  max: z.number().optional(),
});

export const pageSchema = z.object({
  /** In millimetres. */
  width: z.number().min(30).max(600).optional(),
  height: z.number().min(20).max(600).optional(),
  fontSize: z.number().min(4).max(30).optional(),
  dpi: z.number().min(30).max(2400).optional(),
});

/** What the user changed about a figure. All else follows from its data. */
export const styleSchema = z.object({
  title: text.optional(),
  x: axisStyleSchema.optional(),
  y: axisStyleSchema.optional(),
  legend: z.boolean().optional(),
  lines: z.record(z.string(), lookSchema).optional(),
  page: pageSchema.optional(),
});

export const savedFigureSchema = z.object({
  id: idSchema,
  name: text,
  runIds: z.array(idSchema),
  /** Columns of the series against t, or fields of the profiles against x at `time`. */
  table: z.enum(['series', 'profiles']),
  columns: z.array(text),
  time: z.number().optional(),
  /** Each run minus the first. */
  difference: z.boolean(),
  overlays: z.array(z.object({ datasetId: idSchema, x: text, y: text })),
  style: styleSchema,
});

export const studyPointSchema = z.object({
  label: text,
  changes: z.record(z.string(), z.custom<Json>()),
  /** In a convergence study: the point with which this one is compared. */
  against: z.int().nonnegative().optional(),
});

export const studySchema = z.object({
  id: idSchema,
  name: text,
  kind: z.enum(['sweep', 'convergence']),
  points: z.array(studyPointSchema.extend({ runId: idSchema.optional() })),
});

export const datasetSchema = z.object({ id: idSchema, name: text, columns: z.array(text) });
