/** The requests that concern figures. */
import { z } from 'zod';
import { descriptionSchema } from '../../src-core/figures/description';
import { LINE_STYLES } from '../../src-core/figures/figure';
import { axisStyleSchema, FIGURE_FORMATS, lookSchema, pageSchema } from '../../src-core/figures/style';
import {
  figureSchema,
  firstFormatFigureSchema,
  idSchema as id,
  savedFigureSchema,
} from '../../src-core/project/schemas';
import type { TextTable } from '../../src-core/results/tables/text-table';

const count = z.int().nonnegative();
const name = z.string().max(10000);
const numbers = z.custom<ArrayLike<number>>(
  (value) => Array.isArray(value) || value instanceof Float64Array || value instanceof Float32Array,
);
const axis = axisStyleSchema.extend({ label: name });

const figure = z.object({
  title: name.optional(),
  x: axis,
  y: axis,
  lines: z.array(
    lookSchema.extend({
      label: name,
      x: numbers,
      y: numbers,
      band: numbers.optional(),
      slot: count.optional(),
      style: z.enum(LINE_STYLES).optional(),
    }),
  ),
  heatmap: z
    .object({
      label: name,
      values: numbers,
      shape: z.tuple([count, count]).readonly(),
      log: z.boolean().optional(),
    })
    .refine(({ shape, values }) => shape[0] * shape[1] === values.length)
    .optional(),
  square: z.boolean().optional(),
  legend: z.boolean().optional(),
  notes: z.array(name).optional(),
});
const drawing = z.object({ figure, page: pageSchema.optional() });

export const FIGURE_REQUESTS = {
  addFigure: z.union([figureSchema.omit({ id: true }), firstFormatFigureSchema.omit({ id: true })]),
  editFigure: savedFigureSchema,
  /** For one of the plots of a case, a run or a sweep. */
  editPlot: z.object({ id, key: id, plot: descriptionSchema }),
  getOutcomes: z.object({ runIds: z.array(id) }),
  getPictureTimes: z.object({ runId: id }),
  /** A film as `gif`, and the plotted values as `csv`. `cell` is for f where no place is given. */
  printFigure: z.object({
    name,
    description: descriptionSchema,
    format: z.enum([...FIGURE_FORMATS, 'gif', 'csv']),
    cell: count.optional(),
  }),
  /** These two take one panel as its numbers. */
  exportFigure: drawing.extend({ name, format: z.enum(FIGURE_FORMATS), runIds: z.array(id) }),
  proofFigure: drawing,
};

export interface FigureValues<Delivery> {
  addFigure: string;
  getOutcomes: TextTable;
  getPictureTimes: number[];
  printFigure: Delivery;
  exportFigure: Delivery;
  /** The exported page, as a PNG for the screen. */
  proofFigure: Uint8Array;
}
