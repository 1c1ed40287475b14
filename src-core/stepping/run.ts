import { worsen, type Accuracy } from '../analysis/accuracy';
import type { Measurements } from '../analysis/columns';
import { findOscillation, type OscillationFinding } from '../analysis/oscillation';
import { isNearSingleFloor, SINGLE_PRECISION_WARNING } from '../analysis/single-precision';
import { accuracyWarnings, breakdownWarning, type Warning } from '../analysis/warnings';
import type { Draft } from '../case/paths';
import { checksumOf, timeAlong, type Checkpoint, type Position } from '../formats/checkpoint';
import type { Plan } from '../plan/plan';
import { Schedule } from '../plan/schedule';
import { endsOf, isPeriodic } from '../transport/boundaries';
import type { Collective, Sample, Simulation } from './simulation';

export type Status = 'completed' | 'stopped' | 'failed';

export interface Progress {
  time: number;
  steps: number;
  totalSteps: number;
  /** Time spent computing, without set-up and pauses. */
  seconds: number;
  secondsLeft: number;
  accuracy: Accuracy;
  warnings: Warning[];
}

export interface RunObserver {
  /** `output` counts the output times from 0. */
  record(output: number, time: number, sample: Sample): void;
  /** Called a few dozen times a second. The run pauses until it settles, and stops if it gives false. */
  proceed(progress: Progress): Promise<boolean>;
}

/** How long the solver computes before it looks up. */
const SLICE_SECONDS = 0.04;

const now = (): number => performance.now() / 1000;

/** Takes a simulation through its schedule. How the steps are grouped into slices never changes a result. */
export class Run {
  private readonly schedule: Schedule;
  private position: Position = {
    output: 0,
    leg: { from: 0, to: 0, steps: 0, step: 0, done: 0 },
    steps: 0,
    seconds: 0,
    first: {},
    last: {},
    accuracy: {},
    nearSingleFloor: false,
  };
  private times: number[] = [];
  private entropies: number[] = [];
  private breakdown?: Warning;

  constructor(
    private readonly plan: Plan,
    private readonly simulation: Simulation,
    private readonly team: Collective,
  ) {
    this.schedule = new Schedule(plan.case.time);
  }

  private get time(): number {
    return timeAlong(this.position.leg);
  }

  private get secondsPerStep(): number {
    const { steps, seconds } = this.position;
    return steps > 0 ? seconds / steps : this.plan.cost.seconds / this.schedule.steps;
  }

  get last(): Measurements {
    return this.position.last;
  }

  get progress(): Progress {
    const { plan, time } = this;
    const { accuracy, steps, seconds, nearSingleFloor } = this.position;
    const totalSteps = Math.max(steps, this.schedule.steps);
    const found = [
      ...accuracyWarnings(accuracy, plan.advice),
      ...(nearSingleFloor ? [SINGLE_PRECISION_WARNING] : []),
    ];
    const warnings = [...(this.breakdown ? [this.breakdown] : []), ...plan.warnings, ...found];
    return {
      time,
      steps,
      totalSteps,
      seconds,
      secondsLeft: this.secondsPerStep * (totalSteps - steps),
      accuracy,
      warnings,
    };
  }

  /** Only a periodic box rings. */
  get oscillation(): OscillationFinding | undefined {
    return isPeriodic(this.plan.case)
      ? findOscillation(this.times, this.entropies, this.position.first.mass)
      : undefined;
  }

  get isSteady(): boolean {
    return this.times.length > 1 && this.last.residual < (this.plan.case.time.steady ?? 0);
  }

  private get isOver(): boolean {
    return this.position.output > this.schedule.intervals || this.isSteady;
  }

  /** Its arrays are the live ones, so it must be written before the run goes on. */
  checkpoint(): Checkpoint {
    const { plan, position } = this;
    const { engine, instructionSet, cost } = plan;
    const [times, entropies] = [this.times, this.entropies].map((values) => Float64Array.from(values));
    const state = this.simulation.save(position.leg.done === 0);
    return {
      case: plan.case as unknown as Draft,
      fileChecksum: checksumOf(plan.file),
      engine,
      instructionSet,
      threads: cost.threads,
      position,
      times,
      entropies,
      state,
    };
  }

  restore({ position, times, entropies, state }: Checkpoint): void {
    this.simulation.restore(state);
    [this.position, this.times, this.entropies] = [
      { ...position, leg: { ...position.leg } },
      [...times],
      [...entropies],
    ];
    // With another end, the way to the next output is laid out anew.
    const { output, to } = this.schedule.after(this.time);
    if (position.leg.done < position.leg.steps && position.leg.to === to) return;
    // The steps were all taken, and only their row is missing.
    if (position.leg.done > 0 && position.leg.done === position.leg.steps) return;
    this.position.output = output;
    this.position.leg = { ...this.schedule.leg(this.time, output), done: 0 };
  }

  private record(observer: RunObserver): boolean {
    const { position, plan } = this;
    const time = position.leg.to;
    if (!this.team.measure(time)) return false;
    const sample = this.simulation.sample();
    const values = Object.fromEntries(this.simulation.columns.map((name) => [name, sample.values[name]]));
    if (this.times.length === 0) position.first = values;
    position.accuracy = { ...worsen(position.accuracy, endsOf(plan.case), position.first, values, time) };
    position.nearSingleFloor ||=
      plan.engine === 'gpu' && isNearSingleFloor(position.first, values, position.last.H_local);
    position.last = values;
    this.times.push(time);
    this.entropies.push(values.H_local);
    observer.record(position.output, time, sample);
    position.output = this.schedule.after(time).output;
    position.leg = { ...this.schedule.leg(time, position.output), done: 0 };
    return true;
  }

  /** Takes some steps, or records an output. False means a breakdown. */
  private work(observer: RunObserver): boolean {
    const { position } = this;
    const { leg } = position;
    if (leg.done === leg.steps) return this.record(observer);
    const wanted = Math.min(
      leg.steps - leg.done,
      position.steps + 1,
      Math.ceil(SLICE_SECONDS / this.secondsPerStep),
    );
    const done = this.team.advance(wanted, leg.step);
    const taken = Math.min(wanted, done + 1);
    leg.done += taken;
    position.steps += taken;
    return done === wanted;
  }

  async complete(observer: RunObserver): Promise<Status> {
    let lookedUp = -Infinity;
    while (!this.isOver) {
      const start = now();
      const sound = this.work(observer);
      this.position.seconds += now() - start;
      if (!sound) {
        const coarse = this.plan.warnings.some(({ key }) => key === 'time.step');
        this.breakdown = breakdownWarning(this.time, this.position.accuracy, this.plan.advice, coarse);
        return 'failed';
      }
      if (now() - lookedUp < SLICE_SECONDS || this.isOver) continue;
      if (!(await observer.proceed(this.progress))) return 'stopped';
      lookedUp = now();
    }
    return 'completed';
  }
}
