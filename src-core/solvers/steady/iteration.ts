import { dot, sum, sumOfSizes } from '../../base/arrays';
import type { Quadrature } from '../../base/quadrature';
import { conservedOf } from '../../phase-space/conserved';
import { nodeCount, nodesOf, type GradedMesh } from '../../phase-space/graded-mesh';
import { inShares, Maxwellian, mergeStates, type FluidState } from '../../phase-space/maxwellian';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import { gridOfNodes } from '../../phase-space/velocity-nodes';
import type { NodeOperator } from '../../physics/collisions/operators/context';
import type { NodeSource } from '../../physics/forces/node-sources';
import type { GridProblem } from '../../physics/problem';
import { split } from '../../runtime/threads/arena';
import { alone } from '../../runtime/threads/team';
import { WorkQueue } from '../../runtime/threads/work-queue';
import type { Workspace } from '../../runtime/workspace';
import { Anderson } from './anderson';
import { holdsFront, totalsOf } from './conservation';
import { Correction, workOfForce, type NodeError } from './correction';
import type { Discretisation, Field } from './discretisation';
import { shiftFor, sourcesOf } from './drive';
import { Ends } from './ends';
import type { Iterating } from './form';
import { nodeOperatorOf } from './node-operator';
import { Reduction } from './reduction';
import { Sweep } from './sweep';

/** No correction changes ln ρ, ln T or u/(3√T) by more than this. */
const LARGEST_CHANGE = 0.4;

/** The correction is built anew when the flow has moved this far from the one for which it was built. */
const STALE_CHANGE = 0.01;

/** Changes of ln ρ, u/√T and ln T that come with small changes of the conserved moments. */
function primitiveChanges({ density, velocity, temperature }: FluidState, conserved: Float64Array): number[] {
  const drifts = velocity.map((speed, axis) => (conserved[axis + 1] - speed * conserved[0]) / density);
  const [share, heat] = [conserved[0] / density, (velocity.length * temperature) / 2];
  const energy =
    conserved[velocity.length + 1] / density -
    share * (dot(velocity, velocity) / 2 + heat) -
    dot(velocity, drifts);
  return [share, ...drifts.map((drift) => drift / Math.sqrt(temperature)), energy / heat];
}

const sizeOfChange = (changes: readonly number[]): number =>
  Math.max(
    ...changes.map((change, index) => Math.abs(change) / (index > 0 && index < changes.length - 1 ? 3 : 1)),
  );

const changedState = (
  { density, velocity, temperature }: FluidState,
  changes: readonly number[],
): FluidState => ({
  density: density * Math.exp(changes[0]),
  velocity: velocity.map((speed, axis) => speed + changes[axis + 1] * Math.sqrt(temperature)),
  temperature: temperature * Math.exp(changes[velocity.length + 1]),
});

const stateIn = (row: Float64Array): FluidState => ({
  density: row[0],
  velocity: [...row.subarray(1, -1)],
  temperature: row[row.length - 1],
});

/**
 * The iteration on one discretisation: collide, sweep, correct and mix. The whole team builds it and makes each call.
 * No sum depends on which thread took which node, so any number of them gives the same bits.
 */
export class Iteration implements Iterating<GradedMesh> {
  readonly field: Field;
  readonly nodes: VelocityGrid;
  readonly f: Float64Array[];
  readonly ends: Ends;
  /** The totals of mass, momenta and energy to keep, where the boundaries leave them open. */
  readonly totals: Float64Array;
  change = 0;
  disturbance = 0;
  private readonly places: Quadrature;
  private readonly shares: number[];
  private readonly collide: NodeOperator;
  private readonly sources: NodeSource[];
  private readonly sweep: Sweep;
  private readonly reduction: Reduction;
  private readonly anderson: Anderson;
  private readonly queue: WorkQueue;
  private readonly maxwellian: Maxwellian;
  private readonly scratch: Float64Array;
  /** A row for each node: ρ, u and T; those of the correction's flow; the sweep's moments; and three sizes. */
  private readonly tables: Record<'states' | 'linearised' | 'added' | 'swept' | 'sizes', Float64Array[]>;
  private correction?: Correction;

  constructor(
    private readonly problem: GridProblem,
    discretisation: Discretisation,
    private readonly workspace: Workspace,
  ) {
    const { geometry } = discretisation;
    const { arena } = workspace;
    const nodes = (this.nodes = gridOfNodes(geometry.rules));
    const count = nodeCount(geometry.mesh);
    this.collide = nodeOperatorOf(problem, discretisation, nodes, workspace);
    this.sources = sourcesOf(problem, nodes, workspace);
    this.field = { geometry, values: arena.shared(count * nodes.count) };
    this.f = split(this.field.values, nodes.count);
    this.places = nodesOf(geometry.mesh);
    this.shares = this.places.weights.map((weight) => weight / sum(this.places.weights));
    this.ends = new Ends(problem.boundaries, nodes, holdsFront(problem));
    this.sweep = new Sweep(this.field.values, geometry.mesh, nodes, workspace);
    this.reduction = new Reduction(nodes);
    this.anderson = new Anderson(this.shares, nodes.count, workspace);
    this.queue = new WorkQueue(count, arena);
    this.maxwellian = new Maxwellian(nodes);
    this.scratch = arena.own(nodes.count);
    const { moments } = this.reduction;
    const table = (width = moments): Float64Array[] => split(arena.shared(count * width), width);
    this.tables = { states: table(), linearised: table(), added: table(), swept: table(), sizes: table(3) };
    this.totals = arena.shared(moments);
  }

