import type { ResolvedCase } from '../case/resolved';
import { significant } from '../numerics/rounding';

type Time = Pick<ResolvedCase['time'], 'end' | 'step' | 'outputEvery'>;

/** A ratio this close to a whole number is that number: 0.3/0.1 must not take a fourth step. */
const wholeAbove = (ratio: number): number => Math.max(1, Math.ceil(ratio * (1 - 1e-9)));

/** The output times, and the even steps that lead to each. */
export class Schedule {
  /** The number of output times after t = 0. */
  readonly intervals: number;
  readonly steps: number;

  constructor(private readonly time: Time) {
    this.intervals = wholeAbove(time.end / time.outputEvery);
    this.steps = (this.intervals - 1) * this.interval(1).steps + this.interval(this.intervals).steps;
  }

  /** Rounding to 15 digits makes 3 × 0.1 read as 0.3. */
  timeOf(output: number): number {
    return output >= this.intervals ? this.time.end : significant(output * this.time.outputEvery, 15);
  }

  /** The steps from output − 1 to output. */
  interval(output: number): { steps: number; step: number } {
    const { end, outputEvery } = this.time;
    const rest = end - (output - 1) * outputEvery;
    const length = rest < outputEvery * (1 - 1e-9) ? rest : outputEvery;
    const steps = wholeAbove(length / this.time.step);
    return { steps, step: length / steps };
  }
}
