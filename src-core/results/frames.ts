/** A frame is one stored time of the profiles. */

import { bisectCenter } from 'd3-array';
import { range } from '../base/arrays';
import type { Mesh } from '../phase-space/mesh';
import { columnOf, type Table } from './tables/table';

export const frameCount = (profiles: Table, mesh: Mesh): number => Math.floor(profiles.rows / mesh.count);

export function frameOf(profiles: Table, mesh: Mesh, name: string, frame: number): Float64Array {
  return (
    columnOf(profiles, name)?.subarray(frame * mesh.count, (frame + 1) * mesh.count) ?? new Float64Array(0)
  );
}

export const frameTimes = (profiles: Table, mesh: Mesh): number[] =>
  range(frameCount(profiles, mesh)).map((frame) => profiles.storage[0][frame * mesh.count]);

/** The frame nearest to a time, or else the last. */
export const frameNear = (profiles: Table, mesh: Mesh, time?: number): number =>
  time === undefined ? frameCount(profiles, mesh) - 1 : bisectCenter(frameTimes(profiles, mesh), time);