  get state(): Float64Array[] {
    return [this.field.values, this.totals, ...this.anderson.state, ...this.tables.linearised];
  }

  get states(): FluidState[] {
    return this.tables.states.map(stateIn);
  }

  private forEachNode(work: (node: number) => void): void {
    this.queue.run(work);
    this.workspace.arena.team.barrier();
  }

  private meanSize(column: number): number {
    return sum(this.shares.map((share, node) => share * this.tables.sizes[node][column]));
  }

  /** Takes the moments of f. False if some node has no positive density and temperature. */
  measure(): boolean {
    const { f, tables, maxwellian, scratch } = this;
    this.workspace.arena.team.barrier();
    this.forEachNode((node) => {
      const { density, velocity, temperature } = maxwellian.fit(f[node]);
      tables.states[node].set([density, ...velocity, temperature]);
    });
    const { states } = this;
    if (
      !states.every(
        ({ density, temperature }) => density > 0 && temperature > 0 && density * temperature < Infinity,
      )
    )
      return false;
    maxwellian.set(mergeStates(inShares(states, this.shares))).fill(scratch);
    this.forEachNode((node) => (tables.sizes[node][1] = sumOfSizes(f[node], scratch)));
    this.disturbance = this.meanSize(1);
    return true;
  }

  private currentCorrection(states: readonly FluidState[]): Correction {
    const { linearised } = this.tables;
    const hasMoved = states.some((state, node) => {
      const changes = Float64Array.from(
        conservedOf(stateIn(linearised[node])),
        (value, moment) => value - conservedOf(state)[moment],
      );
      return sizeOfChange(primitiveChanges(state, changes)) > STALE_CHANGE;
    });
    if (hasMoved)
      alone(this.workspace.arena.team, () =>
        linearised.forEach((row, node) => row.set(this.tables.states[node])),
      );
    if (hasMoved || !this.correction)
      this.correction = new Correction(
        this.problem,
        this.field.geometry.mesh,
        this.reduction,
        this.ends,
        this.maxwellian,
        linearised.map(stateIn),
      );
    return this.correction;
  }

  /** Sweeps, and gives the error that is then left at each node. */
  private sweepAndCorrect(states: readonly FluidState[]): NodeError[] {
    const { problem, sweep, reduction, scratch, tables } = this;
    const shift = shiftFor(problem, states);
    const missing = sweep.run(this.ends.update(this.f, this.field.geometry.mesh.order), shift);
    this.forEachNode((node) => {
      const [change, frequency] = [sweep.rates[node], sweep.frequencies[node]];
      for (let point = 0; point < scratch.length; point++)
        scratch[point] = (frequency[point] + shift) * change[point];
      tables.sizes[node][2] = sumOfSizes(change);
      const swept = reduction.conserved(reduction.reduce(change));
      const work = workOfForce(problem.acceleration, swept);
      tables.added[node].set(
        reduction.conserved(reduction.reduce(scratch)).map((value, moment) => value + work[moment]),
      );
      tables.swept[node].set(conservedOf(states[node]).map((value, moment) => value + swept[moment]));
    });
    const deficits = totalsOf(tables.swept, this.places, problem.acceleration[0]).map(
      (total, moment) => this.totals[moment] - total,
    );
    return this.currentCorrection(states).solve({
      sources: tables.added,
      entering: reduction.reduce(missing),
      deficits,
    });
  }

  /** False means a breakdown. */
  iterate(): boolean {
    const { f, sweep, maxwellian, scratch, anderson, states } = this;
    const { engine } = this.workspace;
    this.forEachNode((node) => {
      this.collide(f[node], maxwellian.set(states[node]), sweep.rates[node], sweep.frequencies[node]);
      for (const addSource of this.sources) addSource(f[node], maxwellian, sweep.rates[node]);
    });
    const errors = this.sweepAndCorrect(states);
    const changes = errors.map(({ conserved }, node) => primitiveChanges(states[node], conserved));
    const damping = Math.min(1, LARGEST_CHANGE / Math.max(...changes.map(sizeOfChange)));
    this.forEachNode((node) => {
      // The sweep is damped with the correction, since it could otherwise cancel that far from any solution.
      // The Maxwellian moves as a whole, which unlike its linearisation stays positive.
      const next = anderson.next(node);
      maxwellian
        .set(
          changedState(
            states[node],
            changes[node].map((change) => damping * change),
          ),
        )
        .fill(next);
      maxwellian.set(states[node]).fill(scratch);
      engine.combine(next, 1, next, -1, scratch, damping, sweep.rates[node]);
      this.reduction.addExpanded(
        next,
        errors[node].rest.map((value) => damping * value),
        maxwellian,
      );
      engine.combine(next, 1, next, 1, f[node], 0, next);
      this.tables.sizes[node][0] = anderson.record(node, f[node]);
    });
    // The sweep's own change is zero only at a solution.
    this.change = Math.max(this.meanSize(0) / damping, this.meanSize(2));

    const mixIn = (amounts: ArrayLike<number>): boolean => {
      this.forEachNode((node) => anderson.mix(node, amounts, f[node]));
      return this.measure();
    };
    // A damped step belongs to another map than the earlier ones, and a mix may leave the physical states.
    const isMixed = damping === 1 && mixIn(anderson.amounts());
    const isSound = isMixed || mixIn([]);
    alone(this.workspace.arena.team, () => anderson.finish(isMixed));
    return isSound && Number.isFinite(this.change);
  }
}
