import { Diagnostics } from '../analysis/diagnostics';
import { gridOf } from '../case/resolved';
import { createCollisions } from '../collision';
import type { Engine } from '../engines/engine';
import type { NumericArray } from '../formats/npy';
import { sum } from '../numerics/arrays';
import type { Arena } from '../parallel/arena';
import { datumOf, type Plan } from '../plan/plan';
import type { VelocityGrid } from '../velocity/grid';
import type { Datum } from '../velocity/initial/datum';
import type { Register, Stepper } from './equation';
import { HomogeneousEquation } from './homogeneous-equation';
import { RungeKuttaStepper } from './runge-kutta';
import { SCHEMES } from './schemes';
import type { Sample, Simulation } from './simulation';

/** f on a grid of velocities, advanced by a deterministic method. */
export class GridSimulation implements Simulation {
  readonly columns: readonly string[];
  private readonly grid: VelocityGrid;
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
    const { exact } = (this.datum = datumOf(plan));
    const collide = createCollisions(plan.case, { grid, engine, arena, share: team, batchSize: 1 });
    const equation = new HomogeneousEquation(collide, grid.count, engine, arena);
    this.stepper = new RungeKuttaStepper(SCHEMES[plan.case.time.scheme], equation, engine, team);
    this.kept = equation.createRegister();
    this.diagnostics = new Diagnostics(
      grid,
      1,
      engine,
      arena,
      exact && ((_cell, time, target): void => exact(grid, target, time)),
    );
    this.columns = this.diagnostics.columns;
    this.negativeSums = arena.shared(team.size);
    this.total = arena.shared(1);
  }

  initialise(): void {
    this.datum.fill(this.grid, this.stepper.state.whole);
  }

  private isSound(): boolean {
    let negative = 0;
    for (const piece of this.stepper.state.pieces) negative += this.engine.sumNegative(piece);
    this.negativeSums[this.arena.team.rank] = negative;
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
    state.pieces.forEach((piece, index) => this.kept.pieces[index].set(piece));
    if (this.arena.team.rank === 0)
      this.total[0] = sum(this.diagnostics.cells().map(({ mass }) => mass)) / this.grid.volume;
    return true;
  }

  sample(): Sample {
    return { values: this.diagnostics.summarise(this.diagnostics.cells()) };
  }

  distribution(): NumericArray {
    return { shape: [...this.grid.points], values: this.kept.whole };
  }
}
