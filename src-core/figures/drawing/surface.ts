import type { ChartOptions, Plugin } from 'chart.js';
import type { Theme } from '../figure';
import { Lettering, type Context, type PathMaker } from '../text/lettering';

/** Turns RGBA bytes into something that the canvas at hand can draw. */
export type ImageMaker = (
  pixels: Uint8ClampedArray<ArrayBuffer>,
  width: number,
  height: number,
) => CanvasImageSource;

/** What differs between the window and a file. */
export interface Surface {
  makeImage: ImageMaker;
  makePath: PathMaker;
  /** Stretches per unit of width into which a long series is thinned. */
  detail: number;
  /** Pixels of a colour map per unit of width. */
  density: number;
  adjust(options: ChartOptions<'scatter'>): void;
  plugins?: Plugin<'scatter'>[];
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** All that a part of a panel is drawn with. */
export interface Pen {
  context: Context;
  theme: Theme;
  lettering: Lettering;
}

export const penOf = (context: Context, theme: Theme, { makePath }: Pick<Surface, 'makePath'>): Pen => ({
  context,
  theme,
  lettering: new Lettering(context, theme, makePath),
});

export function clipTo(context: Context, { left, top, right, bottom }: Box): void {
  context.beginPath();
  context.rect(left, top, right - left, bottom - top);
  context.clip();
}

export const isInside = ({ left, top, right, bottom }: Box, x: number, y: number, slack = 0): boolean =>
  x >= left - slack && x <= right + slack && y >= top - slack && y <= bottom + slack;
