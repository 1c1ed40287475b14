import { significant } from '../../base/rounding';

export interface Timing {
  end: number;
  /** The largest step. */
  step: number;
  outputEvery: number;
}

/** A ratio this close to a whole number is that number: 0.3/0.1 must not take a fourth step. */
const wholeAbove = (ratio: number): number => Math.max(1, Math.ceil(ratio * (1 - 1e-9)));

/** The output times, and the even steps that lead to each. */
export class Schedule {
  /** The number of output times after t = 0. */
  readonly intervals: number;
  readonly steps: number;

  constructor(private readonly time: Timing) {
    this.intervals = wholeAbove(time.end / time.outputEvery);
    this.steps = (this.intervals - 1) * this.interval(1).steps + this.interval(this.intervals).steps;
  }

  /** Rounding to 15 digits makes 3 × 0.1 read as 0.3. */
  timeOf(output: number): number {
    return output >= this.intervals ? this.time.end : significant(output * this.time.outputEvery, 15);
  }

  /** The first output after a time. Past the end, that is one beyond the last. */
  after(time: number): { output: number; to: number } {
    const { end, outputEvery } = this.time;
    const output =
      time >= end * (1 - 1e-12)
        ? this.intervals + 1
        : Math.min(this.intervals, Math.floor((time / outputEvery) * (1 + 1e-13)) + 1);
    return { output, to: this.timeOf(output) };
  }

  /** The even steps from a time to an output. The time is that of the output before, unless a run was extended or its step revised. */
  leg(
    from: number,
    output: number,
    largest?: number,
  ): { from: number; to: number; steps: number; step: number } {
    const to = this.timeOf(output);
    if (output > this.intervals) return { from, to, steps: 0, step: 0 };
    if (largest === undefined && from === this.timeOf(output - 1))
      return { from, to, ...this.interval(output) };
    const steps = wholeAbove((to - from) / (largest ?? this.time.step));
    return { from, to, steps, step: (to - from) / steps };
  }

  /** The steps from output − 1 to output. */
  interval(output: number): { steps: number; step: number } {
    const { end, outputEvery } = this.time;
    const rest = end - (output - 1) * outputEvery;
    const duration = rest < outputEvery * (1 - 1e-9) ? rest : outputEvery;
    const steps = wholeAbove(duration / this.time.step);
    return { steps, step: duration / steps };
  }
}
