import type { NumericArray } from '../../base/npy';
import type { Arena } from '../../runtime/threads/arena';
import { timeAlong, type Advance, type Position, type Saved, type Solver } from '../solver';
import { CommandChannel } from './commands';
import type { Schedule } from './schedule';
import type { Collective, Simulation } from './simulation';
import { StepControl, type StepGoal, type StepRecord } from './step-control';

/** A simulation, and how it goes through time. */
export interface March {
  simulation: Simulation;
  schedule: Schedule;
  /** Without it, the step is that of the schedule. */
  stepGoal?: StepGoal;
}

/** Takes a simulation through the output times of a schedule. */
export class MarchingSolver implements Solver {
  private position: Position = { output: 0, leg: { from: 0, to: 0, steps: 0, step: 0, done: 0 }, steps: 0 };
  private readonly simulation: Simulation;
  private readonly schedule: Schedule;
  private readonly control?: StepControl;
  private readonly team: Required<Collective>;

  private constructor(
    { simulation, schedule, stepGoal }: March,
    private readonly channel: CommandChannel,
    index: number,
  ) {
    [this.simulation, this.schedule, this.team] = [simulation, schedule, channel.teamOf(index)];
    this.control = stepGoal && new StepControl(stepGoal);
  }

  /** Solvers that share one team, whose other threads may follow any of them. */
  static forEach(marches: readonly March[], arena: Arena): MarchingSolver[] {
    const channel = new CommandChannel(
      marches.map(({ simulation }) => simulation),
      arena,
    );
    return marches.map((march, index) => new MarchingSolver(march, channel, index));
  }

  get columns(): readonly string[] {
    return this.simulation.columns;
  }

  get profileColumns(): readonly string[] {
    return this.simulation.profileColumns;
  }

  get symmetries(): Solver['symmetries'] {
    return this.simulation.symmetries ?? [];
  }

  get progress(): Solver['progress'] {
    const { leg, steps } = this.position;
    const { schedule, control } = this;
    const time = timeAlong(leg);
    const left =
      control && Math.ceil((schedule.timeOf(schedule.intervals) - time) / (leg.step || control.record.step));
    return { time, steps, totalSteps: left === undefined ? Math.max(steps, schedule.steps) : steps + left };
  }

  get isFinished(): boolean {
    return this.position.output > this.schedule.intervals;
  }

  /** Whether the next advance makes an output. */
  get isAtOutput(): boolean {
    return this.position.leg.done === this.position.leg.steps;
  }

  initialise(): void {
    this.simulation.initialise();
  }

  private aimAtNextOutput(time: number): void {
    const { output } = this.schedule.after(time);
    this.position = {
      ...this.position,
      output,
      leg: { ...this.schedule.leg(time, output, this.control?.record.step), done: 0 },
    };
  }

  private makeOutput(): Advance {
    const { output: index, leg } = this.position;
    if (!this.team.measure(leg.to)) return { kind: 'breakdown' };
    this.aimAtNextOutput(leg.to);
    return { kind: 'output', index, time: leg.to, sample: this.simulation.sample() };
  }

  advance(mostSteps: number): Advance {
    if (this.isAtOutput) return this.makeOutput();
    const { control } = this;
    if (control && this.position.steps >= control.record.due) {
      const time = timeAlong(this.position.leg);
      control.revise((step) => this.team.tryStep(step, time), time, this.position.steps);
      this.aimAtNextOutput(time);
    }
    const { position } = this;
    const { leg } = position;
    const wanted = Math.min(
      leg.steps - leg.done,
      mostSteps,
      (control?.record.due ?? Infinity) - position.steps,
    );
    const sound = this.team.advance(wanted, leg.step, leg.from, leg.done);
    const taken = Math.min(wanted, sound + 1);
    leg.done += taken;
    position.steps += taken;
    return { kind: sound === wanted ? 'working' : 'breakdown' };
  }

  save(): Saved {
    const { position, control, simulation } = this;
    return { position, notes: control?.record, arrays: simulation.save(position.leg.done === 0) };
  }

  restore({ position: { output, leg, steps }, notes, arrays }: Saved): void {
    if (this.control && notes) this.control.record = notes as StepRecord;
    this.simulation.restore(arrays);
    this.position = { output, leg: { ...leg }, steps };
    const time = timeAlong(leg);
    const isUnderWay = leg.done < leg.steps && leg.to === this.schedule.after(time).to;
    const lacksOnlyItsOutput = leg.done > 0 && leg.done === leg.steps;
    // Otherwise the end has been moved, and the next output time with it.
    if (!isUnderWay && !lacksOnlyItsOutput) this.aimAtNextOutput(time);
  }

  distribution(): NumericArray {
    return this.simulation.distribution();
  }

  follow(): never {
    return this.channel.follow();
  }
}
