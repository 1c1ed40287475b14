/**
 * What the whole transforms share. They are passes of the line kernels, and every pass reads contiguous memory:
 *
 *   f         [outer][middle][inner block]   lanes along the inner axis
 *   spectrum  [middle block][inner][outer]   lanes along the middle axis
 *   gain      [outer][inner block][middle]   lanes along the inner axis
 *
 * One transposition inside each plane moves the lanes from one axis to the other.
 */
import type { TRANSFORM_OPERANDS } from '../vector/layout';
import { times, type Integer, type Kernel, type Vector } from './language';

export interface Axis {
  blocks: Integer;
  size: Integer;
  member: Integer;
}

export type TransformOperands = Record<(typeof TRANSFORM_OPERANDS)[number], Integer>;

export function axesOf(kernel: Kernel, operands: TransformOperands): { middle: Axis; inner: Axis } {
  const axis = (blocks: Integer, member: Integer): Axis => ({
    blocks,
    member,
    size: kernel.hold(times(blocks, kernel.lanes)),
  });
  return {
    middle: axis(operands.middleBlocks, operands.middleMember),
    inner: axis(operands.innerBlocks, operands.innerMember),
  };
}

/** Transposes a square of lanes in log₂(lanes) rounds of shuffles. */
export function transposeLanes(kernel: Kernel, rows: Vector[]): Vector[] {
  const { lanes } = kernel;
  let current = rows;
  for (let span = 1; span < lanes; span *= 2) {
    const previous = current;
    current = previous.map((_, row) =>
      kernel.shuffle(
        previous[row & ~span],
        previous[row | span],
        rows.map((_, lane) => (lane & ~span) + (row & span) + (lane & span ? lanes : 0)),
      ),
    );
  }
  return current;
}
