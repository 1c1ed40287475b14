import { sum, sumOfSizes } from '../../base/arrays';
import { InputError } from '../../base/errors';
import type { NumericArray } from '../../base/npy';
import { formatNumber } from '../../base/number-format';
import type { Subject } from '../../diagnostics/diagnostic';
import { Instruments } from '../../diagnostics/instruments';
import { profileColumns } from '../../diagnostics/profiles';
import { sharedMemoryExchange, type Exchange } from '../../phase-space/exchange';
import { placeOf } from '../../phase-space/mesh';
import { AXIS_NAMES } from '../../phase-space/velocity-grid';
import type { Boundary } from '../../physics/boundaries/boundary';
import { initialTotals, isHomogeneous, isPeriodic, type GridProblem } from '../../physics/problem';
import { EndFace } from '../../physics/transport/end-face';
import type { BatchOperator } from '../../runtime/engines/engine';
import { SOLO } from '../../runtime/threads/team';
import type { Workspace } from '../../runtime/workspace';
import { restoreArray, type Sample } from '../solver';
import type { Equation, Register, Stepper } from './equation';
import { HomogeneousEquation } from './homogeneous-equation';
import type { Simulation } from './simulation';
import { SpatialEquation } from './spatial-equation';
import { splitsCells, type TimeScheme } from './time-scheme';

const [TOTAL, TIME] = [0, 1];

/** f on a grid of velocities, advanced by a deterministic scheme. */
export class GridSimulation implements Simulation {
  readonly columns: readonly string[];
  readonly profileColumns: readonly string[];
  private readonly problem: GridProblem;
  private readonly exchange: Exchange;
  private readonly collide: BatchOperator;
  private readonly equation: Equation;
  private readonly stepper: Stepper;
  private readonly instruments: Instruments;
  private readonly faces = new Map<Boundary, EndFace>();
  private readonly rate: Float64Array;
  /** f at the latest measurement, its Σ f and time, and its Σ|∂f/∂t|. */
  private readonly measured: Register;
  private readonly marks: Float64Array;
  private change = 0;

  constructor(
    subject: Subject,
    scheme: TimeScheme,
    private readonly largestStep: number,
    private readonly workspace: Workspace,
  ) {
    const problem = (this.problem = subject.problem);
    const { velocities: grid, mesh, collisions, terms } = problem;
    const { engine, arena } = workspace;
    const batchSize = Math.min(engine.batchSize, mesh.count);
    const byCells = splitsCells(problem, scheme);
    const exchange = (this.exchange = sharedMemoryExchange(mesh, isPeriodic(problem), arena));
    this.collide = collisions.createOperator({
      ...workspace,
      grid,
      share: byCells ? SOLO : arena.team,
      batchSize,
      totals: () => initialTotals(problem),
    });
    this.equation = byCells
      ? new SpatialEquation(
          this.collide,
          terms.map((term) => term.create(workspace, exchange)),
          { cells: mesh.count, points: grid.count, batch: batchSize },
          arena,
          exchange,
        )
      : new HomogeneousEquation(this.collide, grid.count, engine, arena, exchange);
    this.stepper = scheme.create(this.equation, problem, workspace);
    this.measured = this.equation.createRegister();
    this.instruments = new Instruments(subject, workspace, exchange);
    this.columns = this.instruments.columns;
    this.profileColumns = isHomogeneous(problem) ? [] : profileColumns(grid.dimensions, mesh);
    this.rate = arena.own(grid.count);
    this.marks = arena.shared(2);
  }

  initialise(): void {
    const { velocities, mesh, initial } = this.problem;
    const { cells } = this.stepper.state;
    cells.forEach((cell, index) => {
      const place = placeOf(mesh, index);
      if (index > 0 && initial.isUniform) cell.set(cells[0]);
      else initial.fill(velocities, cell, place);
      if (sum(cell) > 0) return;
      throw new InputError(
        'initial',
        `has no mass at x = ${place.position.map((value) => formatNumber(value)).join(', y = ')}. Every cell needs some.`,
      );
    });
  }

  save(justMeasured: boolean): Float64Array[] {
    return [this.marks, this.stepper.state.whole, ...(justMeasured ? [] : [this.measured.whole])];
  }

  restore([marks, state, measured = state]: readonly Float64Array[]): void {
    restoreArray(this.marks, marks);
    restoreArray(this.stepper.state.whole, state);
    restoreArray(this.measured.whole, measured);
  }

  /** A solution has broken down when its negative part is as large as its mass was. */
  private isSound(): boolean {
    return this.exchange.sum(this.workspace.engine.sumNegative(this.stepper.state.owned)) < this.marks[TOTAL];
  }

  advance(steps: number, timeStep: number): number {
    for (let done = 0; done < steps; done++) {
      this.stepper.step(timeStep);
      if (!this.isSound()) return done;
    }
    return steps;
  }

  /** The mean Σ|∂f/∂t| since the last measurement. At the start there is none, and the rate itself is taken. */
  private measureChange(elapsed: number): number {
    const { state } = this.stepper;
    return elapsed > 0
      ? this.exchange.sum(sumOfSizes(state.owned, this.measured.owned) / elapsed)
      : this.equation.sizeOfRate(state, this.largestStep);
  }

  measure(time: number): boolean {
    const { instruments, stepper, problem } = this;
    if (instruments.needsChange) this.change = this.measureChange(time - this.marks[TIME]);
    if (!instruments.measure(stepper.state.cells, time)) return false;
    this.measured.owned.set(stepper.state.owned);
    if (this.workspace.arena.team.rank === 0)
      this.marks.set([sum(instruments.cells().map(({ mass }) => mass)) / problem.velocities.volume, time]);
    return true;
  }

  private atBoundary(boundary: Boundary): Float64Array {
    const { cells } = this.measured;
    const face = this.faces.get(boundary) ?? new EndFace(boundary, this.problem.velocities);
    this.faces.set(boundary, face);
    const [nearest, next] = boundary.side === 'left' ? cells : cells.slice(-2).reverse();
    return face.update(nearest, next).values;
  }

  sample(): Sample {
    const cells = this.instruments.cells();
    const values = this.instruments.summarise(cells, {
      cells: this.measured.cells,
      change: this.change,
      atBoundary: (boundary) => this.atBoundary(boundary),
      collide: (f) => {
        this.collide([f], [this.rate]);
        return this.rate;
      },
    });
    if (isHomogeneous(this.problem)) return { values };
    cells.forEach((cell, index) => {
      cell.t = this.marks[TIME];
      placeOf(this.problem.mesh, index).position.forEach((place, axis) => (cell[AXIS_NAMES[axis]] = place));
    });
    return { values, cells };
  }

  distribution(): NumericArray {
    const { mesh, velocities } = this.problem;
    return { shape: [...mesh.cells, ...velocities.points], values: this.measured.whole };
  }
}
