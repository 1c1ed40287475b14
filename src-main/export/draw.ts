/** Draws figures into files, with the same chart code as the window. */
import type * as Skia from '@napi-rs/canvas';
import type { ChartItem } from 'chart.js';
import { PALETTE, type Figure, type Theme } from '../../src-core/figures/figure';
import { FigureChart } from '../../src-core/figures/figure-chart';
import type { ImageMaker } from '../../src-core/figures/heatmap';
import { builtFile } from '../installation';

/** The size of a figure on the page, and of its text, in points. */
export interface Page {
  width: number;
  height: number;
  fontSize: number;
}

/** Shipped with the app, so that a figure is the same on a cluster node without fonts. */
export const FONT = 'DejaVu Sans';

/** chart.js has paddings and snapping in whole pixels, so it draws on a finer grid than points. */
export const UNITS_PER_POINT = 2;

let loaded: Promise<typeof Skia> | undefined;

/** Loaded on demand: a run needs no canvas. */
export function loadSkia(): Promise<typeof Skia> {
  return (loaded ??= import('@napi-rs/canvas').then((skia) => {
    skia.GlobalFonts.registerFromPath(builtFile('DejaVuSans.ttf'), FONT);
    return skia;
  }));
}

/** Viewers smooth an image as they enlarge it, so each cell is drawn as a block of pixels. */
const imageMaker =
  (skia: typeof Skia): ImageMaker =>
  (pixels, width, height) => {
    const small = skia.createCanvas(width, height);
    small.getContext('2d').putImageData(new skia.ImageData(pixels, width, height), 0, 0);
    const [wide, tall] = [width, height].map((size) => size * Math.ceil(size === 1 ? 1 : 700 / size));
    const large = skia.createCanvas(wide, tall);
    const context = large.getContext('2d');
    context.imageSmoothingEnabled = false;
    context.drawImage(small, 0, 0, wide, tall);
    return large as unknown as CanvasImageSource;
  };

/** Draws on white, with `scale` units of the context to a point. */
export function drawFigure(
  skia: typeof Skia,
  context: Skia.CanvasRenderingContext2D,
  figure: Figure,
  page: Page,
  scale: number,
): void {
  const [width, height] = [page.width, page.height].map((size) => Math.round(size * UNITS_PER_POINT));
  const theme: Theme = {
    text: '#000000',
    frame: '#000000',
    grid: '#e2e2e2',
    palette: PALETTE,
    fontFamily: `"${FONT}"`,
    fontSize: page.fontSize * UNITS_PER_POINT,
    lineWidth: UNITS_PER_POINT,
  };
  // chart.js sizes and clears its canvas and draws on every update, all of which a vector file would record.
  // So it lays the figure out on a scratch canvas, and draws it on the real one once.
  const view = new FigureChart(skia.createCanvas(width, height) as unknown as ChartItem, figure, theme, {
    makeImage: imageMaker(skia),
    detail: 2,
    adjust: (options) => Object.assign(options, { responsive: false, devicePixelRatio: 1, events: [] }),
  });
  context.scale(scale / UNITS_PER_POINT, scale / UNITS_PER_POINT);
  context.fillStyle = '#ffffff';
  context.fillRect(0, 0, width + 1, height + 1);
  view.drawOn(context as unknown as CanvasRenderingContext2D);
  view.chart.destroy();
}
