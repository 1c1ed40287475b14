import { range, sum } from '../../base/arrays';
import { InputError } from '../../base/errors';
import type { NumericArray } from '../../base/npy';
import { formatNumber } from '../../base/number-format';
import type { Subject } from '../../diagnostics/diagnostic';
import { Instruments } from '../../diagnostics/instruments';
import { probeRows } from '../../diagnostics/probes';
import { profileColumns } from '../../diagnostics/profiles';
import { sharedMemoryExchange, type CellTable, type Exchange } from '../../phase-space/exchange';
import { FoldedStack, sumOfParts } from '../../phase-space/folded-stack';
import { Folding } from '../../phase-space/folding';
import { placeOf } from '../../phase-space/mesh';
import type { Symmetry } from '../../phase-space/symmetry';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';
import type { Boundary } from '../../physics/boundaries/boundary';
import { speciesOf } from '../../physics/gases/mixture';
import { startsOf } from '../../physics/initial/by-species';
import { scaleByMasses, speciesAxisOf } from '../../physics/molecules';
import {
  boundariesFor,
  initialTotals,
  isHomogeneous,
  isPeriodic,
  type GridProblem,
} from '../../physics/problem';
import { EndFace } from '../../physics/transport/end-face';
import type { BatchOperator } from '../../runtime/engines/engine';
import { split } from '../../runtime/threads/arena';
import { rangeOf, SOLO } from '../../runtime/threads/team';
import type { Workspace } from '../../runtime/workspace';
import { restoreArray, type Sample } from '../solver';
import type { Equation, Register, Stepper } from './equation';
import { multiplicitiesIn, onFoldedCells, restoreRegister, unfoldRegister } from './folded-cells';
import { HomogeneousEquation } from './homogeneous-equation';
import type { Simulation, Trial } from './simulation';
import { SpatialEquation } from './spatial-equation';
import { searchSymmetries } from './symmetry-search';
import { splitsCells, type TimeScheme } from './time-scheme';

const [TOTAL, TIME] = [0, 1];

/** f on a grid of velocities, advanced by a deterministic scheme. */
export class GridSimulation implements Simulation {
  readonly columns: readonly string[];
  readonly profileColumns: readonly string[];
  private readonly problem: GridProblem;
  private readonly exchange: Exchange;
  private readonly folding: FoldedStack;
  private readonly collide: BatchOperator;
  private readonly equation: Equation;
  private readonly stepper: Stepper;
  private readonly instruments: Instruments;
  /** For each species, one at each boundary. */
  private readonly faces: EndFace[][];
  private readonly middleCollisions: Float64Array;
  /** Room for one cell, unfolded, and for the sum of its species. */
  private readonly whole: Float64Array;
  private readonly summed: Float64Array;
  /** f at the latest measurement, its Σ f and time, and its Σ|∂f/∂t|. */
  private readonly measured: Register;
  private readonly marks: Float64Array;
  private readonly changes: CellTable;
  /** For the trial of a step: f before it, and after it. */
  private readonly trials: Register[];
  private change = 0;

