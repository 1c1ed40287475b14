import type { NumericArray } from '../../base/npy';
import type { Arena } from '../../runtime/threads/arena';
import { timeAlong, type Advance, type Position, type Saved, type Solver } from '../solver';
import { CommandChannel } from './commands';
import type { Schedule } from './schedule';
import type { Simulation } from './simulation';

/** Takes a simulation through the output times of a schedule. */
export class MarchingSolver implements Solver {
  private position: Position = { output: 0, leg: { from: 0, to: 0, steps: 0, step: 0, done: 0 }, steps: 0 };
  private readonly team: CommandChannel;

  constructor(
    private readonly simulation: Simulation,
    private readonly schedule: Schedule,
    arena: Arena,
  ) {
    this.team = new CommandChannel(simulation, arena);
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
    return { time: timeAlong(leg), steps, totalSteps: Math.max(steps, this.schedule.steps) };
  }

  get isFinished(): boolean {
    return this.position.output > this.schedule.intervals;
  }

  initialise(): void {
    this.simulation.initialise();
  }

  private aimAtNextOutput(time: number): void {
    const { output } = this.schedule.after(time);
    this.position = { ...this.position, output, leg: { ...this.schedule.leg(time, output), done: 0 } };
  }

  private makeOutput(): Advance {
    const { output: index, leg } = this.position;
    if (!this.team.measure(leg.to)) return { kind: 'breakdown' };
    this.aimAtNextOutput(leg.to);
    return { kind: 'output', index, time: leg.to, sample: this.simulation.sample() };
  }

  advance(mostSteps: number): Advance {
    const { position } = this;
    const { leg } = position;
    if (leg.done === leg.steps) return this.makeOutput();
    const wanted = Math.min(leg.steps - leg.done, mostSteps);
    const sound = this.team.advance(wanted, leg.step);
    const taken = Math.min(wanted, sound + 1);
    leg.done += taken;
    position.steps += taken;
    return { kind: sound === wanted ? 'working' : 'breakdown' };
  }

  save(): Saved {
    return { position: this.position, arrays: this.simulation.save(this.position.leg.done === 0) };
  }

  restore({ position: { output, leg, steps }, arrays }: Saved): void {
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
    return this.team.follow();
  }
}
