import { range } from '../../base/arrays';
import { applyMatrix, invert } from '../../base/linear-system';
import type { GradedMesh } from '../../phase-space/graded-mesh';
import type { FluidState, Maxwellian } from '../../phase-space/maxwellian';
import { fluxThrough } from '../../physics/boundaries/boundary';
import type { End } from './ends';
import { temperedState } from './error-model';
import { ReducedTransport } from './reduced-transport';
import type { Reduction } from './reduction';

/** One species, on its nodes in velocity. */
export interface LineSpecies {
  reduction: Reduction;
  ends: readonly End[];
  maxwellian: Maxwellian;
}

/**
 * One species' part of the correction on a line. Its unknowns are the amounts of the changes of a Maxwellian at each node,
 * and then the flux that each end emits.
 */
export class ReducedSpecies {
  readonly size: number;
  readonly nodes: {
    frequency: number;
    modes: Float64Array[];
    toConserved: Float64Array;
    fromConserved: Float64Array;
  }[];
  /** A flux of one thermal speed at the first node's density. */
  readonly fluxScale: number;
  private readonly reduction: Reduction;
  private readonly transport: ReducedTransport;
  /** Each end's Maxwellian, reduced, with that flux. */
  private readonly emissions: Float64Array[];
  private readonly source: Float64Array;
  private readonly error: Float64Array;

  /** `states` are those of the species as a pure gas, so that a trace of it has changes too. */
  constructor(
    mesh: GradedMesh,
    { reduction, ends, maxwellian }: LineSpecies,
    states: readonly FluidState[],
    frequencies: readonly number[],
  ) {
    this.reduction = reduction;
    this.nodes = states.map((state, node) => {
      const modes = reduction.modes(maxwellian.set(state));
      const columns = modes.map((mode) => reduction.conserved(mode));
      const toConserved = Float64Array.from(
        columns.flatMap((_, row) => columns.map((column) => column[row])),
      );
      return { frequency: frequencies[node], modes, toConserved, fromConserved: invert(toConserved.slice()) };
    });
    this.transport = new ReducedTransport(
      mesh,
      reduction,
      frequencies,
      ends.map(({ boundary }) => boundary.specular),
    );
    this.fluxScale = states[0].density * Math.sqrt(states[0].temperature);
    const emissionOf = ({ boundary: { state, isWall }, face }: End, side: number): Float64Array => {
      if (!state?.density) return new Float64Array(reduction.length);
      const values = face.maxwellian(
        isWall ? temperedState(state, states[side === 0 ? 0 : states.length - 1]) : state,
      );
      const scale = this.fluxScale / fluxThrough(face, values, 1);
      return reduction
        .reduce(values)
        .map((value, index) => (face.inward[Math.floor(index / reduction.parts)] > 0 ? scale * value : 0));
    };
    this.emissions = ends.map(emissionOf);
    [this.source, this.error] = range(2).map(() => new Float64Array(states.length * reduction.length));
    this.size = states.length * reduction.moments + 2;
  }

  amountsAt(unknowns: Float64Array, node: number): Float64Array {
    const { moments } = this.reduction;
    return unknowns.subarray(node * moments, (node + 1) * moments);
  }

  conservedAt(unknowns: Float64Array, node: number): Float64Array {
    return applyMatrix(this.nodes[node].toConserved, this.amountsAt(unknowns, node));
  }

  /**
   * Solves for the e that some unknowns give, with other sources as amounts at some nodes, and with what enters besides.
   * Gives its conserved moments at each node, and its fluxes that arrive at the ends.
   */
  respond(
    unknowns: Float64Array,
    added: readonly (Float64Array | undefined)[],
    entering?: Float64Array,
  ): { densities: Float64Array[]; arriving: number[] } {
    const { reduction, source, error, emissions, transport } = this;
    const { length, parts, speeds } = reduction;
    source.fill(0);
    this.nodes.forEach(({ frequency, modes }, node) => {
      const [amounts, own] = [added[node], this.amountsAt(unknowns, node)];
      if (!amounts) return;
      modes.forEach((mode, index) => {
        const amount = amounts[index] + frequency * own[index];
        for (let point = 0; point < length; point++) source[node * length + point] += amount * mode[point];
      });
    });
    const [left, right] = unknowns.subarray(this.size - 2);
    transport.solve(
      source,
      emissions[0].map(
        (value, index) => left * value + right * emissions[1][index] + (entering?.[index] ?? 0),
      ),
      error,
    );
    const arriving = [0, 0];
    speeds.forEach(
      (speed, slab) => (arriving[speed > 0 ? 1 : 0] += Math.abs(speed) * transport.leaving[slab * parts]),
    );
    return { densities: this.nodes.map((_, node) => reduction.conserved(error, node * length)), arriving };
  }

  /** The latest e at a node, less some amounts. */
  restAt(node: number, amounts: ArrayLike<number>): Float64Array {
    const { length } = this.reduction;
    const rest = this.error.slice(node * length, (node + 1) * length);
    this.nodes[node].modes.forEach((mode, index) =>
      mode.forEach((value, point) => (rest[point] -= amounts[index] * value)),
    );
    return rest;
  }
}
