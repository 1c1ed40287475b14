/** The frame, its ticks and their labels. Gaps are in sizes of the text. */
import type { Axis, Figure } from '../figure';
import type { Range } from '../ranges';
import { ticksOf, type Ticks } from '../ticks';
import type { Frame, Ruler } from './ruler';
import type { Pen } from './surface';

const TICK = { major: 0.42, minor: 0.22 };
const GAP = 0.35;
/** From the middle of a digit to its baseline. */
const MIDDLE = 0.34;

/** The size of a panel with its margins, which sets how many ticks it has. */
export interface Size {
  width: number;
  height: number;
}

export const heightTicks = (
  { theme }: Pen,
  axis: Omit<Axis, 'label'>,
  range: Range,
  { height }: Size,
): Ticks => ticksOf(axis, range, Math.max(3, Math.min(7, Math.floor(height / (3.8 * theme.fontSize)))));

const widest = ({ lettering, theme }: Pen, { labels }: Ticks): number =>
  Math.max(0, ...labels.map((label) => lettering.measure(label, theme.fontSize).width));

/** As many as stay apart. */
export function widthTicks(pen: Pen, axis: Axis, range: Range, { width }: Size): Ticks {
  const unit = pen.theme.fontSize;
  for (let most = Math.max(3, Math.min(7, Math.floor(width / (5 * unit)))); ; most--) {
    const ticks = ticksOf(axis, range, most);
    if (most <= 2 || ticks.major.length * (widest(pen, ticks) + 0.7 * unit) < width - 5 * unit) return ticks;
  }
}

function thickness({ lettering, theme }: Pen, label: string): number {
  const { ascent, descent } = lettering.measure(label, theme.fontSize);
  return label ? ascent + descent + GAP * theme.fontSize : 0;
}

/** The room that a vertical axis takes beside the frame. */
export const sideRoom = (pen: Pen, label: string, ticks: Ticks): number =>
  GAP * pen.theme.fontSize + widest(pen, ticks) + thickness(pen, label);

export const footRoom = (pen: Pen, label: string, { factor }: Ticks): number =>
  1.35 * pen.theme.fontSize + thickness(pen, label || factor);

/** The numbers and the name of a vertical axis at `edge`, on its left (-1) or its right (1). */
export function labelSide(
  pen: Pen,
  ruler: Ruler,
  ticks: Ticks,
  edge: number,
  side: -1 | 1,
  room?: number,
): void {
  const { lettering, theme } = pen;
  const [unit, { label }] = [theme.fontSize, ruler.axis];
  ticks.major.forEach((value, index) =>
    lettering.draw(
      ticks.labels[index],
      edge + side * GAP * unit,
      ruler.placeOf(value) + MIDDLE * unit,
      unit,
      side < 0 ? 'right' : 'left',
    ),
  );
  lettering.draw(ticks.factor, edge, ruler.end - 0.4 * unit, unit, side < 0 ? 'left' : 'centre');
  const { ascent, descent } = lettering.measure(label, unit);
  const outside = edge + side * (room ?? sideRoom(pen, label, ticks));
  const [middle, length] = [(ruler.start + ruler.end) / 2, ruler.start - ruler.end];
  lettering.drawUpright(label, side < 0 ? outside + ascent : outside - descent, middle, unit, length);
}

function labelFoot(pen: Pen, { area, x }: Frame, ticks: Ticks): void {
  const { lettering, theme } = pen;
  const unit = theme.fontSize;
  ticks.major.forEach((value, index) =>
    lettering.draw(ticks.labels[index], x.placeOf(value), area.bottom + 1.25 * unit, unit, 'centre'),
  );
  const baseline =
    area.bottom + footRoom(pen, x.axis.label, ticks) - lettering.measure(x.axis.label, unit).descent;
  const room = area.right - area.left + unit - (ticks.factor ? 7 * unit : 0);
  lettering.draw(x.axis.label, (area.left + area.right) / 2, baseline, unit, 'centre', room);
  lettering.draw(ticks.factor, area.right, baseline, unit, 'right');
}

export function drawGrid(pen: Pen, { area, x, y }: Frame, size: Size): void {
  const { context, theme } = pen;
  context.beginPath();
  for (const value of widthTicks(pen, x.axis, x.range, size).major) {
    context.moveTo(x.placeOf(value), area.top);
    context.lineTo(x.placeOf(value), area.bottom);
  }
  for (const value of heightTicks(pen, y.axis, y.range, size).major) {
    context.moveTo(area.left, y.placeOf(value));
    context.lineTo(area.right, y.placeOf(value));
  }
  context.strokeStyle = theme.grid;
  context.lineWidth = 0.5 * theme.lineWidth;
  context.stroke();
}

/** Ticks point inwards, from all four sides. `leftRoom` lines up the names of panels above one another. */
export function drawAxes(
  pen: Pen,
  frame: Frame,
  { minorTicks = true }: Figure,
  size: Size,
  leftRoom: number,
): void {
  const { context, theme } = pen;
  const { area, x, y, right } = frame;
  const across = widthTicks(pen, x.axis, x.range, size);
  const [left, second] = [y, right ?? y].map(({ axis, range }) => heightTicks(pen, axis, range, size));
  const mark = (ruler: Ruler, ticks: Ticks, edge: number, inwards: number): void => {
    for (const kind of minorTicks ? (['major', 'minor'] as const) : (['major'] as const)) {
      for (const value of ticks[kind]) {
        const [place, tip] = [ruler.placeOf(value), edge + inwards * TICK[kind] * theme.fontSize];
        context.moveTo(ruler === x ? place : edge, ruler === x ? edge : place);
        context.lineTo(ruler === x ? place : tip, ruler === x ? tip : place);
      }
    }
  };
  context.beginPath();
  context.rect(area.left, area.top, area.right - area.left, area.bottom - area.top);
  mark(x, across, area.bottom, -1);
  mark(x, across, area.top, 1);
  mark(y, left, area.left, 1);
  mark(right ?? y, second, area.right, -1);
  context.strokeStyle = theme.frame;
  context.lineWidth = 0.6 * theme.lineWidth;
  context.stroke();
  context.fillStyle = theme.text;
  labelFoot(pen, frame, across);
  labelSide(pen, y, left, area.left, -1, leftRoom);
  if (right) labelSide(pen, right, second, area.right, 1);
}
