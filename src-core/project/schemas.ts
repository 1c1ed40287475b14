/** The parts of a project that arrive from a file or from the window, and so are checked. */
import { z } from 'zod';
import { descriptionSchema } from '../figures/description';
import { axisStyleSchema, lookSchema, pageSchema } from '../figures/style';
import { idSchema, storedText } from '../results/stored-json';
import { studyKindSchema, studyPointSchema } from './studies/manifest';

export { idSchema };

export const figureSchema = descriptionSchema.extend({ id: idSchema, name: storedText });

/** Columns of runs in one panel, under the user's tables. */
export const firstFormatFigureSchema = z.object({
  id: idSchema,
  name: storedText,
  runIds: z.array(idSchema),
  table: z.enum(['series', 'profiles']),
  columns: z.array(storedText),
  time: z.number().optional(),
  difference: z.boolean(),
  overlays: z.array(z.object({ datasetId: idSchema, x: storedText, y: storedText })),
  style: z.object({
    title: storedText.optional(),
    x: axisStyleSchema.optional(),
    y: axisStyleSchema.optional(),
    legend: z.boolean().optional(),
    lines: z.record(z.string(), lookSchema).optional(),
    page: pageSchema.optional(),
  }),
});

export const savedFigureSchema = z.union([figureSchema, firstFormatFigureSchema]);

/** The charts of a case, a run or a sweep that the user has changed. */
export const plotsSchema = z.record(idSchema, descriptionSchema).optional();

export const studySchema = z.object({
  id: idSchema,
  name: storedText,
  kind: studyKindSchema,
  points: z.array(studyPointSchema.extend({ runId: idSchema.optional() })),
  plots: plotsSchema,
});
