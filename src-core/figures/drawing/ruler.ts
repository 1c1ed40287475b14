import { shareOf } from '../colours';
import type { Axis, Figure, Line } from '../figure';
import type { Range, Ranges } from '../ranges';
import type { Box } from './surface';

/** Between values and places on the canvas, along one axis. */
export class Ruler {
  constructor(
    readonly axis: Axis,
    readonly range: Range,
    readonly start: number,
    readonly end: number,
  ) {}

  placeOf(value: number): number {
    return this.start + (this.end - this.start) * shareOf(value, this.range, this.axis.log);
  }

  valueAt(place: number): number {
    const [[low, high], share] = [this.range, (place - this.start) / (this.end - this.start)];
    return this.axis.log ? low * (high / low) ** share : low + (high - low) * share;
  }
}

/** The inside of a panel's axes. */
export interface Frame {
  area: Box;
  x: Ruler;
  y: Ruler;
  right?: Ruler;
}

export const frameOf = ({ x, y, right }: Figure, ranges: Ranges, area: Box): Frame => ({
  area,
  x: new Ruler(x, ranges.x, area.left, area.right),
  y: new Ruler(y, ranges.y, area.bottom, area.top),
  right: right && new Ruler(right, ranges.right, area.bottom, area.top),
});

export const heightRuler = (frame: Frame, { right }: Line): Ruler => (right && frame.right) || frame.y;
