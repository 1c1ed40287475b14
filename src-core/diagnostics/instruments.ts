import type { CellTable, Exchange } from '../phase-space/exchange';
import { Maxwellian } from '../phase-space/maxwellian';
import type { Measurements } from '../phase-space/moments';
import { rangeOf } from '../runtime/threads/team';
import type { Workspace } from '../runtime/workspace';
import { diagnosticsFor } from './catalogue';
import { measurementsOf } from './columns';
import type { Probe, Solution, Subject } from './diagnostic';

/** All the diagnostics of a run. They measure f cell by cell, with the cells split among the threads. */
export class Instruments {
  /** The columns of the series, after `t`. */
  readonly columns: string[];
  readonly needsChange: boolean;
  private readonly probes: Probe[];
  /** What is measured in each cell. */
  private readonly parts: string[];
  private readonly table: CellTable;
  private readonly maxwellian: Maxwellian;

  constructor(
    subject: Subject,
    private readonly workspace: Workspace,
    exchange: Exchange,
  ) {
    const diagnostics = diagnosticsFor(subject);
    const columns = diagnostics.map((diagnostic) => diagnostic.columns(subject));
    this.columns = columns.flat();
    this.needsChange = diagnostics.some(({ needsChange }) => needsChange);
    this.probes = diagnostics.map((diagnostic) => diagnostic.create(subject.problem, workspace));
    this.parts = this.probes.flatMap((probe, index) =>
      probe.measureCell ? (probe.parts ?? columns[index]) : [],
    );
    this.table = exchange.createTable(this.parts.length);
    this.maxwellian = new Maxwellian(subject.problem.velocities);
  }

  private measureCell(f: Float64Array, time: number): Measurements {
    const maxwellian = this.maxwellian.fit(f);
    if (!(maxwellian.density > 0 && maxwellian.temperature > 0)) return {};
    return Object.assign({}, ...this.probes.map((probe) => probe.measureCell?.(f, maxwellian, time)));
  }

  /** Called by the whole team. False if some cell has no positive density and temperature. */
  measure(cells: readonly Float64Array[], time: number): boolean {
    const [first, end] = rangeOf(this.workspace.arena.team, cells.length);
    for (let cell = first; cell < end; cell++) {
      const values = this.measureCell(cells[cell], time);
      this.table.rows[cell].set(this.parts.map((name) => values[name] ?? NaN));
    }
    return this.table.gather().every(Number.isFinite);
  }

  /** The latest measurements of each cell. */
  cells(): Measurements[] {
    return this.table.rows.map((row) => measurementsOf(this.parts, row));
  }

  /** A row of the series. */
  summarise(cells: readonly Measurements[], solution: Solution): Measurements {
    const means: Measurements = {};
    for (const name of this.parts)
      means[name] = cells.reduce((total, cell) => total + cell[name], 0) / cells.length;
    const values = Object.assign(
      {},
      means,
      ...this.probes.map((probe) => probe.summarise?.(cells, means, solution)),
    );
    return Object.fromEntries(this.columns.map((name) => [name, values[name]]));
  }
}
