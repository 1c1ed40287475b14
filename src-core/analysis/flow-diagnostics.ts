import type { ResolvedCase } from '../case/resolved';
import { dot, sum } from '../numerics/arrays';
import type { Arena } from '../parallel/arena';
import { splitsCells, type Dynamics } from '../stepping/dynamics';
import type { Register } from '../stepping/equation';
import { endsOf, isPeriodic } from '../transport/boundaries';
import { wallColumns } from '../transport/end-face';
import { forEachVelocity, type VelocityGrid } from '../velocity/grid';
import type { Measurements } from './columns';

function sizeOfChange(now: Float64Array, before?: Float64Array): number {
  let total = 0;
  for (let point = 0; point < now.length; point++)
    total += Math.abs(now[point] - (before ? before[point] : 0));
  return total;
}

/** The columns that concern the flow as a whole: its density wave, its walls, and how far it is from steady. */
export class FlowDiagnostics {
  readonly columns: string[];
  /** Σ|∂f/∂t|, in parts. */
  private readonly changes: Float64Array;
  private readonly rate: Float64Array;

  constructor(
    private readonly resolved: ResolvedCase,
    private readonly grid: VelocityGrid,
    private readonly dynamics: Dynamics,
    private readonly arena: Arena,
  ) {
    const ends = endsOf(resolved);
    this.columns = [
      ...(isPeriodic(resolved) ? ['density_mode'] : []),
      ...wallColumns(ends, grid.dimensions),
      ...(ends.length > 0 ? ['energy_defect'] : []),
      ...(ends.length > 0 || resolved.time.steady !== undefined ? ['residual'] : []),
    ];
    this.changes = arena.shared(Math.max(arena.team.size, dynamics.stepper.state.cells.length));
    this.rate = arena.own(grid.count);
  }

  /** Called by the whole team. At the start there is no earlier f, and the rate itself is taken. */
  measureChange(earlier: Register, elapsed: number): void {
    if (!this.columns.includes('residual')) return;
    const { changes, resolved } = this;
    const { team } = this.arena;
    const { equation, stepper } = this.dynamics;
    if (team.rank === 0) changes.fill(0);
    team.barrier();
    if (elapsed > 0) changes[team.rank] = sizeOfChange(stepper.state.owned, earlier.owned) / elapsed;
    else
      equation.evaluate(
        stepper.state,
        resolved.time.step,
        (piece, rate) => (changes[splitsCells(resolved) ? piece : team.rank] = sizeOfChange(rate)),
      );
  }

  /** Where energy flows in and out, its drift cannot be seen. So the energy that Q makes in the middle cell is measured. */
  private energyDefect(state: Register, cells: readonly Measurements[]): number {
    const middle = cells.length >> 1;
    let made = 0;
    this.dynamics.collide([state.cells[middle]], [this.rate]);
    forEachVelocity(
      this.grid,
      (velocity, point) => (made += (dot(velocity, velocity) * this.rate[point]) / 2),
    );
    return Math.abs(made * this.grid.volume) / cells[middle].energy;
  }

  sample(state: Register, cells: readonly Measurements[], across: number): Measurements {
    const mass = sum(cells.map((cell) => cell.mass));
    const wave = (index: number): number =>
      Math.cos((2 * Math.PI * (Math.floor((index * across) / cells.length) + 0.5)) / across);
    return {
      density_mode: (2 * sum(cells.map((cell, index) => cell.mass * wave(index)))) / cells.length,
      residual: (sum(this.changes) * this.grid.volume) / mass,
      ...this.dynamics.transport.measureEnds(state.cells),
      ...(this.columns.includes('energy_defect') && { energy_defect: this.energyDefect(state, cells) }),
    };
  }
}
