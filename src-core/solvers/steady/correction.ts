import { distance, dot, range, sum } from '../../base/arrays';
import { applyMatrix, factorise, invert } from '../../base/linear-system';
import type { Quadrature } from '../../base/quadrature';
import { nodesOf, type GradedMesh } from '../../phase-space/graded-mesh';
import type { FluidState, Maxwellian } from '../../phase-space/maxwellian';
import { fluxThrough } from '../../physics/boundaries/boundary';
import { localTransport } from '../../physics/gases/transport-coefficients';
import type { Problem } from '../../physics/problem';
import { fixedMoments, totalsOf } from './conservation';
import type { Ends } from './ends';
import { ReducedTransport } from './reduced-transport';
import type { Reduction } from './reduction';

/** The relaxation rate of the model, over p/μ. It lies between those of the stress and of the heat flux. */
export const FREQUENCY_RATIO = 0.85;

/**
 * A wall heats a gas at a rate like ρ√T (Twall − T), which below Twall/3 grows with T. A true linearisation would then
 * head for T = 0. So the correction takes a wall to be at most a quarter hotter than the gas beside it, and to slide past it
 * at no more than half its thermal speed. That changes the path of the iteration, and not its limit.
 */
export function temperedState(wall: FluidState, gas: FluidState, normal = 0): FluidState {
  const own = wall.velocity;
  const other = gas.velocity.map((speed, axis) => (axis === normal ? own[axis] : speed));
  const share = Math.min(1, Math.sqrt(gas.temperature) / 2 / distance(own, other));
  return {
    density: wall.density,
    velocity: own.map((speed, axis) => speed + (1 - share) * (other[axis] - speed)),
    temperature: Math.min(wall.temperature, 1.25 * gas.temperature),
  };
}

/** What the last sweep left undone. */
export interface Defect {
  /** The mass, momenta and energy that it added at each node. */
  sources: readonly Float64Array[];
  /** Reduced: what the ends should have sent in besides. */
  entering: Float64Array;
  /** What the totals lack. */
  deficits: readonly number[];
}

/** The error that is left at one node: the conserved moments, and a reduced rest that has none. */
export interface NodeError {
  conserved: Float64Array;
  rest: Float64Array;
}

/**
 * A sweep removes the error of f that collisions damp, but not that of its moments, which at small Kn would take 1/Kn²
 * sweeps. That error nearly solves a linearised BGK equation,
 *
 *   vx ∂e/∂x + ν₀ (e − Πe) = Π(defect),
 *
 * where Π projects on the changes of the local Maxwellian. In Chu's reduction this is small enough to solve directly.
 * The unknowns are Πe at each node, the flux that each end emits, and a multiplier for each fixed total.
 */
export class Correction {
  private readonly transport: ReducedTransport;
  private readonly nodes: {
    frequency: number;
    modes: Float64Array[];
    toConserved: Float64Array;
    fromConserved: Float64Array;
  }[];
  /** Each end's Maxwellian, reduced, with a flux of one thermal speed at the mean density. */
  private readonly emissions: Float64Array[];
  private readonly fluxScale: number;
  private readonly fixed: number[];
  private readonly places: Quadrature;
  private readonly solveFor: (values: Float64Array) => Float64Array;
  private readonly source: Float64Array;
  private readonly error: Float64Array;
  private readonly size: number;

  constructor(
    private readonly problem: Problem,
    mesh: GradedMesh,
    private readonly reduction: Reduction,
    private readonly ends: Ends,
    maxwellian: Maxwellian,
    states: readonly FluidState[],
  ) {
    const { gas, velocities } = problem;
    const { stressFrequency } = localTransport(gas, velocities.dimensions);
    this.nodes = states.map((state) => {
      const modes = reduction.modes(maxwellian.set(state));
      const columns = modes.map((mode) => reduction.conserved(mode));
      const toConserved = Float64Array.from(
        columns.flatMap((_, row) => columns.map((column) => column[row])),
      );
      const frequency = FREQUENCY_RATIO * stressFrequency(state.density, state.temperature);
      return { frequency, modes, toConserved, fromConserved: invert(toConserved.slice()) };
    });
    this.transport = new ReducedTransport(
      mesh,
      reduction,
      this.nodes.map(({ frequency }) => frequency),
      ends.boundaries.map(({ specular }) => specular),
    );
    this.fluxScale = states[0].density * Math.sqrt(states[0].temperature);
    this.emissions = ends.boundaries.map(({ state, isWall }, side) => {
      const emitted = new Float64Array(reduction.length);
      if (!state) return emitted;
      const beside = states[side === 0 ? 0 : states.length - 1];
      const [face, values] = [
        ends.faces[side],
        ends.faces[side].maxwellian(isWall ? temperedState(state, beside) : state),
      ];
      const scale = this.fluxScale / fluxThrough(face, values, 1);
      return reduction
        .reduce(values, emitted)
        .map((value, index) => (face.inward[Math.floor(index / reduction.parts)] > 0 ? scale * value : 0));
    });
    [this.fixed, this.places] = [fixedMoments(problem), nodesOf(mesh)];
    [this.source, this.error] = range(2).map(() => new Float64Array(states.length * reduction.length));
    const size = (this.size = states.length * reduction.moments + 2 + this.fixed.length);
    const matrix = new Float64Array(size * size);
    for (let column = 0; column < size; column++) {
      const unit = new Float64Array(size);
      unit[column] = 1;
      this.imbalance(unit).forEach((value, row) => (matrix[row * size + column] = value));
    }
    this.solveFor = factorise(matrix);
  }

