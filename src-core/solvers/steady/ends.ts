import { elementOf } from '../../base/element';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import {
  faceOf,
  fluxThrough,
  forEachIncoming,
  type Boundary,
  type Face,
  type FillIncoming,
} from '../../physics/boundaries/boundary';

/** f on the two end faces. Each thread has its own. */
export class Ends {
  readonly faces: Face[];
  readonly values: Float64Array[];
  /** The mass flux that each end emits as its Maxwellian, per unit of flux that arrives at each end. */
  readonly returns: number[][];
  private readonly fillers: FillIncoming[];

  /**
   * A front slides unless the mass of the domain is fixed. So with `holdsMass`, the right end emits just the flux with
   * which as much leaves there as enters on the left.
   */
  constructor(
    readonly boundaries: readonly Boundary[],
    nodes: VelocityGrid,
    private readonly holdsMass: boolean,
  ) {
    this.faces = boundaries.map(({ side }) => faceOf(side, nodes));
    this.values = boundaries.map(() => new Float64Array(nodes.count));
    this.fillers = boundaries.map((boundary, side) => boundary.attach(this.faces[side]));
    const [left = 0, right = 0] = boundaries.map(({ diffuse }) => diffuse);
    this.returns = [[left, 0], holdsMass ? [1, 1] : [0, right]];
  }

  /** Writes the incoming particles, from the outgoing ones that `values` holds. */
  complete(): void {
    const { faces, values } = this;
    const outgoing = faces.map((face, side) => fluxThrough(face, values[side], -1));
    this.fillers.forEach((fill, side) => fill(values[side], outgoing[side]));
    if (!this.holdsMass) return;
    const [left, right] = faces.map((face, side) => fluxThrough(face, values[side], 1));
    const factor = (outgoing[0] + outgoing[1] - left) / right;
    forEachIncoming(faces[1], (start, end) => {
      for (let point = start; point < end; point++) values[1][point] *= factor;
    });
  }

  /** Extrapolates the outgoing particles from the nodes of the two end cells, and completes the faces. */
  update(f: readonly Float64Array[], order: number): this {
    const { exit } = elementOf(order);
    this.values.forEach((values, side) => {
      const cell = side === 0 ? f.slice(0, order).reverse() : f.slice(-order);
      const nearest = cell[order - 1];
      values.set(nearest);
      // As differences, so that a uniform f stays exactly so.
      for (let node = 0; node < order - 1; node++)
        for (let point = 0; point < values.length; point++)
          values[point] += exit[node] * (cell[node][point] - nearest[point]);
    });
    this.complete();
    return this;
  }
}
