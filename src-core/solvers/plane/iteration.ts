import { sumOfSizes } from '../../base/arrays';
import { stateOfConserved } from '../../phase-space/conserved';
import { MOST_MISMATCH, type FluidState } from '../../phase-space/maxwellian';
import type { PlaneMesh } from '../../phase-space/plane-mesh';
import type { NodeOperator } from '../../physics/collisions/operators/context';
import type { NodeSource } from '../../physics/forces/node-sources';
import { meanFreePath } from '../../physics/gases/gas';
import type { PlaneProblem } from '../../physics/problem';
import { split } from '../../runtime/threads/arena';
import { alone } from '../../runtime/threads/team';
import type { Workspace } from '../../runtime/workspace';
import { workOfForce } from '../steady/correction';
import type { Discretisation } from '../steady/discretisation';
import { shiftFor, sourcesOf } from '../steady/drive';
import type { Iterating } from '../steady/form';
import { nodeOperatorOf } from '../steady/node-operator';
import { Bundle } from './bundle';
import { CoarseVelocities } from './coarse-velocities';
import { CompactAnderson } from './compact-anderson';
import { PlaneCorrection, type CoarseSetting } from './correction';
import { addMaxwellianChange } from './node-sums';
import { PlaneGas } from './plane-gas';
import { PlaneSweep } from './sweep';

/** Where collisions matter, no correction changes ln ρ, ln T or u/(2√T) by more than this. */
const LARGEST_CHANGE = 0.5;

/** The share of the mass that may be without a plausible state in a steady solution. */
const IMPLAUSIBLE_AT_END = 1e-3;

type Table = 'added' | 'swept' | 'sweptFluxes' | 'changes' | 'rests' | 'sizes';

/** ∂f/∂t at the end of an implicit step. It is `rate` times f, less what is known from earlier times. */
export interface Inertia {
  rate: number;
  subtractFrom(rates: Float64Array, node: number): void;
}

/** Collide, sweep, correct and mix, in two dimensions: towards a steady state, or the end of an implicit step. */
export class PlaneIteration extends PlaneGas implements Iterating<PlaneMesh> {
  change = 0;
  private readonly tables: Record<Table, Float64Array[]>;
  private readonly collide: NodeOperator;
  private readonly sources: NodeSource[];
  private readonly sweep: PlaneSweep;
  private readonly setting: CoarseSetting;
  private readonly anderson: CompactAnderson;

  constructor(
    problem: PlaneProblem,
    discretisation: Discretisation<PlaneMesh>,
    workspace: Workspace,
    /** The mass that each closed region is to keep. */
    public masses: ReadonlyMap<number, number>,
  ) {
    super(problem, discretisation, workspace);
    const [{ geometry, states }, { arena, engine }] = [discretisation, workspace];
    const { layout, rim, velocities: nodes } = this;
    this.collide = nodeOperatorOf(problem, discretisation, nodes, workspace);
    this.sources = sourcesOf(problem, nodes, workspace);
    this.sweep = new PlaneSweep(this.f, layout, rim, nodes, workspace);
    const coarse = new CoarseVelocities(geometry.rules, states);
    const bundle = new Bundle(layout, coarse.lanes, engine, (length) => arena.shared(length));
    this.setting = { problem, layout, rim, coarse, bundle };
    this.anderson = new CompactAnderson(this.shares, nodes.count, states[0].density, arena);
    this.tables = {
      added: this.createTable(),
      swept: this.createTable(),
      sweptFluxes: this.createTable(4),
      changes: this.createTable(),
      rests: this.createTable(4 * coarse.lanes),
      sizes: this.createTable(2),
    };
  }

  get state(): Float64Array[] {
    return [this.field.values, ...this.anderson.state];
  }

  /** Called by the whole team when the equation has changed. */
  forgetIterates(): void {
    alone(this.workspace.arena.team, () => this.anderson.finish(false));
  }

  /** For each closed region: its mass over the one that it should have. */
  private fullness(densityAt: (node: number) => number): Map<number, number> {
    const found = this.massesOf(densityAt);
    return new Map([...this.masses].map(([region, mass]) => [region, found[region] / mass]));
  }

  /** The sweep takes the largest frequency in each cell, with which it cannot overshoot. */
  private collideEverywhere(states: readonly FluidState[], inertia?: Inertia): void {
    const { f, sweep, maxwellian, scratch } = this;
    const shift = (inertia?.rate ?? 0) + shiftFor(this.problem, this.states, inertia?.rate);
    this.forEachCell((cell, nodes) => {
      const largest = sweep.frequencies[cell].fill(shift);
      for (const node of nodes) {
        const rate = sweep.rates[node].fill(0);
        // Ripples have no collisions, and nor has a gas so cold and fast that it falls between the velocities.
        if (!this.plausible.holds(states[node]) || maxwellian.set(states[node]).mismatch > MOST_MISMATCH)
          continue;
        this.collide(f[node], maxwellian, rate, scratch);
        for (let point = 0; point < scratch.length; point++)
          if (shift + scratch[point] > largest[point]) largest[point] = shift + scratch[point];
        for (const addSource of this.sources) addSource(f[node], maxwellian, rate);
      }
      for (const node of nodes) inertia?.subtractFrom(sweep.rates[node], node);
    });
  }

