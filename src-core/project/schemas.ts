/** The parts of a project that arrive from a file or from the window, and so are checked. */
import { z } from 'zod';
import { styleSchema } from '../figures/style';
import { storedText } from '../results/stored-json';
import { studyKindSchema, studyPointSchema } from './studies/manifest';

export const idSchema = z.string().regex(/^[\w-]{1,64}$/);

export const savedFigureSchema = z.object({
  id: idSchema,
  name: storedText,
  runIds: z.array(idSchema),
  table: z.enum(['series', 'profiles']),
  columns: z.array(storedText),
  time: z.number().optional(),
  difference: z.boolean(),
  overlays: z.array(z.object({ datasetId: idSchema, x: storedText, y: storedText })),
  style: styleSchema,
});

/** How the user has set up a plot that belongs to a case, a run or a sweep. */
export const plotSchema = z.object({
  style: styleSchema.optional(),
  /** What it shows, by the name of each control. */
  choices: z.record(z.string(), storedText).optional(),
});

export const plotsSchema = z.record(idSchema, plotSchema).optional();

export const studySchema = z.object({
  id: idSchema,
  name: storedText,
  kind: studyKindSchema,
  points: z.array(studyPointSchema.extend({ runId: idSchema.optional() })),
  plots: plotsSchema,
});
