import { range, sum, sumOfSizes } from '../../base/arrays';
import type { Quadrature } from '../../base/quadrature';
import { conservedOf } from '../../phase-space/conserved';
import { nodeCount, nodesOf, type GradedMesh } from '../../phase-space/graded-mesh';
import { inShares, mergeStates, type FluidState } from '../../phase-space/maxwellian';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { SpeciesOperator } from '../../physics/collisions/operators/context';
import type { NodeSource } from '../../physics/forces/node-sources';
import { Equilibrium } from '../../physics/gases/equilibrium';
import { meanMassOf, speciesStates } from '../../physics/gases/mixture';
import type { GridProblem } from '../../physics/problem';
import { split } from '../../runtime/threads/arena';
import { alone } from '../../runtime/threads/team';
import { WorkQueue } from '../../runtime/threads/work-queue';
import type { Workspace } from '../../runtime/workspace';
import { Anderson } from './anderson';
import { totalsOf } from './conservation';
import { Correction, type NodeError } from './correction';
import type { Discretisation, Field } from './discretisation';
import { shiftFor, sourcesOf } from './drive';
import { Ends } from './ends';
import type { Iterating } from './form';
import { nodeOperatorOf } from './node-operator';
import type { LineSpecies } from './reduced-species';
import { Reduction } from './reduction';
import { byNode, onNodes, rowWeights, speciesFields, speciesGrids } from './species-nodes';
import { changedState, primitiveChanges, sizeOfChange } from './state-changes';
import { Sweep } from './sweep';

/** No correction changes ln ρ, ln T, u/(3√T) or a species' fraction by more than this. */
const LARGEST_CHANGE = 0.4;

/** The correction is built anew when the flow has moved this far from the one for which it was built. */
const STALE_CHANGE = 0.01;

function distanceBetween(state: FluidState, other: FluidState): number {
  const own = conservedOf(state);
  const changes = conservedOf(other).map((value, moment) => value - own[moment]);
  const shifts = state.composition?.map((share, species) =>
    Math.abs(share - (other.composition?.[species] ?? 0)),
  );
  return Math.max(sizeOfChange(primitiveChanges(state, changes)), ...(shifts ?? []));
}

/**
 * The iteration on one discretisation: collide, sweep, correct and mix. The whole team builds it and makes each call.
 * No sum depends on which thread took which node, so any number of them gives the same bits.
 */
export class Iteration implements Iterating<GradedMesh> {
  readonly field: Field;
  /** The velocities of each species. */
  readonly grids: VelocityGrid[];
  /** By node and species. */
  readonly f: Float64Array[][];
  readonly ends: Ends;
  /** The totals of mass, momenta and energy to keep, where the boundaries leave them open, for each species in turn. */
  readonly totals: Float64Array;
  change = 0;
  disturbance = 0;
  private readonly places: Quadrature;
  private readonly shares: number[];
  private readonly collide: SpeciesOperator;
  private readonly species: (LineSpecies & { sweep: Sweep; sources: NodeSource[]; scratch: Float64Array })[];
  private readonly anderson: Anderson;
  private readonly queue: WorkQueue;
  private readonly equilibrium: Equilibrium;
  /** A row for each node: ρ, u, T and any composition; those of the correction's flow; and three sizes. */
  private readonly tables: Record<'states' | 'linearised' | 'sizes', Float64Array[]>;
  /** The moments of a `Defect`. */
  private readonly moments: Record<'added' | 'swept', Float64Array[][]>;
  private correction?: Correction;

