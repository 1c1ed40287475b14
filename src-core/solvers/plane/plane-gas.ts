import { range, sum, sumOfSizes } from '../../base/arrays';
import { totalOf } from '../../phase-space/conserved';
import type { FluidState } from '../../phase-space/maxwellian';
import type { PlaneMesh } from '../../phase-space/plane-mesh';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import { Layout } from '../../physics/domain/layout';
import { Equilibrium, stateOfSpecies } from '../../physics/gases/equilibrium';
import { massesOf, meanMassOf } from '../../physics/gases/mixture';
import { boundaryFor, type PlaneProblem } from '../../physics/problem';
import { split } from '../../runtime/threads/arena';
import { WorkQueue } from '../../runtime/threads/work-queue';
import type { Workspace } from '../../runtime/workspace';
import type { Discretisation, Field } from '../steady/discretisation';
import { byNode, onNodes, speciesFields, speciesGrids } from '../steady/species-nodes';
import { reservoirOf } from './first-guess';
import { createSums } from './node-sums';
import { Plausible } from './plausible';
import { Rim } from './rim';

/** The share of the mass that may be without a plausible state on the way to a solution. */
const MOST_IMPLAUSIBLE = 0.3;

/** The velocities are laid out for no gas colder than this share of the coldest boundary. */
const COLDEST_SHARE = 0.5;

/** In time, as shares of the coldest and of the densest state: the coldest sound one, and the least mass that ripples are judged by. */
const [COLDEST_IN_TIME, LEAST_FILLING] = [1e-5, 0.1];

/** One species on the nodes of a rectangle. */
export interface PlaneSpecies {
  velocities: VelocityGrid;
  rim: Rim;
  f: Float64Array[];
  /** For each node: its mass, momenta and energy, and its mass flux towards each side. */
  conserved: Float64Array[];
  fluxes: Float64Array[];
  sums: ReturnType<typeof createSums>;
  scratch: Float64Array;
}

/** f on the nodes of a rectangle, and its moments. The whole team builds it. No sum depends on which thread took which cell. */
export class PlaneGas {
  readonly field: Field<PlaneMesh>;
  readonly layout: Layout;
  readonly species: PlaneSpecies[];
  /** By node and species. */
  readonly f: Float64Array[][];
  readonly plausible: Plausible;
  /** Each node's share of the area. */
  readonly shares: number[];
  /** Σ|f − its one Maxwellian|, as a mean over space. */
  disturbance = 0;
  /** In time a gas may expand until it is very cold, and may start from next to nothing. */
  isInTime = false;
  protected readonly equilibrium: Equilibrium;
  private readonly laidOutFor: FluidState[];
  private readonly queue: WorkQueue;
  private readonly departures: Float64Array;

  constructor(
    readonly problem: PlaneProblem,
    { geometry, states }: Discretisation<PlaneMesh>,
    protected readonly workspace: Workspace,
  ) {
    const [{ arena }, grids] = [workspace, speciesGrids(geometry)];
    const [layout, [{ count }]] = [(this.layout = new Layout(problem.domain, geometry.mesh)), grids];
    this.field = { geometry, values: arena.shared(grids.length * layout.nodes.length * count) };
    this.f = byNode(split(this.field.values, count), grids.length);
    const area = sum(layout.nodes.map(({ weight }) => weight));
    this.shares = layout.nodes.map(({ weight }) => weight / area);
    [this.plausible, this.equilibrium] = [
      new Plausible(problem.gas, states),
      new Equilibrium(problem.gas, grids),
    ];
    this.laidOutFor = states;
    [this.queue, this.departures] = [
      new WorkQueue(layout.cells.length, arena),
      arena.shared(layout.nodes.length),
    ];
    this.species = speciesFields(this.field).map(({ values }, own) => ({
      velocities: grids[own],
      rim: new Rim(layout, grids[own], (boundary) => boundaryFor(problem.gas, own, boundary)),
      f: split(values, count),
      conserved: this.createTable(),
      fluxes: this.createTable(4),
      sums: createSums(grids[own]),
      scratch: arena.own(count),
    }));
  }

  get grids(): VelocityGrid[] {
    return this.species.map(({ velocities }) => velocities);
  }

  /** A shared row for each node. */
  protected createTable(width = this.problem.velocities.dimensions + 2): Float64Array[] {
    return split(this.workspace.arena.shared(this.f.length * width), width);
  }

  /** Those of all species together. */
  totalAt(table: 'conserved' | 'fluxes', node: number): Float64Array {
    return totalOf(this.species.map((each) => each[table][node]));
  }

  stateAt(node: number): FluidState {
    return stateOfSpecies(this.species.map(({ conserved }) => conserved[node]));
  }