  private fillSource(unknowns: Float64Array, defect?: Defect): void {
    const { moments, length } = this.reduction;
    const { source, fixed, fluxScale } = this;
    const multipliers = unknowns.subarray(this.size - fixed.length);
    const isForced = defect !== undefined || multipliers.some((value) => value !== 0);
    source.fill(0);
    this.nodes.forEach(({ frequency, modes, toConserved, fromConserved }, node) => {
      const own = unknowns.subarray(node * moments, (node + 1) * moments);
      if (!isForced && own.every((value) => value === 0)) return;
      const added = workOfForce(this.problem.acceleration, applyMatrix(toConserved, own));
      const amounts = applyMatrix(
        fromConserved,
        added.map((value, moment) => value + (defect?.sources[node][moment] ?? 0)),
      );
      fixed.forEach(
        (moment, index) =>
          (amounts[moment] += (multipliers[index] * fluxScale) / (toConserved[0] * sum(this.places.weights))),
      );
      modes.forEach((mode, index) => {
        const amount = amounts[index] + frequency * own[index];
        for (let point = 0; point < length; point++) source[node * length + point] += amount * mode[point];
      });
    });
  }

  /** By how much some unknowns miss their equations. It leaves the e that they give in `error`. */
  private imbalance(unknowns: Float64Array, defect?: Defect): Float64Array {
    const { reduction, transport, ends, emissions, nodes } = this;
    const { moments, parts, speeds } = reduction;
    const emitted = unknowns.subarray(nodes.length * moments);
    this.fillSource(unknowns, defect);
    const entering = emissions[0].map(
      (value, index) =>
        emitted[0] * value + emitted[1] * emissions[1][index] + (defect?.entering[index] ?? 0),
    );
    transport.solve(this.source, entering, this.error);

    const result = unknowns.slice();
    const densities = nodes.map(({ fromConserved }, node) => {
      const conserved = reduction.conserved(this.error, node * reduction.length);
      applyMatrix(fromConserved, conserved).forEach(
        (value, index) => (result[node * moments + index] -= value),
      );
      return conserved;
    });
    const arriving = [0, 0];
    speeds.forEach(
      (speed, slab) => (arriving[speed > 0 ? 1 : 0] += Math.abs(speed) * transport.leaving[slab * parts]),
    );
    ends.returns.forEach(
      (shares, side) => (result[nodes.length * moments + side] -= dot(shares, arriving) / this.fluxScale),
    );
    const totals = totalsOf(densities, this.places, this.problem.acceleration[0]);
    this.fixed.forEach((moment, index) => {
      const scale = sum(this.places.weights) * nodes[0].toConserved[moment * (moments + 1)];
      result[nodes.length * moments + 2 + index] = (totals[moment] - (defect?.deficits[moment] ?? 0)) / scale;
    });
    return result;
  }

  solve(defect: Defect): NodeError[] {
    const { moments, length } = this.reduction;
    const unknowns = this.solveFor(
      this.imbalance(new Float64Array(this.size), defect).map((value) => -value),
    );
    this.imbalance(unknowns, defect);
    return this.nodes.map(({ modes, toConserved }, node) => {
      const own = unknowns.subarray(node * moments, (node + 1) * moments);
      const rest = this.error.slice(node * length, (node + 1) * length);
      modes.forEach((mode, index) => mode.forEach((value, point) => (rest[point] -= own[index] * value)));
      return { conserved: applyMatrix(toConserved, own), rest };
    });
  }
}

/** The momentum ρa and the energy ρu·a that a force adds to some conserved moments. */
export const workOfForce = (acceleration: readonly number[], conserved: Float64Array): Float64Array =>
  Float64Array.of(
    0,
    ...acceleration.map((part) => part * conserved[0]),
    sum(acceleration.map((part, axis) => part * conserved[axis + 1])),
  );
