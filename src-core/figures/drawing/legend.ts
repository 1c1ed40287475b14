import { least } from 'd3-array';
import { sum } from '../../base/arrays';
import { isMarked, LEGEND_PLACES, lookOf, type Figure, type FullLook, type LegendPlace } from '../figure';
import { visibleIndices } from './decimation';
import { dashesOf, drawMarker } from './marks';
import { heightRuler, type Frame } from './ruler';
import { isInside, type Box, type Pen } from './surface';

/** In sizes of the figure's text. */
const [TEXT, SAMPLE, INSET, SPACE] = [0.9, 1.7, 0.8, 0.45];

export interface Entry {
  label: string;
  /** A note has none. */
  look?: FullLook;
  line?: number;
  /** From the corner of the legend. */
  box: Box;
  baseline: number;
}

export interface Legend {
  place: LegendPlace;
  entries: Entry[];
  /** Of its text. */
  size: number;
  width: number;
  height: number;
}

type Bare = Pick<Entry, 'label' | 'look' | 'line'>;

function entriesOf({ theme }: Pen, { lines, keys = [], notes = [], legend }: Figure): Bare[] {
  const own = lines.flatMap((line, index) => {
    const look = lookOf(line.x.length === 1 ? { ...line, style: 'points' } : line, index, theme);
    return line.label && !line.hidden ? { label: line.label, look, line: index } : [];
  });
  const shows = legend === undefined ? lines.length > 1 : legend !== false && legend !== 'none';
  const keyed = keys.map((key) => ({ label: key.label, look: lookOf(key, -1, theme) }));
  return [
    ...(shows ? [...own, ...keyed] : []),
    ...(legend === 'none' ? [] : notes.map((label) => ({ label }))),
  ];
}

/** In rows of at most `room`; with none, each entry has its own. */
function arrange({ lettering }: Pen, bare: Bare[], size: number, room: number): Omit<Legend, 'place'> {
  const extents = bare.map(({ label }) => lettering.measure(label, size));
  const rows: number[][] = [];
  const widths = bare.map(({ look }, index) => extents[index].width + (look ? (SAMPLE + SPACE) * size : 0));
  const widthOf = (row: number[]): number => sum(row.map((index) => widths[index] + size)) - size;
  bare.forEach((_, index) => {
    const row = rows.at(-1);
    if (row && widthOf([...row, index]) <= room) row.push(index);
    else rows.push([index]);
  });
  let top = 0;
  const entries = rows.flatMap((row) => {
    const [ascent, descent] = (['ascent', 'descent'] as const).map((side) =>
      Math.max(...row.map((index) => extents[index][side] + 0.1 * size)),
    );
    const start = top;
    top += ascent + descent;
    return row.map((index, column) => {
      const left = widthOf(row.slice(0, column)) + size;
      const box = { left, top: start, right: left + widths[index], bottom: top };
      return { ...bare[index], box, baseline: start + ascent };
    });
  });
  return { entries, size, width: Math.max(0, ...rows.map(widthOf)), height: top };
}

/** The largest text at which it fits, down to half of the usual. */
function fitted(
  pen: Pen,
  bare: Bare[],
  flows: boolean,
  width: number,
  height: number,
): Omit<Legend, 'place'> {
  for (let share = 1; ; share -= 0.05) {
    const legend = arrange(pen, bare, share * TEXT * pen.theme.fontSize, flows ? width : 0);
    if (share < 0.52 || (legend.width <= width && legend.height <= height)) return legend;
  }
}

/** Where a legend lies. One that is above stands `headRoom` over the frame, and one beside it `sideRoom` from it. */
export function legendBox(
  { theme }: Pen,
  { place, width, height }: Legend,
  area: Box,
  headRoom = 0,
  sideRoom = 0,
): Box {
  const inset = INSET * theme.fontSize;
  const [row, column] = place.split('-');
  const lefts: Record<string, number> = {
    left: area.left + inset,
    right: area.right - inset - width,
    beside: area.right + sideRoom + inset / 2,
    above: Math.min((area.left + area.right - width) / 2, area.right - width),
  };
  const tops: Record<string, number> = {
    top: area.top + inset * 0.8,
    bottom: area.bottom - inset * 0.8 - height,
    above: area.top - headRoom - height,
  };
  const left = lefts[column ?? row] ?? (area.left + area.right - width) / 2;
  const top = tops[row] ?? (area.top + area.bottom - height) / 2;
  return { left, top, right: left + width, bottom: top + height };
}

