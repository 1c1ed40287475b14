import { sum } from '../../base/arrays';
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
import { boundaryFor, type Problem } from '../../physics/problem';
import { holdsFront } from './conservation';

/** One species at one end. */
export interface End {
  boundary: Boundary;
  face: Face;
  values: Float64Array;
  fill: FillIncoming;
}

/**
 * f on the two end faces. Each thread has its own. A front slides unless the mass of the domain is fixed. So there the right
 * end emits just the flux with which as much leaves as enters on the left.
 */
export class Ends {
  /** By species and side. */
  readonly species: End[][];
  /** For a front: each species' share of that flux. */
  private readonly emittedShares?: number[];

  constructor(problem: Problem, grids: readonly VelocityGrid[]) {
    this.species = grids.map((nodes, species) =>
      problem.boundaries.map((whole) => {
        const [boundary, face] = [boundaryFor(problem.gas, species, whole), faceOf(whole.side, nodes)];
        return { boundary, face, values: new Float64Array(nodes.count), fill: boundary.attach(face) };
      }),
    );
    if (!holdsFront(problem)) return;
    const fluxes = this.species.map(([, { boundary, face }]) =>
      boundary.state ? fluxThrough(face, face.maxwellian(boundary.state), 1) : 0,
    );
    this.emittedShares = fluxes.map((flux) => flux / sum(fluxes));
  }

  /** The mass fluxes that the ends emit as their Maxwellians, for some that arrive. Both are by species and side. */
  returned(arriving: readonly number[][]): number[][] {
    return (
      this.emittedShares?.map((share) => [0, share * sum(arriving.flat())]) ??
      arriving.map((fluxes, species) =>
        fluxes.map((flux, side) => (this.species[species][side]?.boundary.diffuse ?? 0) * flux),
      )
    );
  }

  /** Writes the incoming particles, from the outgoing ones that `values` holds. */
  private complete(): void {
    const ends = this.species.flat();
    const outgoing = ends.map(({ face, values }) => fluxThrough(face, values, -1));
    ends.forEach(({ fill, values }, end) => fill(values, outgoing[end]));
    if (!this.emittedShares) return;
    const [left, right] = [0, 1].map((side) =>
      sum(this.species.map(({ [side]: end }) => fluxThrough(end.face, end.values, 1))),
    );
    const factor = (sum(outgoing) - left) / right;
    for (const [, { face, values }] of this.species)
      forEachIncoming(face, (start, end) => {
        for (let point = start; point < end; point++) values[point] *= factor;
      });
  }

  /** Extrapolates the outgoing particles from the two end cells, and completes the faces. f is by node and species. */
  update(f: readonly Float64Array[][], order: number): this {
    const { exit } = elementOf(order);
    this.species.forEach((ends, species) =>
      ends.forEach(({ values }, side) => {
        const cell = (side === 0 ? f.slice(0, order).reverse() : f.slice(-order)).map((row) => row[species]);
        const nearest = cell[order - 1];
        values.set(nearest);
        // As differences, so that a uniform f stays exactly so.
        for (let node = 0; node < order - 1; node++)
          for (let point = 0; point < values.length; point++)
            values[point] += exit[node] * (cell[node][point] - nearest[point]);
      }),
    );
    this.complete();
    return this;
  }

  /** Takes what a sweep has carried out of the far ends. Gives what the ends would now send in, less what they did. */
  receive(leaving: readonly Float64Array[]): Float64Array[] {
    const missing = leaving.map(({ length }) => new Float64Array(length));
    const addIncoming = (sign: number): void =>
      this.species.forEach((ends, species) => {
        for (const { face, values } of ends)
          forEachIncoming(face, (start, end) => {
            for (let point = start; point < end; point++) missing[species][point] += sign * values[point];
          });
      });
    addIncoming(-1);
    this.species.forEach((ends, species) => ends.forEach(({ values }) => values.set(leaving[species])));
    this.complete();
    addIncoming(1);
    return missing;
  }
}
