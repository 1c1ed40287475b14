import { sum, sumOfSizes } from '../../base/arrays';
import { MOST_MISMATCH, type FluidState } from '../../phase-space/maxwellian';
import type { PlaneMesh } from '../../phase-space/plane-mesh';
import type { SpeciesOperator } from '../../physics/collisions/operators/context';
import type { NodeSource } from '../../physics/forces/node-sources';
import { meanFreePath } from '../../physics/gases/gas';
import { massesOf } from '../../physics/gases/mixture';
import type { PlaneProblem } from '../../physics/problem';
import { split } from '../../runtime/threads/arena';
import { alone } from '../../runtime/threads/team';
import type { Workspace } from '../../runtime/workspace';
import type { Discretisation } from '../steady/discretisation';
import { shiftFor, sourcesOf } from '../steady/drive';
import { workOfForce } from '../steady/error-model';
import type { Iterating } from '../steady/form';
import { nodeOperatorOf } from '../steady/node-operator';
import { rowWeights, speciesGeometries, stretchedState } from '../steady/species-nodes';
import { Bundle } from './bundle';
import type { CoarseSetting, Defect } from './coarse-species';
import { CoarseVelocities } from './coarse-velocities';
import { CompactAnderson } from './compact-anderson';
import { basesOf, PlaneCorrection } from './correction';
import { reservoirOf } from './first-guess';
import { addMaxwellianChange } from './node-sums';
import { PlaneGas, type PlaneSpecies } from './plane-gas';
import { PlaneSweep } from './sweep';

/** Where collisions matter, no correction changes ln ρ, ln T or u/(2√T) by more than this. */
const LARGEST_CHANGE = 0.5;

/** The share of the mass that may be without a plausible state in a steady solution. */
const IMPLAUSIBLE_AT_END = 1e-3;

/** One species' part in the iteration, with a row of each table for each node. */
interface Part
  extends PlaneSpecies, Record<'added' | 'swept' | 'sweptFluxes' | 'changes' | 'rests', Float64Array[]> {
  sweep: PlaneSweep;
  sources: NodeSource[];
  setting: CoarseSetting;
}

/** ∂f/∂t at the end of an implicit step. It is `rate` times f, less what is known from earlier times. */
export interface Inertia {
  rate: number;
  subtractFrom(rates: Float64Array, row: number): void;
}

/** Collide, sweep, correct and mix, in two dimensions: towards a steady state, or the end of an implicit step. */
export class PlaneIteration extends PlaneGas implements Iterating<PlaneMesh> {
  change = 0;
  private readonly collide: SpeciesOperator;
  private readonly parts: Part[];
  private readonly anderson: CompactAnderson;
  /** For each row: Σ|·| of the whole change, and of the sweep's. */
  private readonly sizes: Float64Array[];

  constructor(
    problem: PlaneProblem,
    discretisation: Discretisation<PlaneMesh>,
    workspace: Workspace,
    /** The mass that each species is to keep in each closed region. */
    public masses: ReadonlyMap<number, number>,
  ) {
    super(problem, discretisation, workspace);
    const [{ geometry, states }, { arena, engine }, { layout, grids }] = [discretisation, workspace, this];
    this.collide = nodeOperatorOf(problem, discretisation, grids, workspace);
    this.parts = speciesGeometries(geometry).map(({ rules }, own) => {
      const [species, stretch] = [this.species[own], geometry.stretches?.[own] ?? 1];
      const { f, rim, velocities } = species;
      const coarse = new CoarseVelocities(
        rules,
        states.map((state) => stretchedState(state, stretch)),
      );
      const bundle = new Bundle(layout, coarse.lanes, engine, (length) => arena.shared(length));
      return {
        ...species,
        sweep: new PlaneSweep(f, layout, rim, velocities, workspace),
        sources: sourcesOf(problem, own, velocities, workspace),
        setting: { problem, layout, rim, coarse, bundle },
        added: this.createTable(),
        swept: this.createTable(),
        sweptFluxes: this.createTable(4),
        changes: this.createTable(),
        rests: this.createTable(4 * coarse.lanes),
      };
    });
    this.anderson = new CompactAnderson(
      rowWeights(geometry, this.shares),
      grids[0].count,
      states[0].density,
      arena,
    );
    this.sizes = this.parts.flatMap(() => this.createTable(2));
  }

