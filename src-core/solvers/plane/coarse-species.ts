import { innerProduct, range, sum } from '../../base/arrays';
import { applyMatrix, invert } from '../../base/linear-system';
import { inShares, mergeStates, type FluidState } from '../../phase-space/maxwellian';
import type { Layout } from '../../physics/domain/layout';
import type { Problem } from '../../physics/problem';
import { temperedState, workOfForce } from '../steady/error-model';
import { quadrantAt, type Bundle } from './bundle';
import type { CoarseVelocities } from './coarse-velocities';
import type { Rim } from './rim';

/** What the last sweep left undone. */
export interface Defect {
  /** The mass, momenta and energy that it added at each node, and those of its change. */
  sources: readonly Float64Array[];
  swept: readonly Float64Array[];
  /** The mass flux that has reached each node of a face, beyond what the wall there sent back. */
  arriving: readonly number[];
  /** For each closed region: what its mass lacks, as a share of that of the pure gas. */
  deficits: ReadonlyMap<number, number>;
}

/** The error at one node: the changes of ln ρ, u/√T and ln T, and a coarse rest that has no moments. */
export interface NodeError {
  changes: Float64Array;
  rest: Float64Array;
}

export interface CoarseSetting {
  problem: Problem;
  layout: Layout;
  rim: Rim;
  coarse: CoarseVelocities;
  bundle: Bundle;
}

/**
 * One species' part of the correction. Its unknowns are the changes of a Maxwellian at each node, the flux that each wall
 * receives, and the lagged traces. They are scaled so that the system is close to a symmetric one.
 */
export class CoarseSpecies {
  private readonly nodes: {
    frequency: number;
    modes: Float64Array[];
    toConserved: number[];
    fromConserved: Float64Array;
  }[];
  /** The nodes of diffuse walls, each with what it emits for a unit of flux. */
  private readonly walls: { faceNode: number; emission: Float64Array }[];
  readonly scales: Float64Array;
  /** The rate at which sound crosses the domain, or a step passes, and the number of collisions in that time. */
  private readonly crossing: number;
  readonly collisions: number;

  constructor(
    private readonly setting: CoarseSetting,
    /** Those of the species as a pure gas, so that a trace of it has changes too. */
    private readonly states: readonly FluidState[],
    /** The model's, in each cell. */
    frequencies: readonly number[],
    inertia: number,
  ) {
    const { layout, coarse, bundle } = setting;
    const perCell = layout.order ** 2;
    for (const values of bundle.frequency)
      frequencies.forEach((frequency, cell) =>
        values.fill(inertia + frequency, cell * coarse.lanes, (cell + 1) * coarse.lanes),
      );
    bundle.speeds.forEach((speeds, axis) =>
      speeds.set(coarse.entries.slice(-coarse.lanes).map((entry) => entry?.velocity[axis] ?? 1)),
    );
    this.nodes = states.map((state, node) => {
      const modes = coarse.modes(state);
      const toConserved = coarse.invariants.flatMap((weights) =>
        modes.map((mode) => innerProduct(weights, mode)),
      );
      const frequency = frequencies[Math.floor(node / perCell)];
      return { frequency, modes, toConserved, fromConserved: invert(Float64Array.from(toConserved)) };
    });
    this.walls = this.diffuseWalls();
    const areas = layout.nodes.map(({ weight }) => weight);
    const mean = mergeStates(
      inShares(
        states,
        areas.map((area) => area / sum(areas)),
      ),
    );
    this.crossing = inertia + Math.sqrt(mean.temperature) / Math.max(...layout.domain.lengths);
    this.collisions = Math.max(...frequencies) / this.crossing;
    this.scales = this.scalesFor(mean);
  }

