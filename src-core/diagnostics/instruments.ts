import { range } from '../base/arrays';
import { CellGas } from '../phase-space/cell-gas';
import type { CellTable, Exchange } from '../phase-space/exchange';
import type { Measurements } from '../phase-space/moments';
import { speciesOf } from '../physics/gases/mixture';
import { WorkQueue } from '../runtime/threads/work-queue';
import type { Workspace } from '../runtime/workspace';
import { diagnosticsFor } from './catalogue';
import { measurementsOf } from './columns';
import type { Probe, Solution, Subject } from './diagnostic';

/** All the diagnostics of a run. They measure f cell by cell, with the cells split among the threads. */
export class Instruments {
  /** The columns of the series, after `t`. */
  readonly columns: string[];
  readonly needsChange: boolean;
  readonly needsCollisions: boolean;
  private readonly probes: Probe[];
  /** What is measured in each cell. */
  private readonly parts: string[];
  private readonly partsOfProbes: (readonly string[])[];
  /** The probes that one thread takes together. Where cells are fewer than threads, each probe goes alone. */
  private readonly groups: number[][];
  private readonly queue: WorkQueue;
  private readonly table: CellTable;
  private readonly cell: CellGas;

  constructor(subject: Subject, workspace: Workspace, exchange: Exchange) {
    const diagnostics = diagnosticsFor(subject);
    const columns = diagnostics.map((diagnostic) => diagnostic.columns(subject));
    this.columns = columns.flat();
    this.needsChange = diagnostics.some(({ needsChange }) => needsChange);
    this.needsCollisions = diagnostics.some(({ needsCollisions }) => needsCollisions);
    this.probes = diagnostics.map((diagnostic) => diagnostic.create(subject.problem, workspace));
    this.partsOfProbes = this.probes.map((probe, index) =>
      probe.measureCell ? (probe.parts ?? columns[index]) : [],
    );
    this.parts = this.partsOfProbes.flat();
    const measuring = range(this.probes.length).filter((index) => this.probes[index].measureCell);
    const cells = subject.problem.mesh.count;
    this.groups = cells < workspace.arena.team.size ? measuring.map((index) => [index]) : [measuring];
    this.queue = new WorkQueue(cells * this.groups.length, workspace.arena);
    this.table = exchange.createTable(this.parts.length);
    this.cell = new CellGas(
      subject.problem.velocities,
      speciesOf(subject.problem.gas).length,
      workspace.arena,
    );
  }

  /** Writes what some probes measure in a cell. */
  private measureCell(f: Float64Array, time: number, probes: readonly number[], row: Float64Array): void {
    const { maxwellian } = this.cell.fit(f);
    const isGas = maxwellian.density > 0 && maxwellian.temperature > 0;
    for (const index of probes) {
      const values = (isGas && this.probes[index].measureCell?.(this.cell, time)) || {};
      for (const name of this.partsOfProbes[index]) row[this.parts.indexOf(name)] = values[name] ?? NaN;
    }
  }

  /** Called by the whole team. False if some cell has no positive density and temperature. */
  measure(cellAt: (cell: number) => Float64Array, time: number): boolean {
    const { groups, table } = this;
    this.queue.run((job) => {
      const cell = Math.floor(job / groups.length);
      this.measureCell(cellAt(cell), time, groups[job % groups.length], table.rows[cell]);
    });
    return table.gather().every(Number.isFinite);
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
