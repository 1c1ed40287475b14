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

export const studySchema = z.object({
  id: idSchema,
  name: storedText,
  kind: studyKindSchema,
  points: z.array(studyPointSchema.extend({ runId: idSchema.optional() })),
});

export const datasetSchema = z.object({ id: idSchema, name: storedText, columns: z.array(storedText) });