/** Places along all that is drawn, about `spacing` apart. */
function inkOf({ lines }: Figure, frame: Frame, spacing: number): [number, number][] {
  return lines.flatMap((line) => {
    const ruler = heightRuler(frame, line);
    const ink: [number, number][] = [];
    const join = ([x, y]: number[], [lastX, lastY]: number[]): void => {
      const steps = Math.min(100, Math.ceil(Math.hypot(x - lastX, y - lastY) / spacing));
      for (let step = 0; step < steps; step++)
        ink.push([x + ((lastX - x) * step) / steps, y + ((lastY - y) * step) / steps]);
    };
    let last = [NaN, NaN];
    for (const index of line.hidden ? [] : visibleIndices(line.x, line.y, ...frame.x.range, 100)) {
      const [x, value, error] = [frame.x.placeOf(line.x[index]), line.y[index], line.band?.[index]];
      ink.push([x, ruler.placeOf(value)]);
      if (line.style !== 'points') join([x, ruler.placeOf(value)], last);
      if (error && isMarked(line)) join([x, ruler.placeOf(value + error)], [x, ruler.placeOf(value - error)]);
      last = [x, ruler.placeOf(value)];
    }
    return ink;
  });
}

const INSIDE = LEGEND_PLACES.filter((place) => place.includes('-'));

/** By itself, a legend takes a place that covers nothing: inside the frame if there is one, and otherwise outside. */
export function legendOf(pen: Pen, figure: Figure, frame: Frame): Legend | undefined {
  const bare = entriesOf(pen, figure);
  if (bare.length === 0) return undefined;
  const { area } = frame;
  const unit = pen.theme.fontSize;
  const [width, height] = [area.right - area.left, area.bottom - area.top];
  const at = (place: LegendPlace): Legend => {
    if (place === 'above') return { place, ...fitted(pen, bare, true, width + 2 * unit, 0.4 * height) };
    const room = place === 'beside' ? width / 2 : width - 2 * INSET * unit;
    return { place, ...fitted(pen, bare, false, room, height - unit) };
  };
  if (typeof figure.legend === 'string' && !['auto', 'none'].includes(figure.legend))
    return at(figure.legend);
  const inner = at('top-right');
  if (!figure.heatmap && !figure.traces && inner.size > 0.8 * TEXT * unit) {
    const ink = inkOf(figure, frame, unit / 2);
    // A marker close to the legend would pass for one of its keys.
    const slack = (figure.lines.some(isMarked) ? 0.9 : 0.4) * unit;
    const covered = (place: LegendPlace): number => {
      const { left, top } = legendBox(pen, { ...inner, place }, area);
      return sum(
        inner.entries.map(
          ({ box }) => ink.filter(([x, y]) => isInside(box, x - left, y - top, slack)).length,
        ),
      );
    };
    const place = INSIDE.find((each) => covered(each) === 0);
    if (place) return { ...inner, place };
  }
  return least([at('above'), at('beside')], ({ size }) => -size);
}

export function drawLegend(
  pen: Pen,
  { entries, size }: Legend,
  { left, top }: Box,
  hidden: ReadonlySet<number>,
): void {
  const { context, lettering, theme } = pen;
  for (const { label, look, line, box, baseline } of entries) {
    const [start, middle] = [left + box.left, top + baseline - 0.3 * size];
    context.save();
    if (hidden.has(line ?? -1)) context.globalAlpha = 0.35;
    if (look && look.style !== 'points') {
      context.beginPath();
      context.moveTo(start, middle);
      context.lineTo(start + SAMPLE * size, middle);
      context.strokeStyle = look.colour;
      context.lineWidth = look.width * theme.lineWidth;
      context.setLineDash(dashesOf(look, theme));
      context.stroke();
      context.setLineDash([]);
    }
    if (look?.style.endsWith('points')) drawMarker(pen, look, start + (SAMPLE * size) / 2, middle);
    context.fillStyle = theme.text;
    lettering.draw(label, start + (look ? (SAMPLE + SPACE) * size : 0), top + baseline, size, 'left');
    context.restore();
  }
}