  constructor(
    subject: Subject,
    scheme: TimeScheme,
    private readonly step: { largest: number; isControlled: boolean; tolerance?: number },
    private readonly workspace: Workspace,
  ) {
    const problem = (this.problem = subject.problem);
    const { velocities: grid, mesh, collisions, terms, gas, boundaries } = problem;
    const { engine, arena } = workspace;
    const batchSize = Math.min(engine.batchSize, mesh.count);
    const byCells = splitsCells(problem, scheme);
    const exchange = (this.exchange = sharedMemoryExchange(mesh, isPeriodic(problem), arena));
    const symmetries = searchSymmetries(problem, arena.team, exchange);
    const folding = (this.folding = new FoldedStack(new Folding(grid, symmetries), speciesOf(gas).length));
    const context = {
      ...workspace,
      grid,
      share: byCells ? SOLO : arena.team,
      batchSize,
      symmetries,
      totals: () => initialTotals(problem),
    };
    this.collide = onFoldedCells(collisions.createOperator(context), folding, context);
    const multiplicities = multiplicitiesIn(arena, folding, problem);
    this.equation = byCells
      ? new SpatialEquation(
          this.collide,
          terms.map((term) => term.create(workspace, exchange, folding.folding)),
          folding,
          multiplicities,
          { cells: mesh.count, batch: batchSize },
          engine,
          arena,
          exchange,
        )
      : new HomogeneousEquation(this.collide, folding, multiplicities, engine, arena, exchange);
    this.stepper = scheme.create(this.equation, problem, workspace, step.tolerance);
    this.measured = this.equation.createRegister();
    this.trials = step.isControlled ? range(2).map(() => this.equation.createRegister()) : [];
    this.instruments = new Instruments(subject, workspace, exchange);
    this.columns = this.instruments.columns;
    this.profileColumns = isHomogeneous(problem) ? [] : profileColumns(grid.dimensions, mesh, gas);
    this.faces = speciesOf(gas).map((species) =>
      boundariesFor(gas, species, boundaries).map(
        (boundary) => new EndFace(boundary, grid, folding.folding, workspace),
      ),
    );
    this.middleCollisions = arena.shared(folding.count);
    this.whole = arena.own(folding.wholeCount);
    this.summed = new Float64Array(gas.mixture ? grid.count : 0);
    this.changes = exchange.createTable(1);
    this.marks = arena.shared(2);
  }

  get symmetries(): readonly Symmetry[] {
    return this.folding.folding.generators;
  }

  initialise(): void {
    const { velocities, mesh, initial } = this.problem;
    const { cells } = this.stepper.state;
    cells.forEach((cell, index) => {
      const place = placeOf(mesh, index);
      if (index > 0 && initial.isUniform) return cell.set(cells[0]);
      startsOf(initial).forEach((start, species) =>
        start.fill(velocities, this.folding.partOf(this.whole, species), place),
      );
      this.folding.keep(this.whole, cell);
      if (sum(this.whole) > 0) return;
      throw new InputError(
        'initial',
        `has no mass at x = ${place.position.map((value) => formatNumber(value)).join(', y = ')}. Every cell needs some.`,
      );
    });
  }

  save(justMeasured: boolean): Float64Array[] {
    const { state, history } = this.stepper;
    const registers = [
      state,
      ...(justMeasured && !history ? [] : [this.measured]),
      ...(history?.registers ?? []),
    ];
    const arrays = registers.map((register) => unfoldRegister(register, this.folding));
    return [this.marks, ...arrays, ...(history ? [history.numbers] : [])];
  }

  restore([marks, state, measured = state, ...rest]: readonly Float64Array[]): void {
    const { stepper, folding } = this;
    restoreArray(this.marks, marks);
    restoreRegister(stepper.state, folding, state);
    restoreRegister(this.measured, folding, measured);
    if (!stepper.history) return;
    stepper.history.registers.forEach((register, index) => restoreRegister(register, folding, rest[index]));
    restoreArray(stepper.history.numbers, rest.at(-1));
  }

  /** A solution has broken down when its negative part is as large as its mass was. */
  private isSound(): boolean {
    const { wholeCount, count } = this.folding;
    const negative = this.exchange.sum(this.workspace.engine.sumNegative(this.stepper.state.owned));
    return (negative * wholeCount) / count < this.marks[TOTAL];
  }

  advance(steps: number, timeStep: number, from: number, before: number): number {
    for (let done = 0; done < steps; done++) {
      this.stepper.step(timeStep, from + (before + done) * timeStep);
      if (!this.isSound()) return done;
    }
    return steps;
  }