  private diffuseWalls(): CoarseSpecies['walls'] {
    const { layout, rim, coarse } = this.setting;
    return rim.boundaries.flatMap((boundary, faceNode) => {
      if (!boundary?.diffuse || !boundary.state) return [];
      const [{ side }, beside] = [layout.faceOf(faceNode), layout.nodesBehind(faceNode)[layout.order - 1]];
      const [maxwellian] = coarse.modes(
        coarse.widened(temperedState(boundary.state, this.states[beside], side >> 1)),
      );
      const inward = coarse.invariants[1 + (side >> 1)].map((speed) =>
        Math.max(0, side & 1 ? -speed : speed),
      );
      const amount = boundary.diffuse / innerProduct(inward, maxwellian);
      return { faceNode, emission: maxwellian.map((value) => amount * value) };
    });
  }

  private scalesFor({ density, temperature }: FluidState): Float64Array {
    const { layout, coarse, bundle } = this.setting;
    const [speed, { order, faceNodes }] = [Math.sqrt(temperature), layout];
    const inGas = this.nodes.flatMap(({ frequency }, node) =>
      coarse.moments.map(() =>
        Math.sqrt(layout.nodes[node].weight * (frequency + this.crossing) * this.states[node].density),
      ),
    );
    const onWalls = this.walls.map(({ faceNode }) =>
      Math.sqrt(faceNodes[faceNode].weight / (0.4 * density * speed)),
    );
    const byLane = coarse
      .tabulate(
        ({ indices: [i, j], power }) =>
          speed ** -power *
          Math.sqrt(speed / (density * coarse.axes[0].shares[i] * coarse.axes[1].shares[j])),
      )
      .subarray(0, coarse.lanes);
    const onTraces = bundle.lagged.flatMap((trace) => {
      const first = (bundle.leaving.indexOf(trace) >> 1) * order;
      return range(order).flatMap((node) =>
        [...byLane].map((scale) => (scale || 1) * Math.sqrt(faceNodes[first + node].weight)),
      );
    });
    return Float64Array.from([...inGas, ...onWalls, ...onTraces]);
  }

  /** The mass, momenta and energy that some unknowns stand for at a node. */
  conservedAt(unknowns: Float64Array, node: number): Float64Array {
    const [{ moments }, { toConserved }] = [this.setting.coarse, this.nodes[node]];
    const [conserved, count] = [new Float64Array(this.states[node].velocity.length + 2), moments.length];
    for (let row = 0; row < count; row++)
      for (let column = 0; column < count; column++)
        conserved[moments[row]] += toConserved[row * count + column] * unknowns[node * count + column];
    return conserved;
  }

  /** The mass of each closed region is held by a source, which vanishes once that mass is right. */
  private massSources(unknowns: Float64Array, deficits: Defect['deficits'], share: number): number[] {
    const { layout, coarse } = this.setting;
    const [masses, excesses] = range(2).map(() => new Float64Array(layout.regions));
    this.states.forEach(({ density }, node) => {
      const [{ region }, mass] = [layout.cellOf(node), density * layout.nodes[node].weight];
      masses[region] += mass;
      excesses[region] += mass * unknowns[node * coarse.moments.length];
    });
    return range(layout.regions).map((region) => {
      const deficit = deficits.get(region);
      return deficit === undefined
        ? 0
        : this.crossing * (share * deficit - excesses[region] / masses[region]);
    });
  }

