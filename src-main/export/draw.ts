/** Draws figures into files, with the same chart code as the window. */
import type * as Skia from '@napi-rs/canvas';
import type { ChartItem } from 'chart.js';
import { layOut } from '../../src-core/figures/drawing/layout';
import { PanelChart } from '../../src-core/figures/drawing/panel-chart';
import { penOf, type Surface } from '../../src-core/figures/drawing/surface';
import { PRINT_COLOURS, type Sheet, type Theme } from '../../src-core/figures/figure';
import { familiesOf, type Face } from '../../src-core/figures/style';
import { fontsFor } from './fonts';

/** The size of a figure on the page, and of its text, in points. */
export interface Page {
  width: number;
  height: number;
  fontSize: number;
  face: Face;
}

/** chart.js has paddings and snapping in whole pixels, so it draws on a finer grid than points. */
export const UNITS_PER_POINT = 2;

/** Of a colour map in a vector file: 430 dpi. */
export const VECTOR_DENSITY = 3;

const surfaceOf = (skia: typeof Skia, density: number): Surface => ({
  makeImage(pixels, width, height): CanvasImageSource {
    const canvas = skia.createCanvas(width, height);
    canvas.getContext('2d').putImageData(new skia.ImageData(pixels, width, height), 0, 0);
    return canvas as unknown as CanvasImageSource;
  },
  makePath: (outline) => new skia.Path2D(outline) as unknown as Path2D,
  detail: 2,
  density,
  adjust: (options) => Object.assign(options, { devicePixelRatio: 1, events: [] }),
});

/** Draws on white, with `scale` units of the context to a point. */
export function drawSheet(
  skia: typeof Skia,
  target: Skia.CanvasRenderingContext2D,
  sheet: Sheet,
  page: Page,
  scale: number,
  density = scale / UNITS_PER_POINT,
): void {
  const [width, height] = [page.width, page.height].map((size) => Math.round(size * UNITS_PER_POINT));
  const [context, surface] = [target as unknown as CanvasRenderingContext2D, surfaceOf(skia, density)];
  const theme: Theme = {
    ...PRINT_COLOURS,
    ...familiesOf(page.face, fontsFor(skia, sheet, page.face).fallbacks),
    fontSize: page.fontSize * UNITS_PER_POINT,
    lineWidth: UNITS_PER_POINT,
  };
  context.scale(scale / UNITS_PER_POINT, scale / UNITS_PER_POINT);
  context.fillStyle = theme.background;
  context.fillRect(0, 0, width + 1, height + 1);
  for (const placed of layOut(penOf(context, theme, surface), sheet, { width, height })) {
    // chart.js sizes and clears its canvas and draws on every update, all of which a vector file would record.
    // So it lays the panel out on a scratch canvas, and draws it on the real one once.
    const scratch = skia.createCanvas(placed.size.width, placed.size.height) as unknown as ChartItem;
    const view = new PanelChart(scratch, placed, theme, surface);
    context.save();
    context.translate(placed.corner.x, placed.corner.y);
    view.drawOn(context);
    context.restore();
    view.chart.destroy();
  }
}
