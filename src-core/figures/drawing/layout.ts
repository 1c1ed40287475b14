/** Where each part of a sheet goes. The frames of a row or a column of panels line up. */
import { letterOf, type Figure, type Sheet } from '../figure';
import { withCurves } from '../interpolation';
import { rangesOf, type Ranges } from '../ranges';
import { footRoom, heightTicks, sideRoom, widthTicks, type Size } from './axes';
import { colourBarRoom, colourTicks } from './field-marks';
import { legendBox, legendOf, type Legend } from './legend';
import { frameOf } from './ruler';
import type { Box, Pen } from './surface';

/** A panel in its cell of the sheet. All but `corner` is measured from the corner of that cell. */
export interface Placed {
  figure: Figure;
  ranges: Ranges;
  corner: { x: number; y: number };
  size: Size;
  area: Box;
  /** What the left axis takes, and a second one. */
  leftRoom: number;
  secondRoom: number;
  letter: string;
  /** The baseline of the letter and the title. */
  headline: number;
  legend?: Legend & { box: Box };
}

/** Around a panel, in sizes of the text. */
const BORDER = 0.25;

interface Needs {
  figure: Figure;
  ranges: Ranges;
  margins: Box;
  legend?: Legend;
  /** Between the frame and a legend outside it. */
  headRoom: number;
  rightRoom: number;
  secondRoom: number;
}

const areaIn = ({ width, height }: Size, { left, top, right, bottom }: Box): Box => ({
  left,
  top,
  right: Math.max(left + 1, width - right),
  bottom: Math.max(top + 1, height - bottom),
});

function needsOf(pen: Pen, figure: Figure, size: Size, lettered: boolean): Needs {
  const { x, y, right, heatmap, title = '' } = figure;
  const [unit, ranges] = [pen.theme.fontSize, rangesOf(figure)];
  const [across, up] = [widthTicks(pen, x, ranges.x, size), heightTicks(pen, y, ranges.y, size)];
  const second = right && heightTicks(pen, right, ranges.right, size);
  const secondRoom = second ? sideRoom(pen, right.label, second) : 0;
  const overhang = pen.lettering.measure(across.labels.at(-1) ?? '', unit).width / 2;
  const rightRoom = secondRoom + (heatmap ? colourBarRoom(pen, heatmap, size) : 0);
  const hasFactor = [up, second, heatmap && colourTicks(pen, heatmap, size)].some((ticks) => ticks?.factor);
  const headRoom = (hasFactor ? 1.3 : 0.3) * unit;
  const { ascent, descent } = pen.lettering.measure(title, unit);
  const headline = title || lettered ? ascent + descent + 0.3 * unit : 0;
  const margins = {
    left: sideRoom(pen, y.label, up) + BORDER * unit,
    top: Math.max(headRoom, headline, 0.4 * unit) + BORDER * unit,
    right: Math.max(rightRoom, overhang, 0.4 * unit) + BORDER * unit,
    bottom: footRoom(pen, x.label, across) + BORDER * unit,
  };
  const legend = legendOf(pen, figure, frameOf(figure, ranges, areaIn(size, margins)));
  if (legend?.place === 'above')
    margins.top = headRoom + legend.height + (title ? headline : 0) + BORDER * unit;
  if (legend?.place === 'beside') margins.right = rightRoom + legend.width + (0.4 + BORDER) * unit;
  return { figure, ranges, margins, legend, headRoom, rightRoom, secondRoom };
}

/** The largest part of an area, about its middle, in which a unit has one length on both axes. */
function squared({ left, top, right, bottom }: Box, { x, y }: Ranges): Box {
  const ratio = (x[1] - x[0]) / (y[1] - y[0]);
  const width = Math.min(right - left, (bottom - top) * ratio);
  const [across, up] = [(right - left - width) / 2, (bottom - top - width / ratio) / 2];
  return { left: left + across, right: right - across, top: top + up, bottom: bottom - up };
}

export function layOut(pen: Pen, { panels, columns }: Sheet, { width, height }: Size): Placed[] {
  const unit = pen.theme.fontSize;
  const rowOf = (index: number): number => Math.floor(index / columns);
  const size = {
    width: Math.floor(width / columns),
    height: Math.floor(height / Math.ceil(panels.length / columns)),
  };
  const all = panels.map((figure) => needsOf(pen, withCurves(figure), size, panels.length > 1));
  return all.map(({ figure, ranges, legend, headRoom, rightRoom, secondRoom }, index) => {
    const inColumn = all.filter((_, other) => other % columns === index % columns);
    const inRow = all.filter((_, other) => rowOf(other) === rowOf(index));
    const most = (side: keyof Box, among: Needs[]): number =>
      Math.max(...among.map(({ margins }) => margins[side]));
    const gutter = (index + 1) % columns === 0 ? 0 : unit;
    const margins = {
      left: most('left', inColumn),
      right: most('right', inColumn) + gutter,
      top: most('top', inRow),
      bottom: most('bottom', inRow),
    };
    const area = figure.square ? squared(areaIn(size, margins), ranges) : areaIn(size, margins);
    const box = legend && legendBox(pen, legend, area, headRoom, rightRoom);
    const isPushedUp = box && legend.place === 'above' && figure.title;
    return {
      figure,
      ranges,
      corner: { x: (index % columns) * size.width, y: rowOf(index) * size.height },
      size,
      area,
      leftRoom: margins.left - BORDER * unit,
      secondRoom,
      letter: panels.length > 1 ? letterOf(index) : '',
      headline:
        (isPushedUp ? box.top : area.top) -
        0.25 * unit -
        pen.lettering.measure(figure.title ?? '', unit).descent,
      legend: box && { ...legend, box },
    };
  });
}