  private fillSources(
    unknowns: Float64Array,
    defect: Defect,
    share: number,
    exchanged?: readonly number[][],
  ): void {
    const { problem, layout, coarse, bundle } = this.setting;
    const [{ lanes, moments }, { order }] = [coarse, layout];
    const [massSources, count] = [this.massSources(unknowns, defect.deficits, share), moments.length];
    const isForced = problem.acceleration.some(Boolean);
    for (const source of bundle.source) source.fill(0);
    this.nodes.forEach(({ frequency, modes, fromConserved }, node) => {
      const own = unknowns.subarray(node * count, (node + 1) * count);
      let added: Float64Array | undefined;
      if (share > 0 || isForced || exchanged) {
        const { density, velocity, temperature } = this.states[node];
        const momenta = velocity.map(
          (speed, axis) =>
            speed * own[0] + Math.sqrt(temperature) * (moments.includes(axis + 1) ? own[axis + 1] : 0),
        );
        const work = workOfForce(problem.acceleration, Float64Array.of(own[0], ...momenta));
        added = applyMatrix(
          fromConserved,
          moments.map(
            (moment) =>
              density * work[moment] +
              share * defect.sources[node][moment] +
              (exchanged?.[node][moment] ?? 0),
          ),
        );
      }
      for (let index = 0; index < count; index++) {
        const mode = modes[index];
        const amount =
          frequency * own[index] +
          (added?.[index] ?? 0) +
          (index === 0 ? massSources[layout.cellOf(node).region] : 0);
        for (let quadrant = 0, from = 0; quadrant < 4; quadrant++) {
          const source = bundle.source[quadrant];
          for (let at = node * lanes; at < (node + 1) * lanes; at++) source[at] += amount * mode[from++];
        }
      }
    });
    let next = this.nodes.length * count;
    for (const { faceNode, emission } of this.walls) {
      const flux = unknowns[next++] + share * defect.arriving[faceNode];
      for (let half = 0; half < 2; half++) {
        const trace = bundle.emitted[2 * Math.floor(faceNode / order) + half];
        const first = lanes * quadrantAt(layout.faceOf(faceNode).side, half, false);
        for (let lane = 0; lane < lanes; lane++)
          trace[(faceNode % order) * lanes + lane] = flux * emission[first + lane];
      }
    }
    for (const trace of bundle.lagged) trace.set(unknowns.subarray(next, (next += trace.length)));
  }

  /** The unknowns that a sweep gives back, from these, a share of the defect, and what the other species hand over at each node. */
  respond(
    unknowns: Float64Array,
    defect: Defect,
    share: number,
    exchanged?: readonly number[][],
  ): Float64Array {
    const { layout, coarse, bundle } = this.setting;
    const [{ lanes, invariants }, { order }] = [coarse, layout];
    this.fillSources(unknowns, defect, share, exchanged);
    bundle.pass(true);
    const [result, conserved] = [new Float64Array(unknowns.length), new Float64Array(invariants.length)];
    let next = 0;
    this.nodes.forEach(({ fromConserved }, node) => {
      for (let moment = 0; moment < conserved.length; moment++) {
        const weights = invariants[moment];
        let total = 0;
        for (let quadrant = 0, from = 0; quadrant < 4; quadrant++) {
          const values = bundle.solution[quadrant];
          for (let at = node * lanes; at < (node + 1) * lanes; at++) total += weights[from++] * values[at];
        }
        conserved[moment] = total;
      }
      for (let row = 0; row < conserved.length; row++, next++)
        for (let column = 0; column < conserved.length; column++)
          result[next] += fromConserved[row * conserved.length + column] * conserved[column];
    });
    for (const { faceNode } of this.walls) {
      const speeds = invariants[1 + (layout.faceOf(faceNode).side >> 1)];
      for (let half = 0; half < 2; half++) {
        const trace = bundle.leaving[2 * Math.floor(faceNode / order) + half];
        for (let lane = 0; lane < lanes; lane++)
          result[next] += speeds[3 * lanes + lane] * trace[(faceNode % order) * lanes + lane];
      }
      next++;
    }
    for (const trace of bundle.lagged) result.set(trace, (next += trace.length) - trace.length);
    return result;
  }

  /** Once the unknowns have been found, and have had their sweep. */
  errorsOf(unknowns: Float64Array): NodeError[] {
    const { lanes, moments } = this.setting.coarse;
    return this.nodes.map(({ modes }, node) => {
      const changes = unknowns.slice(node * moments.length, (node + 1) * moments.length);
      const rest = new Float64Array(4 * lanes);
      this.setting.bundle.solution.forEach((values, quadrant) =>
        rest.set(values.subarray(node * lanes, (node + 1) * lanes), quadrant * lanes),
      );
      modes.forEach((mode, index) => mode.forEach((value, at) => (rest[at] -= changes[index] * value)));
      return { changes, rest };
    });
  }
}
