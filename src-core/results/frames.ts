/** A frame is one stored time of the profiles. */
import { bisectCenter, bisectRight } from 'd3-array';
import { range } from '../base/arrays';
import { columnOf, type Table } from './tables/table';

/** The rows of one frame. */
export function frameLength(profiles: Table): number {
  const times = columnOf(profiles, 't') ?? [];
  return Math.max(1, bisectRight(times, times[0]));
}

export const frameCount = (profiles: Table): number => Math.floor(profiles.rows / frameLength(profiles));

export function frameOf(profiles: Table, name: string, frame: number): Float64Array {
  const rows = frameLength(profiles);
  return columnOf(profiles, name)?.subarray(frame * rows, (frame + 1) * rows) ?? new Float64Array(0);
}

export function frameTimes(profiles: Table): number[] {
  const rows = frameLength(profiles);
  return range(frameCount(profiles)).map((frame) => profiles.storage[0][frame * rows]);
}

/** The frame nearest to a time, or else the last. */
export const frameNear = (profiles: Table, time?: number): number =>
  time === undefined ? frameCount(profiles) - 1 : bisectCenter(frameTimes(profiles), time);