  get state(): Float64Array[] {
    return [this.field.values, ...this.anderson.state];
  }

  /** Called by the whole team when the equation has changed. */
  forgetIterates(): void {
    alone(this.workspace.arena.team, () => this.anderson.finish(false));
  }

  /** The sweep takes the largest frequency in each cell, with which it cannot overshoot. */
  private collideEverywhere(states: readonly FluidState[], inertia?: Inertia): void {
    const { f, parts, equilibrium } = this;
    const shift = (inertia?.rate ?? 0) + shiftFor(this.problem, this.states, inertia?.rate);
    const frequencies = parts.map(({ scratch }) => scratch);
    this.forEachCell((cell, nodes) => {
      for (const { sweep } of parts) sweep.frequencies[cell].fill(shift);
      for (const node of nodes) {
        const rates = parts.map(({ sweep }) => sweep.rates[node].fill(0));
        // Ripples have no collisions, and nor has a gas so cold and fast that it falls between the velocities.
        if (!this.plausible.holds(states[node]) || equilibrium.set(states[node]).mismatch > MOST_MISMATCH)
          continue;
        this.collide(f[node], equilibrium, rates, frequencies);
        parts.forEach(({ sweep, scratch, sources }, own) => {
          const largest = sweep.frequencies[cell];
          for (let point = 0; point < scratch.length; point++)
            if (shift + scratch[point] > largest[point]) largest[point] = shift + scratch[point];
          for (const addSource of sources) addSource(f[node][own], equilibrium.maxwellians[own], rates[own]);
        });
      }
      for (const node of nodes)
        parts.forEach(({ sweep }, own) => inertia?.subtractFrom(sweep.rates[node], own * f.length + node));
    });
  }

  /** What a species' mass lacks in each closed region, as a share of what it would be with all molecules to itself. */
  private deficitsOf(species: number, found: Float64Array): Defect['deficits'] {
    const [{ layout }, masses] = [this, massesOf(this.problem.gas)];
    const deficits = new Map<number, number>();
    for (let region = 0; region < layout.regions; region++) {
      const reservoir = reservoirOf(layout, species, region);
      const wanted = this.masses.get(reservoir);
      if (wanted === undefined) continue;
      const molecules = sum(
        masses.map((mass, own) => (this.masses.get(reservoirOf(layout, own, region)) ?? 0) / mass),
      );
      deficits.set(region, (wanted - found[reservoir]) / (molecules * masses[species]));
    }
    return deficits;
  }

  /** Leaves the error that remains after the sweep in the tables. */
  private correct(states: readonly FluidState[], inertia = 0): void {
    const { parts } = this;
    this.forEachRow((own, node, row, cell) => {
      const { sweep, scratch, sums, swept, sweptFluxes, added } = parts[own];
      const [change, frequency] = [sweep.rates[node], sweep.frequencies[cell]];
      for (let point = 0; point < scratch.length; point++)
        scratch[point] = (frequency[point] - inertia) * change[point];
      sums(change, swept[node], sweptFluxes[node]);
      sums(scratch, added[node]);
      workOfForce(this.problem.acceleration, swept[node]).forEach(
        (work, moment) => (added[node][moment] += work),
      );
      this.sizes[row][1] = sumOfSizes(change);
    });
    alone(this.workspace.arena.team, () => {
      const found = this.massesOf((own, node) => parts[own].conserved[node][0] + parts[own].swept[node][0]);
      const defects = parts.map(({ added, swept, rim, sweptFluxes }, own) => ({
        sources: added,
        swept,
        arriving: rim.arriving(sweptFluxes),
        // In time, the equation itself sets the mass.
        deficits: inertia > 0 ? new Map<number, number>() : this.deficitsOf(own, found),
      }));
      const errors = new PlaneCorrection(
        parts.map(({ setting }) => setting),
        states,
        inertia,
      ).solve(defects);
      parts.forEach((part, own) =>
        errors[own].forEach(({ changes, rest }, node) => {
          part.setting.coarse.moments.forEach(
            (moment, index) => (part.changes[node][moment] = changes[index]),
          );
          part.rests[node].set(rest);
        }),
      );
    });
  }

