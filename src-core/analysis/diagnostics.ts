import type { Engine } from '../engines/engine';
import { split, type Arena } from '../parallel/arena';
import { rangeOf } from '../parallel/team';
import type { VelocityGrid } from '../velocity/grid';
import { Maxwellian, mergeStates, type FluidState } from '../velocity/maxwellian';
import {
  ERROR_COLUMNS,
  GRID_HEALTH_COLUMNS,
  measurementsOf,
  momentColumns,
  vectorColumns,
  type Measurements,
} from './columns';
import { entropies, maxwellianEntropy } from './entropy';
import { ERROR_PARTS, errorParts, relativeErrors } from './errors';
import { GridHealth } from './grid-health';
import { CentralMoments, fluidMeasurements, speedMoments } from './moments';

export type ExactSolution = (cell: number, time: number, target: Float64Array) => void;

/** Measures f in every cell, with the cells split among the threads. */
export class Diagnostics {
  /** The columns of the series, after `t`. */
  readonly columns: string[];
  private readonly names: string[];
  private readonly table: Float64Array;
  private readonly records: Float64Array[];
  private readonly maxwellian: Maxwellian;
  private readonly central: CentralMoments;
  private readonly health: GridHealth;
  private readonly expected: Float64Array;

  constructor(
    private readonly grid: VelocityGrid,
    cellCount: number,
    engine: Engine,
    private readonly arena: Arena,
    private readonly exact?: ExactSolution,
  ) {
    const moments = momentColumns(grid.dimensions);
    this.columns = [...moments, ...(exact ? ERROR_COLUMNS : []), ...GRID_HEALTH_COLUMNS];
    this.names = [...moments, ...GRID_HEALTH_COLUMNS, ...(exact ? ERROR_PARTS : [])];
    this.table = arena.shared(cellCount * this.names.length);
    this.records = split(this.table, this.names.length);
    this.maxwellian = new Maxwellian(grid);
    this.central = new CentralMoments(grid);
    this.health = new GridHealth(grid, engine, arena);
    this.expected = new Float64Array(exact ? grid.count : 0);
  }

  private measureCell(f: Float64Array, cell: number, time: number): Measurements {
    const { grid, expected, exact } = this;
    const maxwellian = this.maxwellian.fit(f);
    if (!(maxwellian.density > 0 && maxwellian.temperature > 0)) return {};
    const entropy = entropies(grid, f, maxwellian);
    exact?.(cell, time, expected);
    return {
      ...fluidMeasurements(maxwellian),
      ...this.central.measure(f, maxwellian).measurements,
      ...speedMoments(grid, f),
      ...entropy,
      // `summarise` subtracts the entropy of the global Maxwellian.
      H_global: entropy.H_local + maxwellianEntropy(maxwellian),
      ...this.health.measure(f),
      ...(exact && errorParts(f, expected)),
    };
  }

  /** Called by the whole team. False if some cell has no positive density and temperature. */
  measure(cells: readonly Float64Array[], time: number): boolean {
    const [first, end] = rangeOf(this.arena.team, cells.length);
    for (let cell = first; cell < end; cell++) {
      const values = this.measureCell(cells[cell], cell, time);
      this.records[cell].set(this.names.map((name) => values[name] ?? NaN));
    }
    this.arena.team.barrier();
    return this.table.every(Number.isFinite);
  }

  cells(): Measurements[] {
    return this.records.map((record) => measurementsOf(this.names, record));
  }

  /** The means over the cells. */
  summarise(cells: readonly Measurements[]): Measurements {
    const means: Measurements = {};
    for (const name of this.names)
      means[name] = cells.reduce((total, cell) => total + cell[name], 0) / cells.length;
    const stateOf = (cell: Measurements): FluidState => ({
      density: cell.mass / cells.length,
      velocity: vectorColumns('momentum', this.grid.dimensions).map((name) => cell[name] / cell.mass),
      temperature: cell.temperature,
    });
    const global =
      cells.length === 1
        ? means.H_local
        : means.H_global - maxwellianEntropy(this.maxwellian.set(mergeStates(cells.map(stateOf))));
    return { ...means, H_global: Math.max(means.H_local, global), ...(this.exact && relativeErrors(cells)) };
  }
}
