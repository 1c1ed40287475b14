import { range, sum } from '../../base/arrays';
import { elementOf } from '../../base/element';
import { axisMoment } from '../../phase-space/marginals';
import { Maxwellian } from '../../phase-space/maxwellian';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { Boundary } from '../../physics/boundaries/boundary';
import type { Layout } from '../../physics/domain/layout';

/** What a node of a face emits: amount · Π factors, where with a wall the amount is per unit of arriving flux. */
export interface Emission {
  factors: Float64Array[];
  amount: number;
}

/** The speed of each velocity of an axis into the gas, through a side, or 0 if it leaves. */
export const inwardSpeeds = (speeds: Float64Array, side: number): Float64Array =>
  speeds.map((speed) => Math.max(0, side & 1 ? -speed : speed));

/** The boundary conditions at the nodes of the outer faces. */
export class Rim {
  /** Undefined on a periodic side. */
  readonly boundaries: (Boundary | undefined)[] = [];
  readonly emissions: (Emission | undefined)[] = [];
  private readonly behind: number[][];
  private readonly maxwellian: Maxwellian;

  constructor(
    private readonly layout: Layout,
    private readonly velocities: VelocityGrid,
    /** Gives a boundary as the species meets it. */
    private readonly own: (boundary: Boundary) => Boundary,
  ) {
    this.maxwellian = new Maxwellian(velocities);
    this.behind = layout.faceNodes.map((_, node) => layout.nodesBehind(node));
    layout.faceNodes.forEach((_, node) => this.lookUp(node, 0));
  }

  private lookUp(faceNode: number, time: number): void {
    const { side, surface } = this.layout.faceOf(faceNode);
    const boundary = surface && this.own(surface.boundaryAt(this.layout.faceNodes[faceNode].position, time));
    this.boundaries[faceNode] = boundary;
    this.emissions[faceNode] = undefined;
    if (!boundary?.state) return;
    const factors = this.maxwellian.set(boundary.state).factors.map((factor) => factor.slice());
    const flux = axisMoment(factors[side >> 1], inwardSpeeds(this.velocities.axes[side >> 1], side), 0, 1);
    const amount = boundary.isWall ? boundary.diffuse / flux : boundary.state.density;
    this.emissions[faceNode] = { factors, amount };
  }

  setTime(time: number): void {
    this.layout.faceNodes.forEach((_, node) => {
      if (this.layout.faceOf(node).surface?.variesInTime) this.lookUp(node, time);
    });
  }

  /** Carries a value from the nodes of the gas to a node of a face. */
  extrapolate(faceNode: number, valueAt: (node: number) => number): number {
    const { exit } = elementOf(this.layout.order);
    return sum(this.behind[faceNode].map((node, step) => exit[step] * valueAt(node)));
  }

  /** The mass flux that arrives at each node, from the fluxes towards each side at the nodes of the gas. */
  arriving(fluxes: readonly Float64Array[]): number[] {
    return this.behind.map((_, faceNode) => {
      const { side } = this.layout.faceOf(faceNode);
      return this.extrapolate(faceNode, (node) => fluxes[node][side]);
    });
  }

  /** The factor of a node's emission. */
  amountAt(faceNode: number, arriving: number): number {
    return (this.emissions[faceNode]?.amount ?? 0) * (this.boundaries[faceNode]?.isWall ? arriving : 1);
  }

  private traceOf(f: readonly Float64Array[], faceNode: number): Float64Array {
    const { exit } = elementOf(this.layout.order);
    const rows = this.behind[faceNode].map((node) => f[node]);
    const nearest = rows[rows.length - 1];
    const values = nearest.slice();
    // As differences, so that a uniform f stays exactly so.
    rows.slice(0, -1).forEach((row, step) => {
      for (let point = 0; point < values.length; point++)
        values[point] += exit[step] * (row[point] - nearest[point]);
    });
    return values;
  }

  /** f at a node of a face, with the particles that enter there. */
  valuesAt(f: readonly Float64Array[], faceNode: number, arriving: number): Float64Array {
    const { layout, velocities } = this;
    const { side, partner } = layout.faceOf(faceNode);
    const values = this.traceOf(f, faceNode);
    const beyond =
      partner === undefined ? undefined : this.traceOf(f, partner * layout.order + (faceNode % layout.order));
    const [countX, countY, depth = 1] = velocities.points;
    const [alongX, alongY, alongZ = [1]] = this.emissions[faceNode]?.factors ?? [];
    const [amount, specular] = [this.amountAt(faceNode, arriving), this.boundaries[faceNode]?.specular ?? 0];
    const inward = inwardSpeeds(velocities.axes[side >> 1], side);
    for (const i of range(countX)) {
      for (let j = 0; j < countY; j++) {
        if (inward[side < 2 ? i : j] === 0) continue;
        const start = (i * countY + j) * depth;
        const mirror = (side < 2 ? (countX - 1 - i) * countY + j : i * countY + countY - 1 - j) * depth;
        const height = amount && amount * alongX[i] * alongY[j];
        for (let k = 0; k < depth; k++)
          values[start + k] = beyond
            ? beyond[start + k]
            : specular * values[mirror + k] + (height && height * alongZ[k]);
      }
    }
    return values;
  }
}
