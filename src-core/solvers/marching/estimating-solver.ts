import { least } from 'd3-array';
import { InputError } from '../../base/errors';
import type { NumericArray } from '../../base/npy';
import { probeColumn } from '../../diagnostics/columns';
import { readingOfSample, type Reading } from '../../diagnostics/comparison/reading';
import { fieldColumns } from '../../diagnostics/profiles';
import type { Measurements } from '../../phase-space/moments';
import type { Problem } from '../../physics/problem';
import { checkpointMisfit, type Advance, type Saved, type Solver } from '../solver';
import type { ErrorTally, TallyRecord } from './error-tally';
import type { MarchingSolver } from './marching-solver';

export interface Solution {
  solver: MarchingSolver;
  problem: Problem;
}

interface Notes {
  /** What each solution saved, with the number of its arrays. Null for one that has broken down. */
  solutions: ((Omit<Saved, 'arrays'> & { arrays: number }) | null)[];
  tally: TallyRecord;
}

/** Marches a main solution and its second ones side by side, so that every output comes with its errors. */
export class EstimatingSolver implements Solver {
  readonly columns: readonly string[];
  readonly profileColumns: readonly string[];
  private readonly main: MarchingSolver;
  private readonly fields: readonly string[];
  private readonly broken = new Set<Solution>();

  constructor(
    private readonly solutions: readonly Solution[],
    /** The columns of the series that get an error. */
    private readonly estimated: readonly string[],
    private readonly tally: ErrorTally,
  ) {
    const [{ solver, problem }] = solutions;
    const errorColumns = (names: readonly string[]): string[] => names.map((name) => `${name}_error`);
    this.main = solver;
    this.fields =
      solver.profileColumns.length > 0 ? fieldColumns(problem.velocities.dimensions, problem.gas) : [];
    this.columns = [...solver.columns, ...errorColumns(estimated)];
    this.profileColumns = [...solver.profileColumns, ...errorColumns(this.fields)];
  }

  get progress(): Solver['progress'] {
    return this.main.progress;
  }

  get isFinished(): boolean {
    return this.main.isFinished;
  }

  get symmetries(): Solver['symmetries'] {
    return this.main.symmetries;
  }

  get shortfall(): Solver['shortfall'] {
    return this.tally.shortfall;
  }

  initialise(): void {
    this.main.initialise();
    for (const second of this.solutions.slice(1)) {
      try {
        second.solver.initialise();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.broken.add(second);
      }
    }
  }

  private advanceSecond(second: Solution, mostSteps: number): Reading | undefined {
    if (this.broken.has(second)) return undefined;
    const advance = second.solver.advance(mostSteps);
    if (advance.kind === 'breakdown') this.broken.add(second);
    return advance.kind === 'output' ? readingOfSample(advance.sample, second.problem) : undefined;
  }

  advance(mostSteps: number): Advance {
    const [{ problem }, ...seconds] = this.solutions;
    const behind = seconds.find((second) => !this.broken.has(second) && !second.solver.isAtOutput);
    if (behind && this.main.isAtOutput) {
      this.advanceSecond(behind, mostSteps);
      return { kind: 'working' };
    }
    const advance = this.main.advance(mostSteps);
    if (advance.kind !== 'output') return advance;
    const { time, sample } = advance;
    const errors = this.tally.take(
      time,
      readingOfSample(sample, problem),
      seconds.map((second) => this.advanceSecond(second, 0)),
    );
    for (const name of this.estimated) sample.values[`${name}_error`] = errors.values[name];
    for (const name of this.fields)
      sample.cells?.forEach((cell, index) => (cell[`${name}_error`] = errors.fields[name][index]));
    sample.tables?.probes?.forEach((row, probe) => {
      // What has no column of its own in the series takes the error of the nearest cell.
      const gapTo = (cell: Measurements): number => Math.hypot(cell.x - row.x, cell.y - row.y || 0);
      const nearest = least(sample.cells ?? [], gapTo) ?? {};
      for (const name of this.fields)
        row[`${name}_error`] = errors.values[probeColumn(probe, name)] ?? nearest[`${name}_error`];
    });
    return advance;
  }

  save(): Saved {
    const all = this.solutions.map((each) => (this.broken.has(each) ? null : each.solver.save()));
    const notes: Notes = {
      solutions: all.map((saved) => saved && { ...saved, arrays: saved.arrays.length }),
      tally: this.tally.record,
    };
    return {
      position: (all[0] as Saved).position,
      notes,
      arrays: all.flatMap((saved) => saved?.arrays ?? []),
    };
  }

  restore({ notes, arrays }: Saved): void {
    const { solutions, tally } = (notes ?? {}) as Partial<Notes>;
    if (!tally || solutions?.length !== this.solutions.length) throw checkpointMisfit();
    const left = [...arrays];
    this.tally.record = tally;
    solutions.forEach((saved, index) =>
      saved
        ? this.solutions[index].solver.restore({ ...saved, arrays: left.splice(0, saved.arrays) })
        : this.broken.add(this.solutions[index]),
    );
  }

  distribution(): NumericArray {
    return this.main.distribution();
  }

  follow(): never {
    return this.main.follow();
  }
}
