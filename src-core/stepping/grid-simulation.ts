import { Diagnostics } from '../analysis/diagnostics';
import { FlowDiagnostics } from '../analysis/flow-diagnostics';
import { gridOf } from '../case/resolved';
import type { Engine } from '../engines/engine';
import type { NumericArray } from '../formats/npy';
import { formatNumber } from '../formats/numbers';
import { sum } from '../numerics/arrays';
import type { Arena } from '../parallel/arena';
import { datumOf, exactSolutionOf, type Plan } from '../plan/plan';
import { InputError } from '../problems';
import { meshOf, placeOf, type Mesh } from '../transport/mesh';
import type { VelocityGrid } from '../velocity/grid';
import type { Datum } from '../velocity/initial/datum';
import { createDynamics } from './dynamics';
import type { Register, Stepper } from './equation';
import { restoreArray, type Sample, type Simulation } from './simulation';

const [TOTAL, TIME] = [0, 1];

/** f on a grid of velocities, advanced by a deterministic method. */
export class GridSimulation implements Simulation {
  readonly columns: readonly string[];
  private readonly grid: VelocityGrid;
  private readonly mesh: Mesh;
  private readonly datum: Datum;
  private readonly stepper: Stepper;
  private readonly diagnostics: Diagnostics;
  private readonly flow: FlowDiagnostics;
  /** f at the latest measurement, with its Σ f and its time. */
  private readonly kept: Register;
  private readonly marks: Float64Array;
  private readonly negativeSums: Float64Array;

  constructor(
    plan: Plan,
    private readonly engine: Engine,
    private readonly arena: Arena,
  ) {
    const grid = (this.grid = gridOf(plan.case));
    this.mesh = meshOf(plan.case);
    this.datum = datumOf(plan);
    const dynamics = createDynamics(plan.case, this.datum, engine, arena);
    const exact = exactSolutionOf(plan, this.datum);
    this.stepper = dynamics.stepper;
    this.kept = dynamics.equation.createRegister();
    this.diagnostics = new Diagnostics(
      grid,
      this.mesh.count,
      engine,
      arena,
      exact && ((_cell, time, target): void => exact(grid, target, time)),
    );
    this.flow = new FlowDiagnostics(plan.case, grid, dynamics, arena);
    this.columns = [...this.diagnostics.columns, ...this.flow.columns];
    this.negativeSums = arena.shared(arena.team.size);
    this.marks = arena.shared(2);
  }

  initialise(): void {
    const { cells } = this.stepper.state;
    cells.forEach((cell, index) => {
      const place = placeOf(this.mesh, index);
      if (index > 0 && this.datum.crest === undefined) cell.set(cells[0]);
      else this.datum.fill(this.grid, cell, place);
      if (sum(cell) > 0) return;
      throw new InputError(
        'initial',
        `has no mass at x = ${place.position.map((value) => formatNumber(value)).join(', y = ')}. Every cell needs some.`,
      );
    });
  }

  save(justMeasured: boolean): Float64Array[] {
    return [this.marks, this.stepper.state.whole, ...(justMeasured ? [] : [this.kept.whole])];
  }

  restore([marks, state, kept = state]: readonly Float64Array[]): void {
    restoreArray(this.marks, marks);
    restoreArray(this.stepper.state.whole, state);
    restoreArray(this.kept.whole, kept);
  }

  /** A solution has broken down when as much of it is negative as there was mass. */
  private isSound(): boolean {
    this.negativeSums[this.arena.team.rank] = this.engine.sumNegative(this.stepper.state.owned);
    this.arena.team.barrier();
    return sum(this.negativeSums) < this.marks[TOTAL];
  }

  advance(steps: number, step: number): number {
    for (let done = 0; done < steps; done++) {
      this.stepper.step(step);
      if (!this.isSound()) return done;
    }
    return steps;
  }

  measure(time: number): boolean {
    const { state } = this.stepper;
    this.flow.measureChange(this.kept, time - this.marks[TIME]);
    if (!this.diagnostics.measure(state.cells, time)) return false;
    this.kept.owned.set(state.owned);
    if (this.arena.team.rank === 0)
      this.marks.set([sum(this.diagnostics.cells().map(({ mass }) => mass)) / this.grid.volume, time]);
    return true;
  }

  sample(): Sample {
    const cells = this.diagnostics.cells();
    const values = {
      ...this.diagnostics.summarise(cells),
      ...this.flow.sample(this.kept, cells, this.mesh.cells[0] ?? 1),
    };
    return { values, cells: this.mesh.cells.length > 0 ? cells : undefined };
  }

  distribution(): NumericArray {
    return { shape: [...this.mesh.cells, ...this.grid.points], values: this.kept.whole };
  }
}
