/** Colour maps with their bars, and the traces over them. */
import { bisectRight } from 'd3-array';
import { range } from '../../base/arrays';
import { cellColours, colourAt, colourRange, paintCells, rampOf, shareOf } from '../colours';
import type { Figure, Heatmap, Trace } from '../figure';
import { heightTicks, labelSide, sideRoom, type Size } from './axes';
import { Ruler, type Frame } from './ruler';
import type { Box, Pen, Surface } from './surface';

/** In sizes of the text. */
const BAR = { gap: 0.7, width: 0.8 };

/** The cell along an axis (0 or 1) that holds a value, or -1. */
export function cellAt(
  { edges, shape }: Heatmap,
  along: number,
  { range: [low, high] }: Ruler,
  value: number,
): number {
  const cell = edges
    ? bisectRight(edges[along], value) - 1
    : Math.floor((shape[along] * (value - low)) / (high - low));
  return cell >= 0 && cell < shape[along] ? cell : -1;
}

/** Viewers smooth an image as they enlarge it, so each cell is drawn as a block of pixels. */
export function drawHeatmap(
  { context }: Pen,
  { area, x, y }: Frame,
  heatmap: Heatmap,
  surface: Surface,
): void {
  const [width, height] = [area.right - area.left, area.bottom - area.top];
  if (heatmap.unfilled || width < 1 || height < 1) return;
  const cellsAlong = (along: number, ruler: Ruler, start: number, length: number): number[] => {
    const count = Math.ceil(length * surface.density);
    return range(count).map((pixel) =>
      cellAt(heatmap, along, ruler, ruler.valueAt(start + ((pixel + 0.5) * length) / count)),
    );
  };
  const [columns, rows] = [cellsAlong(0, x, area.left, width), cellsAlong(1, y, area.top, height)];
  const pixels = paintCells(cellColours(heatmap), heatmap.shape[1], columns, rows);
  context.drawImage(
    surface.makeImage(pixels, columns.length, rows.length),
    area.left,
    area.top,
    width,
    height,
  );
}

export const colourTicks = (pen: Pen, heatmap: Heatmap, size: Size): ReturnType<typeof heightTicks> =>
  heightTicks(pen, heatmap, colourRange(heatmap), size);

export const colourBarRoom = (pen: Pen, heatmap: Heatmap, size: Size): number =>
  (BAR.gap + BAR.width) * pen.theme.fontSize + sideRoom(pen, heatmap.label, colourTicks(pen, heatmap, size));

export function drawColourBar(
  pen: Pen,
  { right, top, bottom }: Box,
  heatmap: Heatmap,
  size: Size,
  surface: Surface,
): void {
  const { context, theme } = pen;
  const [left, width] = [right + BAR.gap * theme.fontSize, BAR.width * theme.fontSize];
  const pixels = new Uint8ClampedArray(
    rampOf(heatmap.map ?? 'viridis')
      .slice()
      .reverse().buffer,
  );
  context.drawImage(surface.makeImage(pixels, 1, 256), left, top, width, bottom - top);
  const [ruler, ticks] = [
    new Ruler(heatmap, colourRange(heatmap), bottom, top),
    colourTicks(pen, heatmap, size),
  ];
  context.beginPath();
  context.rect(left, top, width, bottom - top);
  for (const value of ticks.major) {
    context.moveTo(left + 0.65 * width, ruler.placeOf(value));
    context.lineTo(left + width, ruler.placeOf(value));
  }
  context.strokeStyle = theme.frame;
  context.lineWidth = 0.6 * theme.lineWidth;
  context.stroke();
  context.fillStyle = theme.text;
  labelSide(pen, ruler, ticks, left + width, 1);
}

function traceHead(
  { context, theme }: Pen,
  [tipX, tipY]: number[],
  [tailX, tailY]: number[],
  isArrow: boolean,
): void {
  const angle = Math.atan2(tipY - tailY, tipX - tailX);
  const length = Math.min(
    0.4 * theme.fontSize,
    isArrow ? 0.45 * Math.hypot(tipX - tailX, tipY - tailY) : Infinity,
  );
  context.moveTo(tipX - length * Math.cos(angle - 0.4), tipY - length * Math.sin(angle - 0.4));
  context.lineTo(tipX, tipY);
  context.lineTo(tipX - length * Math.cos(angle + 0.4), tipY - length * Math.sin(angle + 0.4));
}

export function drawTraces(pen: Pen, frame: Frame, { traces = [], heatmap }: Figure): void {
  const { context, theme } = pen;
  const span = heatmap && colourRange(heatmap);
  const isFilled = heatmap && !heatmap.unfilled;
  const overMap = ['blue-red', 'grey'].includes(heatmap?.map ?? '') ? '#000000' : '#ffffff';
  const colourOf = ({ level }: Trace): string => {
    if (isFilled) return overMap;
    return span && level !== undefined
      ? colourAt(shareOf(level, span, heatmap.log), heatmap.map)
      : theme.text;
  };
  context.lineJoin = 'round';
  for (const trace of traces) {
    const places = trace.x.map((x, index) => [frame.x.placeOf(x), frame.y.placeOf(trace.y[index])]);
    context.beginPath();
    places.forEach(([x, y], index) => context[index === 0 ? 'moveTo' : 'lineTo'](x, y));
    if (trace.head) traceHead(pen, places[trace.head], places[trace.head - 1], places.length === 2);
    context.strokeStyle = colourOf(trace);
    context.lineWidth = (trace.level === undefined || isFilled ? 0.6 : 1) * theme.lineWidth;
    context.setLineDash(trace.dashed ? [2.5 * theme.lineWidth, 1.5 * theme.lineWidth] : []);
    context.stroke();
  }
}
