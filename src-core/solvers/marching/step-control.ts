import type { Trial } from './simulation';

export interface StepGoal {
  /** The error of a step, over the change that it makes. */
  tolerance: number;
  order: number;
  shortest: number;
  longest: number;
  duration: number;
  /** Whether the error may fail to fall with the step, which is then left as it is. */
  mayStall: boolean;
}

/** What it carries from trial to trial, which a checkpoint must hold. */
export interface StepRecord {
  step: number;
  /** The count of steps at which the next trial is due, and the steps between the last one and that. */
  due: number;
  wait: number;
  /** The time of the last trial, and about how far f had moved by then, along its path. */
  time: number;
  path: number;
}

const WAITS = { growing: 2, usual: 10, longest: 80 };
const [MOST_SHRINKING, MOST_GROWTH] = [0.2, 3];

/** A shorter step is of use if its error falls as at least this share of the scheme's order. */
const LEAST_USE = 0.5;

/** What rounding alone leaves between two ways to one f. */
const ROUNDING = 1e-15;

/** Chooses the step by Richardson's rule: now and then it tries one step against two of half the length. */
export class StepControl {
  record: StepRecord;

  constructor(private readonly goal: StepGoal) {
    this.record = { step: goal.longest, due: 0, wait: WAITS.usual, time: 0, path: 0 };
  }

  /** The factor on the step that would just meet the tolerance. Once f has all but settled, its past sets the scale. */
  private factorFor({ change, gap }: Trial, step: number): number {
    const { tolerance, order, duration } = this.goal;
    const allowed = tolerance * Math.max(change, (this.record.path * step) / duration) + ROUNDING;
    return (allowed / (gap / (1 - 2 ** -order))) ** (1 / order) || 0;
  }

  private within(step: number, factor: number): number {
    const { shortest, longest } = this.goal;
    return Math.max(
      shortest,
      Math.min(longest, step * Math.min(MOST_GROWTH, Math.max(MOST_SHRINKING, 0.85 * factor))),
    );
  }

  /** Shortens a step until it passes, or until that stops helping, as it does where a stiff flow has a jump. */
  private search(
    tryStep: (step: number) => Trial,
    step: number,
    trial = tryStep(step),
  ): { step: number; next: number; trial: Trial } {
    const factor = this.factorFor(trial, step);
    const next = this.within(step, factor);
    if (factor >= 1 || next >= step) return { step, next, trial };
    const shorter = tryStep(next);
    const isOfNoUse =
      factor > 0 && this.factorFor(shorter, next) < Math.min(1, factor * (step / next) ** LEAST_USE);
    return isOfNoUse && this.goal.mayStall
      ? { step, next: step, trial }
      : this.search(tryStep, next, shorter);
  }

  revise(tryStep: (step: number) => Trial, time: number, steps: number): void {
    const before = this.record;
    const { step, next, trial } = this.search(tryStep, before.step);
    const wait =
      next > 1.8 * step
        ? WAITS.growing
        : next === before.step
          ? Math.min(WAITS.longest, 2 * before.wait)
          : WAITS.usual;
    const path = before.path + (((time - before.time) * trial.change) / step || 0);
    this.record = { step: next, due: steps + wait, wait, time, path };
  }
}
