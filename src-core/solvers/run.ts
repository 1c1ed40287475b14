import type { Sample, Solver } from './solver';

export type Status = 'completed' | 'stopped' | 'failed';

export interface Pace {
  time: number;
  steps: number;
  totalSteps: number;
  /** Time spent computing, without set-up and pauses. */
  seconds: number;
  secondsLeft: number;
}

export interface RunObserver {
  output(index: number, time: number, sample: Sample): void;
  /** Whether the run has found what it was for, and may end early. */
  isSatisfied(): boolean;
  /** Called a few dozen times a second. The run pauses until it settles, and stops if it gives false. */
  proceed(): Promise<boolean>;
}

/** How long the solver computes between two calls of `proceed`. */
const SLICE_SECONDS = 0.04;

const now = (): number => performance.now() / 1000;

/** Drives a solver in short slices, so that it can be paused, stopped and saved. */
export class Run {
  constructor(
    private readonly solver: Solver,
    private readonly estimatedSeconds: number,
    /** Those of earlier parts of the same run. */
    private seconds = 0,
  ) {}

  private get secondsPerStep(): number {
    const { steps, totalSteps } = this.solver.progress;
    return steps > 0 ? this.seconds / steps : this.estimatedSeconds / totalSteps;
  }

  get pace(): Pace {
    const { progress } = this.solver;
    return {
      ...progress,
      seconds: this.seconds,
      secondsLeft: this.secondsPerStep * (progress.totalSteps - progress.steps),
    };
  }

  async complete(observer: RunObserver): Promise<Status> {
    const { solver } = this;
    const isOver = (): boolean => solver.isFinished || observer.isSatisfied();
    let lastAsked = -Infinity;
    while (!isOver()) {
      const start = now();
      // Slices at most double, in case the estimate was far too low.
      const advance = solver.advance(
        Math.min(solver.progress.steps + 1, Math.ceil(SLICE_SECONDS / this.secondsPerStep)),
      );
      if (advance.kind === 'output') observer.output(advance.index, advance.time, advance.sample);
      this.seconds += now() - start;
      if (advance.kind === 'breakdown') return 'failed';
      if (now() - lastAsked < SLICE_SECONDS || isOver()) continue;
      if (!(await observer.proceed())) return 'stopped';
      lastAsked = now();
    }
    return 'completed';
  }
}
