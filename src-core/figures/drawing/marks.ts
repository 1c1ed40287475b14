/** Markers, error bars and bands. */
import type { PointStyle } from 'chart.js';
import { drawPoint } from 'chart.js/helpers';
import type { FullLook, Line, LineStyle, Marker, Theme } from '../figure';
import { heightRuler, type Frame } from './ruler';
import { isInside, type Pen } from './surface';

const DASHES: Partial<Record<LineStyle, number[]>> = {
  dashed: [4, 2.5],
  dotted: [1, 2],
  'dash-dot': [5, 2, 1, 2],
};

/** With the radius that makes each look as large as the circle. */
const SHAPES: Record<Marker, [PointStyle, number]> = {
  circle: ['circle', 1],
  square: ['rect', 1.3],
  triangle: ['triangle', 1.3],
  diamond: ['rectRot', 1.3],
  cross: ['crossRot', 1.4],
  plus: ['cross', 1.4],
  star: ['star', 1.3],
};

export const dashesOf = ({ style, width }: FullLook, theme: Theme): number[] =>
  DASHES[style]?.map((length) => length * width * theme.lineWidth) ?? [];

export function drawMarker({ context, theme }: Pen, look: FullLook, x: number, y: number): void {
  const [pointStyle, size] = SHAPES[look.marker];
  context.strokeStyle = look.colour;
  context.fillStyle = look.filled ? look.colour : 'transparent';
  context.lineWidth = 0.8 * theme.lineWidth;
  const radius = 0.25 * size * theme.fontSize * Math.sqrt(look.width);
  drawPoint(context, { pointStyle, radius, rotation: 0, borderWidth: 1 }, x, y);
}

/** A marker on the frame is drawn whole. */
export function drawMarkers(pen: Pen, frame: Frame, line: Line, look: FullLook, indices: number[]): void {
  for (const index of indices) {
    const [x, y] = [frame.x.placeOf(line.x[index]), heightRuler(frame, line).placeOf(line.y[index])];
    if (isInside(frame.area, x, y, 0.5)) drawMarker(pen, look, x, y);
  }
}

/** The place of each point, and of the two ends of its error. Undefined where it has none. */
function errorPlaces(frame: Frame, line: Line, indices: number[]): (number[] | undefined)[] {
  const ruler = heightRuler(frame, line);
  const floor = ruler.axis.log ? ruler.range[0] / 10 : -Infinity;
  return indices.map((index) => {
    const [value, error] = [line.y[index], line.band?.[index] ?? NaN];
    const places = [
      frame.x.placeOf(line.x[index]),
      ruler.placeOf(value + error),
      ruler.placeOf(Math.max(floor, value - error)),
    ];
    return places.every(Number.isFinite) ? places : undefined;
  });
}

export function drawErrorBars(
  { context, theme }: Pen,
  frame: Frame,
  line: Line,
  look: FullLook,
  indices: number[],
): void {
  const cap = 0.2 * theme.fontSize;
  context.beginPath();
  for (const [x, upper, lower] of errorPlaces(frame, line, indices).filter(
    (places) => places !== undefined,
  )) {
    // It would only clutter the inside of its marker.
    if (lower - upper < 2 * cap) continue;
    context.moveTo(x, upper);
    context.lineTo(x, lower);
    for (const end of [upper, lower]) {
      context.moveTo(x - cap, end);
      context.lineTo(x + cap, end);
    }
  }
  context.strokeStyle = look.colour;
  context.lineWidth = 0.6 * theme.lineWidth;
  context.stroke();
}

export function drawBand(
  { context }: Pen,
  frame: Frame,
  line: Line,
  look: FullLook,
  indices: number[],
): void {
  const stretches: number[][][] = [[]];
  for (const places of errorPlaces(frame, line, indices)) {
    if (places) stretches[stretches.length - 1].push(places);
    else stretches.push([]);
  }
  context.beginPath();
  for (const stretch of stretches.filter(({ length }) => length > 1)) {
    context.moveTo(stretch[0][0], stretch[0][2]);
    for (const [x, upper] of stretch) context.lineTo(x, upper);
    for (const [x, , lower] of stretch.reverse()) context.lineTo(x, lower);
  }
  context.fillStyle = `${look.colour}40`;
  context.fill();
}
