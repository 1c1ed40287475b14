/** What a user can change about the look of a figure. */
import { z } from 'zod';
import { storedText } from '../results/stored-json';
import { LINE_STYLES, MARKERS, type Theme } from './figure';

export const lookSchema = z.object({
  label: storedText.optional(),
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i)
    .optional(),
  slot: z.int().min(-1).optional(),
  style: z.enum(LINE_STYLES).optional(),
  marker: z.enum(MARKERS).optional(),
  filled: z.boolean().optional(),
  width: z.number().min(0.1).max(10).optional(),
  hidden: z.boolean().optional(),
});

export const axisStyleSchema = z.object({
  label: storedText.optional(),
  log: z.boolean().optional(),
  min: z.number().optional(),
  max: z.number().optional(),
});

/**
 * The fonts of each face: STIX Two Text and DejaVu Sans. They ship with the app, so that a figure is the same on a
 * cluster node without fonts. Skia keeps one style for each name, so the italics have names of their own.
 */
export const FACES = { serif: ['Figure Serif', 'Figure Sans'], sans: ['Figure Sans'] } as const;
export type Face = keyof typeof FACES;

export const pageSchema = z.object({
  /** In millimetres. */
  width: z.number().min(30).max(600).optional(),
  height: z.number().min(20).max(600).optional(),
  fontSize: z.number().min(4).max(30).optional(),
  dpi: z.number().min(30).max(2400).optional(),
  face: z.enum(['serif', 'sans']).optional(),
});

export type LookStyle = z.output<typeof lookSchema>;
export type AxisStyle = z.output<typeof axisStyleSchema>;
export type PageStyle = z.output<typeof pageSchema>;

export const FIGURE_FORMATS = ['svg', 'pdf', 'png'] as const;
export type FigureFormat = (typeof FIGURE_FORMATS)[number];

/** The widths of a journal's columns, in millimetres. */
export const COLUMN_WIDTHS = { single: 86, double: 178 } as const;

export const POINTS_PER_MILLIMETRE = 72 / 25.4;

/** Panels side by side take two columns. Each is about four units wide to three high. */
export function pageOf(page: PageStyle = {}, panels = 1, columns = 1): Required<PageStyle> {
  const { width = columns > 1 ? COLUMN_WIDTHS.double : COLUMN_WIDTHS.single, face = 'serif' } = page;
  const each = width / columns;
  const height = Math.min(600, Math.round(Math.ceil(panels / columns) * each * (each > 120 ? 0.55 : 0.78)));
  // STIX Two is the smaller face at one size.
  const fontSize = page.fontSize ?? (face === 'serif' ? 9 : 8);
  return { width, height: page.height ?? height, fontSize, dpi: page.dpi ?? 300, face };
}

export const familiesOf = (
  face: Face,
  fallbacks: readonly string[] = [],
): Pick<Theme, 'fontFamily' | 'italicFamily'> => ({
  fontFamily: familyList([...FACES[face], ...fallbacks]),
  italicFamily: familyList([...FACES[face].map((name) => `${name} Italic`), ...fallbacks]),
});

export const familyList = (families: readonly string[]): string =>
  families.map((name) => `"${name}"`).join(', ');

/** Only the members that have a value, so that the others do not cover a default. */
export const given = <Value extends object>(value?: Value): Partial<Value> =>
  Object.fromEntries(Object.entries(value ?? {}).filter(([, item]) => item !== undefined)) as Partial<Value>;
