import type { Folding } from '../../phase-space/folding';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import { outflow } from '../../runtime/engines/reference/transport';
import { faceOf, type Boundary, type FillIncoming } from '../boundaries/boundary';

/** f on the face at one end of the space. Each thread has its own. */
export class EndFace {
  readonly values: Float64Array;
  private readonly inward: Float64Array;
  private readonly slabLength: number;
  private readonly multiplicities: Float64Array;
  private readonly fillIncoming: FillIncoming;

  constructor(boundary: Boundary, grid: VelocityGrid, folding: Folding) {
    this.values = new Float64Array(folding.count);
    const face = faceOf(boundary.side, grid, folding);
    this.multiplicities = face.multiplicities;
    [this.inward, this.slabLength, this.fillIncoming] = [face.inward, face.slabLength, boundary.attach(face)];
  }

  /** Extrapolates the outgoing particles from the two nearest cells, and asks the boundary for the rest. */
  update(nearest: Float64Array, next: Float64Array): this {
    const { values, inward, slabLength, multiplicities } = this;
    let outgoingFlux = 0;
    for (let slab = 0; slab < inward.length; slab++) {
      if (inward[slab] > 0) continue;
      for (let index = 0, point = slab * slabLength; index < slabLength; index++, point++) {
        const bound = Math.abs(nearest[point]);
        values[point] =
          nearest[point] + Math.max(-bound, Math.min(0.4 * bound, (nearest[point] - next[point]) / 2));
        outgoingFlux -= multiplicities[index] * inward[slab] * values[point];
      }
    }
    this.fillIncoming(values, outgoingFlux);
    return this;
  }

  /** Continues the incoming particles in a straight line into a cell beyond the end. */
  fillGhost(ghost: Float64Array, nearest: Float64Array): void {
    const { values, inward, slabLength } = this;
    for (let slab = 0; slab < inward.length; slab++) {
      if (inward[slab] < 0) continue;
      for (let point = slab * slabLength; point < (slab + 1) * slabLength; point++)
        ghost[point] = 2 * values[point] - nearest[point];
    }
  }

  /** Writes the mirror image of a cell. */
  reflect(ghost: Float64Array, cell: Float64Array): void {
    const { inward, slabLength } = this;
    for (let slab = 0; slab < inward.length; slab++)
      ghost.set(
        cell.subarray(slab * slabLength, (slab + 1) * slabLength),
        (inward.length - 1 - slab) * slabLength,
      );
  }

  /** Transport in the cell at this end. `row` runs inwards from the ghost. The inner flux is the one that `next` gets. */
  addTransport(rate: Float64Array, row: readonly Float64Array[], cellWidth: number, mostRate: number): void {
    const { values, inward, slabLength } = this;
    const [ghost, nearest, next, third] = row;
    for (let slab = 0; slab < inward.length; slab++) {
      const speed = inward[slab] / cellWidth;
      for (let point = slab * slabLength; point < (slab + 1) * slabLength; point++) {
        const onwards =
          speed > 0
            ? outflow(ghost[point], nearest[point], next[point], speed, mostRate)
            : -outflow(third[point], next[point], nearest[point], -speed, mostRate);
        rate[point] += speed * values[point] - onwards;
      }
    }
  }
}
