import { z } from 'zod';
import { storedText } from '../results/stored-json';
import { LINE_STYLES, type Figure, type Line } from './figure';

export const lookSchema = z.object({
  label: storedText.optional(),
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i)
    .optional(),
  style: z.enum(LINE_STYLES).optional(),
});

export const axisStyleSchema = z.object({
  label: storedText.optional(),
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
  title: storedText.optional(),
  x: axisStyleSchema.optional(),
  y: axisStyleSchema.optional(),
  legend: z.boolean().optional(),
  lines: z.record(z.string(), lookSchema).optional(),
  page: pageSchema.optional(),
});

export type FigureStyle = z.output<typeof styleSchema>;
export type PageStyle = z.output<typeof pageSchema>;

export const FIGURE_FORMATS = ['svg', 'pdf', 'png'] as const;
export type FigureFormat = (typeof FIGURE_FORMATS)[number];

/** The widths of a journal's columns, in millimetres. */
export const COLUMN_WIDTHS = { single: 86, double: 178 } as const;

export function pageOf({
  width = COLUMN_WIDTHS.single,
  height,
  fontSize = 8,
  dpi = 300,
}: PageStyle = {}): Required<PageStyle> {
  return { width, height: height ?? Math.round(width > 120 ? 0.55 * width : 0.78 * width), fontSize, dpi };
}

export const lineKey = (line: Line, index: number): string => line.key ?? `line ${index}`;

const given = <Value extends object>(value?: Value): Partial<Value> =>
  Object.fromEntries(Object.entries(value ?? {}).filter(([, item]) => item !== undefined)) as Partial<Value>;

export function applyStyle(figure: Figure, { title, legend, x, y, lines }: FigureStyle): Figure {
  // A picture fills its axes, so only their names can change.
  const [across, up] = [x, y].map((axis) => given(figure.heatmap ? { label: axis?.label } : axis));
  return {
    ...figure,
    ...given({ title, legend }),
    x: { ...figure.x, ...across },
    y: { ...figure.y, ...up },
    lines: figure.lines.map((line, index) => ({ ...line, ...given(lines?.[lineKey(line, index)]) })),
  };
}
