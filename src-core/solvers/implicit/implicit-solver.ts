import type { NumericArray } from '../../base/npy';
import type { PlaneMesh } from '../../phase-space/plane-mesh';
import type { PlaneProblem } from '../../physics/problem';
import type { Workspace } from '../../runtime/workspace';
import type { Schedule } from '../marching/schedule';
import { planeProfileColumns, planeResultColumns } from '../plane/columns';
import { observePlane } from '../plane/observation';
import { planeDistribution } from '../plane/plane-form';
import { checkpointMisfit, type Advance, type Sample, type Saved, type Solver } from '../solver';
import type { Field, Geometry } from '../steady/discretisation';
import { symmetriesInUse } from '../steady/drive';
import { March, type MarchNotes, type MarchPlan } from './march';
import { ResultTally, type ResultRecord } from './result-tally';
import { stirringOf, totalColumns, totalsOf } from './totals';

interface Notes {
  march: MarchNotes;
  tally: ResultRecord;
  stirring: number;
  /** Whether the output at the time reached is still to be made. */
  isDue: boolean;
  /** The nodes of the f of the latest output, if that is not the present one. It is then the last array. */
  shown?: Geometry<PlaneMesh>;
}

/** Follows a rectangle with boundaries in time, by implicit steps. Every output comes with the errors of its results. */
export class ImplicitSolver implements Solver {
  readonly columns: readonly string[];
  readonly profileColumns: readonly string[];
  readonly symmetries: Solver['symmetries'];
  private readonly resultColumns: string[];
  private readonly march: March;
  private readonly tally: ResultTally;
  private steps = 0;
  /** The most that the gas has been disturbed. Fluxes that have died away are judged by that. */
  private stirring = 0;
  /** The output that is next, and whether its time has been reached. */
  private output = 0;
  private isDue = true;
  private shown?: Field<PlaneMesh>;

  constructor(
    private readonly problem: PlaneProblem,
    plan: MarchPlan,
    private readonly schedule: Schedule,
    goal: { accuracy: number; seeksSteadyState: boolean },
    workspace: Workspace,
  ) {
    const results = (this.resultColumns = planeResultColumns(problem));
    this.columns = [
      ...totalColumns(problem),
      'residual',
      ...results,
      ...results.map((name) => `${name}_error`),
    ];
    [this.profileColumns, this.symmetries] = [planeProfileColumns(problem, false), symmetriesInUse(problem)];
    this.march = new March(problem, plan, workspace);
    this.tally = new ResultTally(plan.seconds, goal.accuracy, goal.seeksSteadyState);
  }

  get progress(): Solver['progress'] {
    const { schedule, steps } = this;
    const { time, control } = this.march;
    const end = schedule.timeOf(schedule.intervals);
    // The steps after a sudden start grow with the time.
    const usual = Math.max(control.step, time < end / 20 ? end / 80 : 0);
    const left = Math.max(
      schedule.intervals + 1 - this.output - Number(this.isDue),
      Math.ceil((end - time) / usual),
    );
    return { time, steps, totalSteps: steps + (this.isFinished ? 0 : left) };
  }

  get isFinished(): boolean {
    return this.output > this.schedule.intervals;
  }

  get shortfall(): Solver['shortfall'] {
    return this.tally.shortfall;
  }

  initialise(): void {
    this.march.initialise();
  }

  private sample(): Sample {
    const { problem, resultColumns, march } = this;
    const { time, gas } = march;
    this.stirring = Math.max(this.stirring, stirringOf(problem, gas));
    const observation = observePlane(problem, resultColumns, gas, this.stirring);
    const seconds = march.secondGases.map(
      (each) => each && observePlane(problem, resultColumns, each).results,
    );
    const values = {
      ...totalsOf(gas, observation.cells),
      residual: march.control.rate,
      ...observation.results,
    };
    const errors = Object.entries(this.tally.take(time, observation, seconds));
    return {
      values: { ...values, ...Object.fromEntries(errors.map(([name, error]) => [`${name}_error`, error])) },
      cells: observation.cells.map((cell) => ({ ...cell, t: time })),
      tables: observation.tables,
    };
  }

  advance(): Advance {
    const { march, schedule, output: index } = this;
    if (this.isDue) {
      [this.isDue, this.shown, this.output] = [false, undefined, schedule.after(march.time).output];
      return { kind: 'output', index, time: march.time, sample: this.sample() };
    }
    this.shown ??= { ...march.gas.field, values: march.gas.field.values.slice() };
    const { from, to, steps, step } = schedule.leg(march.time, index, march.control.step);
    const outcome = march.stepTo(steps === 1 ? to : from + step);
    if (outcome === 'breakdown') return { kind: 'breakdown' };
    if (outcome === 'taken') [this.steps, this.isDue] = [this.steps + 1, steps === 1];
    return { kind: 'working' };
  }

  save(): Saved {
    const { march, output, steps, stirring, isDue, shown } = this;
    const saved = march.save();
    const notes: Notes = {
      march: saved.notes,
      tally: this.tally.record,
      stirring,
      isDue,
      shown: shown?.geometry,
    };
    return {
      position: { output, leg: { from: march.time, to: march.time, steps: 0, step: 0, done: 0 }, steps },
      notes,
      arrays: [...saved.arrays, ...(shown ? [shown.values] : [])],
    };
  }

  restore({ position, notes, arrays }: Saved): void {
    const { march, tally, stirring = 0, isDue = false, shown } = (notes ?? {}) as Partial<Notes>;
    if (!march || !tally) throw checkpointMisfit();
    this.march.restore(march, arrays);
    this.shown = shown && { geometry: shown, values: arrays[arrays.length - 1].slice() };
    [this.tally.record, this.steps, this.stirring, this.isDue] = [tally, position.steps, stirring, isDue];
    // The end may have been moved, and the next output with it.
    this.output = isDue ? position.output : this.schedule.after(march.time).output;
  }

  distribution(): NumericArray {
    return planeDistribution(this.problem, this.shown ?? this.march.gas.field);
  }

  follow(): never {
    return this.march.follow();
  }
}