  constructor(
    private readonly problem: GridProblem,
    discretisation: Discretisation,
    private readonly workspace: Workspace,
  ) {
    const [{ geometry }, { arena }] = [discretisation, workspace];
    const grids = (this.grids = speciesGrids(geometry));
    const [count, points, moments] = [nodeCount(geometry.mesh), grids[0].count, grids[0].dimensions + 2];
    this.collide = nodeOperatorOf(problem, discretisation, grids, workspace);
    this.field = { geometry, values: arena.shared(grids.length * count * points) };
    this.f = byNode(split(this.field.values, points), grids.length);
    this.places = nodesOf(geometry.mesh);
    this.shares = this.places.weights.map((weight) => weight / sum(this.places.weights));
    [this.ends, this.equilibrium] = [new Ends(problem, grids), new Equilibrium(problem.gas, grids)];
    this.species = speciesFields(this.field).map(({ values }, own) => ({
      reduction: new Reduction(grids[own]),
      ends: this.ends.species[own],
      maxwellian: this.equilibrium.maxwellians[own],
      sweep: new Sweep(values, geometry.mesh, grids[own], workspace),
      sources: sourcesOf(problem, own, grids[own], workspace),
      scratch: arena.own(points),
    }));
    this.anderson = new Anderson(rowWeights(geometry, this.shares), points, workspace);
    this.queue = new WorkQueue(count, arena);
    const table = (width: number, rows = count): Float64Array[] => split(arena.shared(rows * width), width);
    const [states, linearised] = range(2).map(() => table(moments + (problem.gas.mixture?.length ?? 0)));
    const [added, swept] = range(2).map(() => byNode(table(moments, grids.length * count), grids.length));
    [this.tables, this.moments] = [
      { states, linearised, sizes: table(3) },
      { added, swept },
    ];
    this.totals = arena.shared(grids.length * moments);
  }

  get state(): Float64Array[] {
    return [this.field.values, this.totals, ...this.anderson.state, ...this.tables.linearised];
  }

  private readonly stateIn = (row: Float64Array): FluidState => {
    const last = this.grids[0].dimensions + 1;
    const state = { density: row[0], velocity: [...row.subarray(1, last)], temperature: row[last] };
    return this.problem.gas.mixture ? { ...state, composition: [...row.subarray(last + 1)] } : state;
  };

  get states(): FluidState[] {
    return this.tables.states.map(this.stateIn);
  }

  get statesOnNodes(): FluidState[] {
    return onNodes(this.problem.gas, this.states);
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
    const { f, tables, equilibrium, species } = this;
    this.workspace.arena.team.barrier();
    this.forEachNode((node) => {
      const { density, velocity, temperature, composition = [] } = equilibrium.stateOf(f[node]);
      tables.states[node].set([density, ...velocity, temperature, ...composition]);
    });
    const { states } = this;
    const isSound = (state: FluidState): boolean =>
      state.density > 0 &&
      state.temperature > 0 &&
      state.density * state.temperature < Infinity &&
      meanMassOf(this.problem.gas, state) > 0;
    if (!states.every(isSound)) return false;
    equilibrium.set(mergeStates(inShares(states, this.shares))).fill(species.map(({ scratch }) => scratch));
    this.forEachNode(
      (node) =>
        (tables.sizes[node][1] = sum(species.map(({ scratch }, own) => sumOfSizes(f[node][own], scratch)))),
    );
    this.disturbance = this.meanSize(1);
    return true;
  }

  private currentCorrection(states: readonly FluidState[]): Correction {
    const { linearised } = this.tables;
    const hasMoved = states.some(
      (state, node) => distanceBetween(state, this.stateIn(linearised[node])) > STALE_CHANGE,
    );
    if (hasMoved)
      alone(this.workspace.arena.team, () =>
        linearised.forEach((row, node) => row.set(this.tables.states[node])),
      );
    if (hasMoved || !this.correction)
      this.correction = new Correction(
        this.problem,
        this.field.geometry.mesh,
        this.species,
        this.ends,
        linearised.map(this.stateIn),
      );
    return this.correction;
  }