  /** The mean state of some nodes. */
  meanOf(nodes: readonly number[] = range(this.f.length)): FluidState {
    const area = sum(nodes.map((node) => this.shares[node]));
    return stateOfSpecies(
      this.species.map(({ conserved }) =>
        conserved[0].map(
          (_, moment) => sum(nodes.map((node) => this.shares[node] * conserved[node][moment])) / area,
        ),
      ),
    );
  }

  get cellMeans(): FluidState[] {
    return this.layout.cells.map((_, cell) => this.meanOf(this.layout.nodesIn(cell)));
  }

  get statesOnNodes(): FluidState[] {
    const { gas, acceleration } = this.problem;
    // In free flight, f only ever has what it is given.
    return gas.constant === 0 && !acceleration.some(Boolean) ? this.laidOutFor : onNodes(gas, this.states);
  }

  /** Those of the cells, apart from the ones that are too empty to count. */
  get states(): FluidState[] {
    const { gas, boundaries, initial } = this.problem;
    const means = this.cellMeans;
    const least = Math.max(...means.map(({ density }) => density)) / 30;
    const full = means.filter((state) => state.density > least && this.plausible.holds(state));
    // A jet cools without limit as it expands, and the estimate of the error shows whether that needs finer velocities.
    const given = boundaries.flatMap(({ state }) =>
      state ? state.temperature * meanMassOf(gas, state) : [],
    );
    const coldest =
      COLDEST_SHARE *
      (given.length > 0 ? Math.min(...given) : initial.coldestTemperature * Math.min(...massesOf(gas)));
    return (full.length > 0 ? full : means).map((state) => {
      const tamed = this.plausible.tamed(state);
      return { ...tamed, temperature: Math.max(tamed.temperature, coldest / meanMassOf(gas, tamed)) };
    });
  }

  /** Takes the boundaries as they are at a time. */
  setTime(time: number): void {
    for (const { rim } of this.species) rim.setTime(time);
  }

  protected forEachCell(work: (cell: number, nodes: number[]) => void): void {
    this.queue.run((cell) => work(cell, this.layout.nodesIn(cell)));
    this.workspace.arena.team.barrier();
  }

  /** Called by the whole team. */
  forEachNode(work: (node: number, cell: number) => void): void {
    this.forEachCell((cell, nodes) => nodes.forEach((node) => work(node, cell)));
  }

  /** Likewise, for each species at each node. The rows of the field are numbered species after species. */
  forEachRow(work: (species: number, node: number, row: number, cell: number) => void): void {
    this.forEachNode((node, cell) =>
      this.species.forEach((_, own) => work(own, node, own * this.f.length + node, cell)),
    );
  }

  meanOver(value: (node: number) => number): number {
    return sum(this.shares.map((share, node) => share * value(node)));
  }

  /** The mean over space of a sum over the species. */
  meanOverRows(value: (row: number) => number): number {
    return this.meanOver((node) => sum(this.species.map((_, own) => value(own * this.f.length + node))));
  }

  /** The mass of each species in each region, as `reservoirOf` numbers them. */
  massesOf(
    densityAt = (species: number, node: number): number => this.species[species].conserved[node][0],
  ): Float64Array {
    const { layout, species } = this;
    const masses = new Float64Array(layout.regions * species.length);
    species.forEach((_, own) =>
      layout.nodes.forEach(
        ({ weight }, node) =>
          (masses[reservoirOf(layout, own, layout.cellOf(node).region)] += weight * densityAt(own, node)),
      ),
    );
    return masses;
  }

  /** Whether a state is more than the ripples of the mesh. */
  isSound(state: FluidState): boolean {
    return this.plausible.holds(state, this.isInTime ? COLDEST_IN_TIME : undefined);
  }

  /** The share of the mass whose state is not. */
  get implausibleShare(): number {
    const massAt = (node: number): number =>
      Math.abs(sum(this.species.map(({ conserved }) => conserved[node][0])));
    const odd = this.meanOver((node) => (this.isSound(this.stateAt(node)) ? 0 : massAt(node)));
    return odd / Math.max(this.meanOver(massAt), this.isInTime ? LEAST_FILLING * this.plausible.densest : 0);
  }

  /** Called by the whole team. Takes the moments of f. False means a breakdown. */
  measure(): boolean {
    const { species, departures } = this;
    this.workspace.arena.team.barrier();
    this.forEachNode((node) =>
      species.forEach(({ sums, f, conserved, fluxes }) => sums(f[node], conserved[node], fluxes[node])),
    );
    const mean = this.meanOf();
    if (!(this.implausibleShare < MOST_IMPLAUSIBLE && mean.density > 0 && mean.temperature > 0)) return false;
    this.equilibrium.set(mean).fill(species.map(({ scratch }) => scratch));
    this.forEachNode(
      (node) => (departures[node] = sum(species.map(({ f, scratch }) => sumOfSizes(f[node], scratch)))),
    );
    this.disturbance = this.meanOver((node) => departures[node]);
    return true;
  }
}