  /** Leaves the error that remains after the sweep in the tables. */
  private correct(states: readonly FluidState[], inertia = 0): void {
    const { sweep, scratch, tables, setting } = this;
    this.forEachNode((node, cell) => {
      const [change, frequency] = [sweep.rates[node], sweep.frequencies[cell]];
      for (let point = 0; point < scratch.length; point++)
        scratch[point] = (frequency[point] - inertia) * change[point];
      this.sums(change, tables.swept[node], tables.sweptFluxes[node]);
      this.sums(scratch, tables.added[node]);
      workOfForce(this.problem.acceleration, tables.swept[node]).forEach(
        (work, moment) => (tables.added[node][moment] += work),
      );
      tables.sizes[node][1] = sumOfSizes(change);
    });
    alone(this.workspace.arena.team, () => {
      const fullness = this.fullness((node) => this.conserved[node][0] + tables.swept[node][0]);
      const errors = new PlaneCorrection(setting, states, inertia).solve({
        sources: tables.added,
        arriving: this.rim.arriving(tables.sweptFluxes),
        // In time, the equation itself sets the mass.
        deficits: new Map(inertia > 0 ? [] : [...fullness].map(([region, share]) => [region, 1 - share])),
      });
      errors.forEach(({ changes, rest }, node) => {
        setting.coarse.moments.forEach((moment, index) => (tables.changes[node][moment] = changes[index]));
        tables.rests[node].set(rest);
      });
    });
  }

  /** The share of its correction that each cell takes. Without collisions the equation is linear, and any correction is sound. */
  private dampingsFor(states: readonly FluidState[]): number[] {
    const length = Math.min(...this.layout.domain.lengths);
    const sizes = this.tables.changes.map((changes, node) => {
      const last = changes.length - 1;
      const size = Math.max(...changes.map((change, at) => Math.abs(change) / (at > 0 && at < last ? 2 : 1)));
      return size * Math.min(1, length / meanFreePath(this.problem.gas, states[node]));
    });
    return split(Float64Array.from(sizes), this.layout.order ** 2).map((own) =>
      Math.min(1, LARGEST_CHANGE / Math.max(...own)),
    );
  }

  iterate(inertia?: Inertia): boolean {
    const { f, sweep, anderson, tables, layout } = this;
    const { engine } = this.workspace;
    const states = this.conserved.map(stateOfConserved);
    const tamed = states.map((state) => this.setting.coarse.widened(this.plausible.tamed(state)));
    this.collideEverywhere(states, inertia);
    sweep.run(this.rim.arriving(this.fluxes));
    this.correct(tamed, inertia?.rate);
    const dampings = this.dampingsFor(tamed);
    const damping = Math.min(...dampings);
    this.forEachNode((node, cell) => {
      const [change, changes] = [
        sweep.rates[node],
        [...tables.changes[node]].map((each) => dampings[cell] * each),
      ];
      addMaxwellianChange(change, this.maxwellian.set(tamed[node]), changes, this.velocities);
      this.setting.coarse.addSpread(change, dampings[cell], tables.rests[node]);
      anderson.record(node, change);
      tables.sizes[node][0] = sumOfSizes(change) / dampings[cell];
    });
    // The sweep's own change is zero only at a solution.
    this.change = Math.max(
      this.meanOver((node) => tables.sizes[node][0]),
      this.meanOver((node) => tables.sizes[node][1]),
    );

    // A damped step belongs to another map than the earlier ones.
    const amounts = damping === 1 ? anderson.amounts() : [];
    this.forEachNode((node) => {
      anderson.mix(node, amounts, sweep.rates[node]);
      engine.combine(f[node], 1, f[node], 1, sweep.rates[node], 0, f[node]);
      this.sums(f[node], tables.swept[node]);
    });
    const fullness = this.fullness((node) => tables.swept[node][0]);
    this.forEachNode((node, cell) =>
      engine.combine(
        f[node],
        1 / (fullness.get(layout.cells[cell].region) ?? 1),
        f[node],
        0,
        f[node],
        0,
        f[node],
      ),
    );
    alone(this.workspace.arena.team, () => anderson.finish(damping === 1));
    if (!this.measure()) return false;
    if (!inertia && this.problem.gas.constant > 0 && this.implausibleShare > IMPLAUSIBLE_AT_END)
      this.change += this.implausibleShare * this.meanOf().density;
    return Number.isFinite(this.change);
  }
}