  /** Sweeps, and gives the error that is then left at each node. */
  private sweepAndCorrect(states: readonly FluidState[]): NodeError[] {
    const { problem, species, ends } = this;
    const [{ added, swept }, shift] = [this.moments, shiftFor(problem, states)];
    ends.update(this.f, this.field.geometry.mesh.order);
    const missing = ends.receive(species.map((each) => each.sweep.run(each.ends, shift)));
    this.forEachNode((node) => {
      this.tables.sizes[node][2] = sum(species.map(({ sweep }) => sumOfSizes(sweep.rates[node])));
      species.forEach(({ sweep, reduction, scratch }, own) => {
        const [change, frequency] = [sweep.rates[node], sweep.frequencies[node]];
        for (let point = 0; point < scratch.length; point++)
          scratch[point] = (frequency[point] + shift) * change[point];
        swept[node][own].set(reduction.conserved(reduction.reduce(change)));
        added[node][own].set(reduction.conserved(reduction.reduce(scratch)));
      });
    });
    const deficits = split(this.totals, this.totals.length / species.length).map((wanted, own) => {
      const densities = states.map((state, node) =>
        conservedOf(speciesStates(problem.gas, state)[own]).map(
          (value, moment) => value + swept[node][own][moment],
        ),
      );
      return totalsOf(densities, this.places, problem.acceleration[0]).map(
        (total, moment) => wanted[moment] - total,
      );
    });
    const entering = species.map(({ reduction }, own) => reduction.reduce(missing[own]));
    return this.currentCorrection(states).solve({ swept, added, entering, deficits }, states);
  }

  /**
   * Writes the next iterate of a node. The sweep is damped with the correction, since it could otherwise cancel that far
   * from any solution. The Maxwellian moves as a whole, which unlike its linearisation stays positive.
   */
  private propose(node: number, state: FluidState, { changes, rests }: NodeError, damping: number): void {
    const [{ equilibrium, anderson, species, f }, { engine }] = [this, this.workspace];
    const rows = species.map((_, own) => own * f.length + node);
    equilibrium
      .set(
        changedState(
          state,
          changes.map((change) => damping * change),
        ),
      )
      .fill(rows.map((row) => anderson.next(row)));
    equilibrium.set(state);
    const sizes = species.map(({ maxwellian, scratch, sweep, reduction }, own) => {
      const next = anderson.next(rows[own]);
      maxwellian.fill(scratch);
      engine.combine(next, 1, next, -1, scratch, damping, sweep.rates[node]);
      reduction.addExpanded(
        next,
        rests[own].map((value) => damping * value),
        maxwellian,
      );
      engine.combine(next, 1, next, 1, f[node][own], 0, next);
      return anderson.record(rows[own], f[node][own]);
    });
    this.tables.sizes[node][0] = sum(sizes);
  }

  /** False means a breakdown. */
  iterate(): boolean {
    const { f, species, equilibrium, anderson, states } = this;
    this.forEachNode((node) => {
      const rates = species.map(({ sweep }) => sweep.rates[node]);
      this.collide(
        f[node],
        equilibrium.set(states[node]),
        rates,
        species.map(({ sweep }) => sweep.frequencies[node]),
      );
      species.forEach(({ sources, maxwellian }, own) =>
        sources.forEach((add) => add(f[node][own], maxwellian, rates[own])),
      );
    });
    const errors = this.sweepAndCorrect(states);
    const damping = Math.min(1, LARGEST_CHANGE / Math.max(...errors.map(({ size }) => size)));
    this.forEachNode((node) => this.propose(node, states[node], errors[node], damping));
    // The sweep's own change is zero only at a solution.
    this.change = Math.max(this.meanSize(0) / damping, this.meanSize(2));

    const mixIn = (amounts: ArrayLike<number>): boolean => {
      this.forEachNode((node) =>
        f[node].forEach((values, own) => anderson.mix(own * f.length + node, amounts, values)),
      );
      return this.measure();
    };
    // A damped step belongs to another map than the earlier ones, and a mix may leave the physical states.
    const isMixed = damping === 1 && mixIn(anderson.amounts());
    const isSound = isMixed || mixIn([]);
    alone(this.workspace.arena.team, () => anderson.finish(isMixed));
    return isSound && Number.isFinite(this.change);
  }
}
