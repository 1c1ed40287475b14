import type { Chart, Plugin } from 'chart.js';
import { ticks } from 'd3-array';
import { interpolateViridis } from 'd3-scale-chromatic';
import type { Figure, Heatmap, Theme } from './figure';
import { extentOf } from './ranges';
import { linearTickLabels, logTickLabel, logTicks } from './ticks';

type Context = Chart['ctx'];

/** Turns RGBA bytes into something that the canvas at hand can draw. */
export type ImageMaker = (
  pixels: Uint8ClampedArray<ArrayBuffer>,
  width: number,
  height: number,
) => CanvasImageSource;

const VIRIDIS = Array.from({ length: 256 }, (_, index) => {
  const hex = interpolateViridis(index / 255);
  return [...[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)), 255];
});

const LOG_DECADES = 8;

function colourRange({ values, log }: Heatmap): [number, number] {
  const [least, most] = extentOf([values], log) ?? [1, 1];
  if (log) return [most / 10 ** LOG_DECADES, most];
  // The slightly negative tails of f must not move the foot of the scale.
  if (Math.abs(least) < most / 100) return [0, most];
  const size = Math.max(Math.abs(least), Math.abs(most)) || 1;
  return most - least > 1e-6 * size ? [least, most] : [least - size / 100, most + size / 100];
}

function shareOf(value: number, [low, high]: [number, number], log?: boolean): number {
  const share = log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  return share > 0 ? Math.min(1, share) : 0;
}

/** RGBA bytes with y running upwards. A value that is missing stays clear. */
export function heatmapPixels(heatmap: Heatmap): Uint8ClampedArray<ArrayBuffer> {
  const [width, height] = heatmap.shape;
  const range = colourRange(heatmap);
  const pixels = new Uint8ClampedArray(4 * width * height);
  for (let column = 0; column < width; column++) {
    for (let row = 0; row < height; row++) {
      const value = heatmap.values[column * height + row];
      if (Number.isNaN(value)) continue;
      pixels.set(
        VIRIDIS[Math.round(255 * shareOf(value, range, heatmap.log))],
        4 * ((height - 1 - row) * width + column),
      );
    }
  }
  return pixels;
}

function barLabels(heatmap: Heatmap): { share: number; text: string }[] {
  const range = colourRange(heatmap);
  const values = heatmap.log ? logTicks(...range, 5) : ticks(...range, 4);
  const texts = heatmap.log ? values.map(logTickLabel) : linearTickLabels(values);
  return values.map((value, index) => ({ share: shareOf(value, range, heatmap.log), text: texts[index] }));
}

/** Room to the right of the axes for the colour bar, in font sizes. */
export function colourBarWidth(heatmap: Heatmap): number {
  const longest = Math.max(4, ...barLabels(heatmap).map(({ text }) => text.replace(/[\^{}]/g, '').length));
  return 3.9 + 0.62 * longest;
}

function drawColourBar(
  context: Context,
  { right, top, bottom }: Chart['chartArea'],
  heatmap: Heatmap,
  theme: Theme,
  makeImage: ImageMaker,
): void {
  const unit = theme.fontSize;
  const [left, width, height] = [right + 0.8 * unit, 0.9 * unit, bottom - top];
  context.drawImage(
    makeImage(Uint8ClampedArray.from([...VIRIDIS].reverse().flat()), 1, 256),
    left,
    top,
    width,
    height,
  );
  context.fillStyle = theme.text;
  context.font = `${unit}px ${theme.fontFamily}`;
  context.textAlign = 'left';
  context.textBaseline = 'middle';
  for (const { share, text } of barLabels(heatmap))
    context.fillText(text, left + width + 0.4 * unit, bottom - share * height);
  context.translate(right + (colourBarWidth(heatmap) - 0.9) * unit, (top + bottom) / 2);
  context.rotate(-Math.PI / 2);
  context.textAlign = 'center';
  context.fillText(heatmap.label, 0, 0);
}

export function heatmapPlugin(
  current: () => { figure: Figure; theme: Theme },
  makeImage: ImageMaker,
): Plugin<'scatter'> {
  return {
    id: 'heatmap',
    beforeDatasetsDraw({ ctx: context, chartArea: area }): void {
      const { figure, theme } = current();
      if (!figure.heatmap || area.width <= 0 || area.height <= 0) return;
      context.save();
      // Each grid point shows as the cell that it is.
      context.imageSmoothingEnabled = false;
      context.drawImage(
        makeImage(heatmapPixels(figure.heatmap), ...figure.heatmap.shape),
        area.left,
        area.top,
        area.width,
        area.height,
      );
      drawColourBar(context, area, figure.heatmap, theme, makeImage);
      context.restore();
    },
  };
}
