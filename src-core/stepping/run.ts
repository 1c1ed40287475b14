import { worsen, type Accuracy } from '../analysis/accuracy';
import type { Measurements } from '../analysis/columns';
import { accuracyWarnings, breakdownWarning, type Warning } from '../analysis/warnings';
import type { Plan } from '../plan/plan';
import { Schedule } from '../plan/schedule';
import type { Collective, Sample, Simulation } from './simulation';
import { findOscillation, type OscillationFinding } from '../analysis/oscillation';
import { isNearSingleFloor, SINGLE_PRECISION_WARNING } from '../analysis/single-precision';
import { endsOf, isPeriodic } from '../transport/boundaries';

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
  /** The next output, and the steps already taken towards it. */
  private output = 0;
  private stepsTowards = 0;
  private steps = 0;
  private seconds = 0;
  last?: Measurements;
  private first?: Measurements;
  private readonly localEntropies: number[] = [];
  private accuracy: Accuracy = {};
  private nearSingleFloor = false;
  private breakdown?: Warning;

  constructor(
    private readonly plan: Plan,
    private readonly simulation: Simulation,
    private readonly team: Collective,
  ) {
    this.schedule = new Schedule(plan.case.time);
  }

  private get time(): number {
    const { schedule, output } = this;
    if (output === 0) return 0;
    return (
      schedule.timeOf(output - 1) + (this.stepsTowards && this.stepsTowards * schedule.interval(output).step)
    );
  }

  private get secondsPerStep(): number {
    return this.steps > 0 ? this.seconds / this.steps : this.plan.cost.seconds / this.schedule.steps;
  }

  get progress(): Progress {
    const { plan, accuracy, steps, seconds, time } = this;
    return {
      time,
      steps,
      totalSteps: this.schedule.steps,
      seconds,
      secondsLeft: this.secondsPerStep * (this.schedule.steps - steps),
      accuracy,
      warnings: [
        ...(this.breakdown ? [this.breakdown] : []),
        ...plan.warnings,
        ...accuracyWarnings(accuracy, plan.advice),
        ...(this.nearSingleFloor ? [SINGLE_PRECISION_WARNING] : []),
      ],
    };
  }

  /** Only a periodic box rings. */
  get oscillation(): OscillationFinding | undefined {
    const times = this.localEntropies.map((_, output) => this.schedule.timeOf(output));
    return isPeriodic(this.plan.case)
      ? findOscillation(times, this.localEntropies, this.first?.mass ?? 0)
      : undefined;
  }

  get isSteady(): boolean {
    return this.output > 1 && (this.last?.residual ?? Infinity) < (this.plan.case.time.steady ?? 0);
  }

  private get isOver(): boolean {
    return this.output > this.schedule.intervals || this.isSteady;
  }

  private record(observer: RunObserver): boolean {
    const time = this.schedule.timeOf(this.output);
    if (!this.team.measure(time)) return false;
    const sample = this.simulation.sample();
    this.first ??= sample.values;
    this.accuracy = worsen(this.accuracy, endsOf(this.plan.case), this.first, sample.values, time);
    this.last = sample.values;
    this.nearSingleFloor ||=
      this.plan.engine === 'gpu' && isNearSingleFloor(this.first, sample.values, this.localEntropies.at(-1));
    this.localEntropies.push(sample.values.H_local);
    observer.record(this.output++, time, sample);
    this.stepsTowards = 0;
    return true;
  }

  /** Takes some steps, or records an output. False means a breakdown. */
  private work(observer: RunObserver): boolean {
    const { steps, step } = this.schedule.interval(this.output);
    if (this.output === 0 || this.stepsTowards === steps) return this.record(observer);
    const wanted = Math.min(
      steps - this.stepsTowards,
      this.steps + 1,
      Math.ceil(SLICE_SECONDS / this.secondsPerStep),
    );
    const done = this.team.advance(wanted, step);
    const taken = Math.min(wanted, done + 1);
    this.stepsTowards += taken;
    this.steps += taken;
    return done === wanted;
  }

  async complete(observer: RunObserver): Promise<Status> {
    let lookedUp = -Infinity;
    while (!this.isOver) {
      const start = now();
      const sound = this.work(observer);
      this.seconds += now() - start;
      if (!sound) {
        const coarse = this.plan.warnings.some(({ key }) => key === 'time.step');
        this.breakdown = breakdownWarning(this.time, this.accuracy, this.plan.advice, coarse);
        return 'failed';
      }
      if (now() - lookedUp < SLICE_SECONDS || this.isOver) continue;
      if (!(await observer.proceed(this.progress))) return 'stopped';
      lookedUp = now();
    }
    return 'completed';
  }
}
