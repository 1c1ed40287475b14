import { Diagnostics } from '../analysis/diagnostics';
import { gridOf, type ResolvedCase } from '../case/resolved';
import { createCollisions } from '../collision';
import type { Engine } from '../engines/engine';
import type { NumericArray } from '../formats/npy';
import { sum } from '../numerics/arrays';
import type { Arena } from '../parallel/arena';
import { datumOf, type Plan } from '../plan/plan';
import type { VelocityGrid } from '../velocity/grid';
import type { Datum } from '../velocity/initial/datum';
import type { Equation, Register, Stepper } from './equation';
import { HomogeneousEquation } from './homogeneous-equation';
import { RungeKuttaStepper } from './runge-kutta';
import { SCHEMES } from './schemes';
import type { Sample, Simulation } from './simulation';
import { formatNumber } from '../formats/numbers';
import { SOLO } from '../parallel/team';
import { InputError } from '../problems';
import { meshOf, placeOf, somePlaces, type Mesh } from '../transport/mesh';
import { Transport } from '../transport/transport';
import { survey } from '../velocity/initial/tabulated';
import { mergeStates, type FluidState } from '../velocity/maxwellian';
import { SpatialEquation } from './spatial-equation';

/** f on a grid of velocities, advanced by a deterministic method. */
export class GridSimulation implements Simulation {
  readonly columns: readonly string[];
  private readonly grid: VelocityGrid;
  private readonly mesh: Mesh;
  private readonly datum: Datum;
  private readonly stepper: Stepper;
  private readonly diagnostics: Diagnostics;
  private readonly kept: Register;
  private readonly negativeSums: Float64Array;
  /** Σ f at the latest measurement. A solution has broken down when as much as this is negative. */
  private readonly total: Float64Array;

  constructor(
    plan: Plan,
    private readonly engine: Engine,
    private readonly arena: Arena,
  ) {
    const { team } = arena;
    const grid = (this.grid = gridOf(plan.case));
    const mesh = (this.mesh = meshOf(plan.case));
    const { exact } = (this.datum = datumOf(plan));
    const equation = this.createEquation(plan.case);
    this.stepper = new RungeKuttaStepper(SCHEMES[plan.case.time.scheme], equation, engine, team);
    this.kept = equation.createRegister();
    this.diagnostics = new Diagnostics(
      grid,
      mesh.count,
      engine,
      arena,
      exact && ((_cell, time, target): void => exact(grid, target, time)),
    );
    this.columns = this.diagnostics.columns;
    this.negativeSums = arena.shared(team.size);
    this.total = arena.shared(1);
  }

  private createEquation(resolved: ResolvedCase): Equation {
    const { grid, mesh, engine, arena } = this;
    const batchSize = Math.min(engine.batchSize, mesh.count);
    const context = {
      grid,
      engine,
      arena,
      share: resolved.space ? SOLO : arena.team,
      batchSize,
      totals: (): FluidState => this.initialTotals(),
    };
    const collide = createCollisions(resolved, context);
    if (!resolved.space) return new HomogeneousEquation(collide, grid.count, engine, arena);
    const sizes = { cells: mesh.count, points: grid.count, batch: batchSize };
    return new SpatialEquation(collide, new Transport(grid, mesh, engine, arena), sizes, arena);
  }

  /** The state of the whole gas, as the grid holds it at the start. */
  private initialTotals(): FluidState {
    const { grid, mesh, datum } = this;
    const places = somePlaces(mesh, datum.crest === undefined ? 1 : Infinity);
    return mergeStates(survey(grid, places, datum.fill).outline);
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

  private isSound(): boolean {
    this.negativeSums[this.arena.team.rank] = this.engine.sumNegative(this.stepper.state.owned);
    this.arena.team.barrier();
    return sum(this.negativeSums) < this.total[0];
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
    if (!this.diagnostics.measure(state.cells, time)) return false;
    this.kept.owned.set(state.owned);
    if (this.arena.team.rank === 0)
      this.total[0] = sum(this.diagnostics.cells().map(({ mass }) => mass)) / this.grid.volume;
    return true;
  }

  sample(): Sample {
    const cells = this.diagnostics.cells();
    return {
      values: this.diagnostics.summarise(cells),
      cells: this.mesh.cells.length > 0 ? cells : undefined,
    };
  }

  distribution(): NumericArray {
    return { shape: [...this.mesh.cells, ...this.grid.points], values: this.kept.whole };
  }
}