  /** Σ|f − other|. */
  private distanceTo(other: Register): number {
    const { cells } = this.stepper.state;
    const { engine, arena } = this.workspace;
    const [first, end] = rangeOf(arena.team, cells.length);
    for (let cell = first; cell < end; cell++)
      this.changes.rows[cell][0] = engine.sumOfSizes(
        this.equation.multiplicities,
        cells[cell],
        other.cells[cell],
      );
    const distance = sum(this.changes.gather());
    arena.team.barrier();
    return distance;
  }

  tryStep(timeStep: number, time: number): Trial {
    const {
      stepper,
      trials: [before, after],
    } = this;
    const { owned } = stepper.state;
    const { team } = this.workspace.arena;
    before.owned.set(owned);
    team.barrier();
    stepper.step(timeStep, time);
    after.owned.set(owned);
    owned.set(before.owned);
    team.barrier();
    for (const half of [0, 1]) stepper.step(timeStep / 2, time + (half * timeStep) / 2);
    const [change, gap] = [before, after].map((other) => this.distanceTo(other) / this.marks[TOTAL]);
    owned.set(before.owned);
    return { change, gap };
  }

  /** The mean Σ|∂f/∂t| since the last measurement. At the start there is none, and the rate itself is taken. */
  private measureChange(elapsed: number): number {
    return elapsed > 0
      ? this.distanceTo(this.measured) / elapsed
      : this.equation.sizeOfRate(this.stepper.state, this.step.largest);
  }

  measure(time: number): boolean {
    const { instruments, stepper, problem } = this;
    const { team } = this.workspace.arena;
    if (instruments.needsChange) this.change = this.measureChange(time - this.marks[TIME]);
    // The other threads take over this one's cells meanwhile.
    if (instruments.needsCollisions && team.rank === team.size - 1)
      this.collide([stepper.state.cells[problem.mesh.count >> 1]], [this.middleCollisions]);
    if (!instruments.measure((cell) => this.folding.view(stepper.state.cells[cell], this.whole), time))
      return false;
    this.measured.owned.set(stepper.state.owned);
    if (team.rank === 0)
      this.marks.set([sum(instruments.cells().map(({ mass }) => mass)) / problem.velocities.volume, time]);
    return true;
  }

  private atBoundary(boundary: Boundary): Float64Array {
    const { cells } = this.measured;
    const [{ folding }, side] = [this, this.problem.boundaries.indexOf(boundary)];
    const [nearest, next] = boundary.side === 'left' ? cells : cells.slice(-2).reverse();
    const parts = this.faces.map((faces, species) => {
      const [own, beside, room] = [nearest, next, this.whole].map((stack) => folding.partOf(stack, species));
      return folding.folding.view(faces[side].moveTo(this.marks[TIME]).update(own, beside).values, room);
    });
    return sumOfParts(parts, this.summed);
  }

  sample(): Sample {
    const cells = this.instruments.cells();
    const values = this.instruments.summarise(cells, {
      time: this.marks[TIME],
      change: this.change,
      atBoundary: (boundary) => this.atBoundary(boundary),
      middleCollisions: () =>
        sumOfParts(
          split(this.folding.view(this.middleCollisions, this.whole), this.problem.velocities.count),
          this.summed,
        ),
    });
    if (isHomogeneous(this.problem)) return { values };
    cells.forEach((cell, index) => {
      cell.t = this.marks[TIME];
      placeOf(this.problem.mesh, index).position.forEach((place, axis) => (cell[AXIS_NAMES[axis]] = place));
    });
    return { values, cells, tables: { probes: probeRows(this.problem, cells) } };
  }

  distribution(): NumericArray {
    const { mesh, velocities, gas } = this.problem;
    const values = unfoldRegister(this.measured, this.folding);
    const isLive = gas.mixture && this.folding.isWhole;
    return {
      shape: [...mesh.cells, ...speciesAxisOf(gas), ...velocities.points],
      values: scaleByMasses(gas, isLive ? values.slice() : values, velocities.count, -1),
    };
  }
}
