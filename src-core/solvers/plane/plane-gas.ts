import { range, sum, sumOfSizes } from '../../base/arrays';
import { stateOfConserved } from '../../phase-space/conserved';
import { Maxwellian, type FluidState } from '../../phase-space/maxwellian';
import type { PlaneMesh } from '../../phase-space/plane-mesh';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import { gridOfNodes } from '../../phase-space/velocity-nodes';
import { Layout } from '../../physics/domain/layout';
import type { PlaneProblem } from '../../physics/problem';
import { split } from '../../runtime/threads/arena';
import { WorkQueue } from '../../runtime/threads/work-queue';
import type { Workspace } from '../../runtime/workspace';
import type { Discretisation, Field } from '../steady/discretisation';
import { createSums } from './node-sums';
import { Plausible } from './plausible';
import { Rim } from './rim';

/** The share of the mass that may be without a plausible state on the way to a solution. */
const MOST_IMPLAUSIBLE = 0.3;

/** The velocities are laid out for no gas colder than this share of the coldest boundary. */
const COLDEST_SHARE = 0.5;

/** In time, as shares of the coldest and of the densest state: the coldest sound one, and the least mass that ripples are judged by. */
const [COLDEST_IN_TIME, LEAST_FILLING] = [1e-5, 0.1];

/** f on the nodes of a rectangle, and its moments. The whole team builds it. No sum depends on which thread took which cell. */
export class PlaneGas {
  readonly field: Field<PlaneMesh>;
  readonly velocities: VelocityGrid;
  readonly layout: Layout;
  readonly rim: Rim;
  readonly f: Float64Array[];
  readonly plausible: Plausible;
  /** Each node's share of the area. */
  readonly shares: number[];
  /** For each node: its mass, momenta and energy, and its mass flux towards each side. */
  readonly conserved: Float64Array[];
  readonly fluxes: Float64Array[];
  /** Σ|f − its one Maxwellian|, as a mean over space. */
  disturbance = 0;
  /** In time a gas may expand until it is very cold, and may start from next to nothing. */
  isInTime = false;
  protected readonly maxwellian: Maxwellian;
  protected readonly sums: ReturnType<typeof createSums>;
  protected readonly scratch: Float64Array;
  private readonly laidOutFor: FluidState[];
  private readonly queue: WorkQueue;
  private readonly departures: Float64Array;

  constructor(
    protected readonly problem: PlaneProblem,
    { geometry, states }: Discretisation<PlaneMesh>,
    protected readonly workspace: Workspace,
  ) {
    const { arena } = workspace;
    const nodes = (this.velocities = gridOfNodes(geometry.rules));
    const layout = (this.layout = new Layout(problem.domain, geometry.mesh));
    this.field = { geometry, values: arena.shared(layout.nodes.length * nodes.count) };
    this.f = split(this.field.values, nodes.count);
    const area = sum(layout.nodes.map(({ weight }) => weight));
    this.shares = layout.nodes.map(({ weight }) => weight / area);
    [this.plausible, this.laidOutFor, this.rim] = [new Plausible(states), states, new Rim(layout, nodes)];
    this.queue = new WorkQueue(layout.cells.length, arena);
    [this.maxwellian, this.sums] = [new Maxwellian(nodes), createSums(nodes)];
    [this.scratch, this.departures] = [arena.own(nodes.count), arena.shared(layout.nodes.length)];
    [this.conserved, this.fluxes] = [this.createTable(), this.createTable(4)];
  }

  /** A shared row for each node. */
  protected createTable(width = this.velocities.dimensions + 2): Float64Array[] {
    return split(this.workspace.arena.shared(this.f.length * width), width);
  }

  /** The mean state of some nodes. */
  meanOf(nodes: readonly number[] = range(this.f.length)): FluidState {
    const { conserved } = this;
    const area = sum(nodes.map((node) => this.shares[node]));
    return stateOfConserved(
      conserved[0].map(
        (_, moment) => sum(nodes.map((node) => this.shares[node] * conserved[node][moment])) / area,
      ),
    );
  }

  get cellMeans(): FluidState[] {
    return this.layout.cells.map((_, cell) => this.meanOf(this.layout.nodesIn(cell)));
  }

  /** Those of the cells, apart from the ones that are too empty to count. In free flight, f only ever has what it is given. */
  get states(): FluidState[] {
    const { gas, acceleration, boundaries, initial } = this.problem;
    if (gas.constant === 0 && !acceleration.some(Boolean)) return this.laidOutFor;
    const means = this.cellMeans;
    const least = Math.max(...means.map(({ density }) => density)) / 30;
    const full = means.filter((state) => state.density > least && this.plausible.holds(state));
    // A jet cools without limit as it expands, and the estimate of the error shows whether that needs finer velocities.
    const given = boundaries.flatMap(({ state }) => state?.temperature ?? []);
    const coldest = COLDEST_SHARE * (given.length > 0 ? Math.min(...given) : initial.coldestTemperature);
    return (full.length > 0 ? full : means).map((state) => {
      const tamed = this.plausible.tamed(state);
      return { ...tamed, temperature: Math.max(tamed.temperature, coldest) };
    });
  }

  protected forEachCell(work: (cell: number, nodes: number[]) => void): void {
    this.queue.run((cell) => work(cell, this.layout.nodesIn(cell)));
    this.workspace.arena.team.barrier();
  }

  /** Called by the whole team. */
  forEachNode(work: (node: number, cell: number) => void): void {
    this.forEachCell((cell, nodes) => nodes.forEach((node) => work(node, cell)));
  }

  meanOver(value: (node: number) => number): number {
    return sum(this.shares.map((share, node) => share * value(node)));
  }

  /** The mass in each region. */
  massesOf(densityAt = (node: number): number => this.conserved[node][0]): Float64Array {
    const { layout } = this;
    const masses = new Float64Array(layout.regions);
    layout.nodes.forEach(
      ({ weight }, node) => (masses[layout.cellOf(node).region] += weight * densityAt(node)),
    );
    return masses;
  }

  /** Whether a state is more than the ripples of the mesh. */
  isSound(state: FluidState): boolean {
    return this.plausible.holds(state, this.isInTime ? COLDEST_IN_TIME : undefined);
  }

  /** The share of the mass whose state is not. */
  get implausibleShare(): number {
    const { conserved } = this;
    const massAt = (node: number): number => Math.abs(conserved[node][0]);
    const odd = this.meanOver((node) => (this.isSound(stateOfConserved(conserved[node])) ? 0 : massAt(node)));
    return odd / Math.max(this.meanOver(massAt), this.isInTime ? LEAST_FILLING * this.plausible.densest : 0);
  }

  /** Called by the whole team. Takes the moments of f. False means a breakdown. */
  measure(): boolean {
    const { f, scratch, departures } = this;
    this.workspace.arena.team.barrier();
    this.forEachNode((node) => this.sums(f[node], this.conserved[node], this.fluxes[node]));
    const mean = this.meanOf();
    if (!(this.implausibleShare < MOST_IMPLAUSIBLE && mean.density > 0 && mean.temperature > 0)) return false;
    this.maxwellian.set(mean).fill(scratch);
    this.forEachNode((node) => (departures[node] = sumOfSizes(f[node], scratch)));
    this.disturbance = this.meanOver((node) => departures[node]);
    return true;
  }
}