  /** The share of its correction that each cell takes. Without collisions the equation is linear, and any correction is sound. */
  private dampingsFor(states: readonly FluidState[]): number[] {
    const length = Math.min(...this.layout.domain.lengths);
    const sizeOf = (changes: Float64Array): number =>
      Math.max(
        ...changes.map((change, at) => Math.abs(change) / (at > 0 && at < changes.length - 1 ? 2 : 1)),
      );
    const sizes = states.map(
      (state, node) =>
        sum(this.parts.map(({ changes }) => sizeOf(changes[node]))) *
        Math.min(1, length / meanFreePath(this.problem.gas, state)),
    );
    return split(Float64Array.from(sizes), this.layout.order ** 2).map((own) =>
      Math.min(1, LARGEST_CHANGE / Math.max(...own)),
    );
  }

  /** Scales each species in each closed region to its mass. `swept` holds the moments of f. */
  private restoreMasses(): void {
    const [{ parts, layout }, { engine }] = [this, this.workspace];
    const found = this.massesOf((own, node) => parts[own].swept[node][0]);
    this.forEachRow((own, node, _row, cell) => {
      const [f, reservoir] = [parts[own].f[node], reservoirOf(layout, own, layout.cells[cell].region)];
      const wanted = this.masses.get(reservoir);
      if (wanted !== undefined) engine.combine(f, wanted && wanted / found[reservoir], f, 0, f, 0, f);
    });
  }

  iterate(inertia?: Inertia): boolean {
    const [{ parts, anderson, sizes }, { engine }] = [this, this.workspace];
    const states = this.f.map((_, node) => this.stateAt(node));
    const tamed = states.map((state) => this.plausible.tamed(state));
    const bases = basesOf(
      parts.map(({ setting }) => setting),
      tamed,
    );
    this.collideEverywhere(states, inertia);
    for (const { sweep, rim, fluxes } of parts) sweep.run(rim.arriving(fluxes));
    this.correct(tamed, inertia?.rate);
    const dampings = this.dampingsFor(this.problem.gas.mixture ? tamed : bases[0]);
    const damping = Math.min(...dampings);
    this.forEachRow((own, node, row, cell) => {
      const { sweep, changes, rests, setting, velocities } = parts[own];
      const [change, maxwellian] = [
        sweep.rates[node],
        this.equilibrium.maxwellians[own].set(bases[own][node]),
      ];
      addMaxwellianChange(
        change,
        maxwellian,
        [...changes[node]].map((each) => dampings[cell] * each),
        velocities,
      );
      setting.coarse.addSpread(change, dampings[cell], rests[node]);
      anderson.record(row, change);
      sizes[row][0] = sumOfSizes(change) / dampings[cell];
    });
    // The sweep's own change is zero only at a solution.
    this.change = Math.max(...[0, 1].map((column) => this.meanOverRows((row) => sizes[row][column])));

    // A damped step belongs to another map than the earlier ones.
    const amounts = damping === 1 ? anderson.amounts() : [];
    this.forEachRow((own, node, row) => {
      const { sweep, f, sums, swept } = parts[own];
      anderson.mix(row, amounts, sweep.rates[node]);
      engine.combine(f[node], 1, f[node], 1, sweep.rates[node], 0, f[node]);
      sums(f[node], swept[node]);
    });
    this.restoreMasses();
    alone(this.workspace.arena.team, () => anderson.finish(damping === 1));
    if (!this.measure()) return false;
    if (!inertia && this.problem.gas.constant > 0 && this.implausibleShare > IMPLAUSIBLE_AT_END)
      this.change += this.implausibleShare * this.meanOf().density;
    return Number.isFinite(this.change);
  }
}
