/** A chart as plain data. The window and the exported files both draw from this. In text, `_{…}` and `^{…}` lower and raise. */

export interface Axis {
  label: string;
  log?: boolean;
  /** Whether it counts, and has ticks only at whole numbers. */
  whole?: boolean;
  min?: number;
  max?: number;
  /** The narrowest that an automatic linear range may be. */
  leastSpan?: number;
}

export const LINE_STYLES = ['solid', 'dashed', 'dotted', 'dash-dot', 'points', 'line-points'] as const;
export type LineStyle = (typeof LINE_STYLES)[number];

export interface Line {
  /** What a user's changes to its look are kept under. */
  key?: string;
  label: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Half the height of a band around the line. */
  band?: ArrayLike<number>;
  /** Whether the points are nodes of a high order, which straight pieces would misrepresent. */
  curved?: boolean;
  colour?: string;
  /** Its place in the palette, if that is not its place among the lines. */
  slot?: number;
  style?: LineStyle;
}

/** Values at the centres of equal cells that fill the axes, row-major over (x, y). */
export interface Heatmap {
  label: string;
  values: ArrayLike<number>;
  shape: readonly [number, number];
  /** Colours by the logarithm, to show tails. */
  log?: boolean;
}

export interface Figure {
  title?: string;
  x: Axis;
  y: Axis;
  lines: Line[];
  heatmap?: Heatmap;
  /** Whether one unit is as long on both axes. */
  square?: boolean;
  legend?: boolean;
  /** Lines of text in the upper right corner. */
  notes?: string[];
}

export interface Theme {
  text: string;
  frame: string;
  grid: string;
  palette: readonly string[];
  fontFamily: string;
  fontSize: number;
  lineWidth: number;
}

/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
export const PALETTE: readonly string[] = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#e69f00',
  '#56b4e9',
  '#000000',
];
export const DARK_PALETTE: readonly string[] = [
  '#56b4e9',
  '#f0853a',
  '#1fc295',
  '#dd8fba',
  '#f0e442',
  '#3d8fd1',
  '#ffffff',
];

/** A line's own look or else the next in turn; once the colours run out, the dashes change. */
export function lookOf(
  line: Pick<Line, 'colour' | 'style' | 'slot'>,
  index: number,
  palette: readonly string[],
): { colour: string; style: LineStyle } {
  return {
    colour: line.colour ?? palette[(line.slot ?? index) % palette.length],
    style: line.style ?? LINE_STYLES[Math.floor(index / palette.length) % 4],
  };
}
