import { sum } from '../../../base/arrays';
import { CellGas } from '../../../phase-space/cell-gas';
import type { CellTable } from '../../../phase-space/exchange';
import { coursesOf, type Course } from '../../../physics/boundaries/boundary';
import { leadingFrequency } from '../../../physics/gases/gas';
import type { Engine } from '../../../runtime/engines/engine';
import type { Arena } from '../../../runtime/threads/arena';
import type { CellEquation, Register, Stepper } from '../equation';
import { COURANT, flowStep, type TimeScheme } from '../time-scheme';
import { explicitLimits } from './runge-kutta';

/** The error of one span, as a share of the departure from equilibrium. */
const TOLERANCE = 0.0015;

/** The longest span, times the mean and the fastest collision frequency. By the second, it is stable up to 0.5. */
const LONGEST_SPAN = { mean: 0.2, fastest: 0.4 };

/** The most by which the line may miss Q at the end of a span, over the size of Q. */
const LARGEST_MISS = 0.5;

/** The same, once errors have had a collision time to add up. They leave with the particles at an open or a diffuse end. */
const LASTING_MISS = { leaving: 0.03, staying: 0.005 };

/** The share of its range by which a boundary may change within a span. */
const LARGEST_CHANGE = 0.1;

/** The `time.tolerance` that those limits stand for. A lower one shortens all spans by its square root. */
const USUAL_TOLERANCE = 2e-3;

const shorteningFor = (tolerance = USUAL_TOLERANCE): number =>
  Math.min(1, Math.sqrt(tolerance / USUAL_TOLERANCE));

const longestSpan = (mean: number, fastest: number): number =>
  Math.min(LONGEST_SPAN.mean / mean, LONGEST_SPAN.fastest / fastest);

/** The places of the numbers that go from step to step: the time since Q was taken, the span that is planned, and the time. */
const [AGE, SPAN, ELAPSED] = [0, 1, 2];

/**
 * Transport takes Heun's steps, and Q is taken only at the start of each span of many steps. Within a span it follows the
 * line through its last two values. At the end, what the line missed is made up by the trapezoidal rule, and its size sets
 * the next span. This is of second order. It conserves what Q does, and has the same steady states, where Q is constant.
 */
class MultirateStepper implements Stepper {
  readonly state: Register;
  readonly history: Required<Stepper>['history'];
  private readonly predicted: Register;
  /** Q at the start of the span, and its slope in time. */
  private readonly start: Register;
  private readonly slope: Register;
  /** For each cell: the sizes of Q and of the miss, and its two frequencies. */
  private readonly sizes: CellTable;
  private readonly miss: Float64Array;
  private age = 0;

  constructor(
    private readonly equation: CellEquation,
    /** The mean and the fastest collision frequency in a cell. */
    private readonly frequencies: (f: Float64Array) => number[],
    private readonly courses: readonly Course[],
    private readonly lastingMiss: number,
    private readonly shortening: number,
    private readonly engine: Engine,
    private readonly arena: Arena,
  ) {
    [this.state, this.predicted, this.start, this.slope] = Array.from({ length: 4 }, () =>
      equation.createRegister(),
    );
    this.history = { numbers: arena.shared(3), registers: [this.start, this.slope] };
    this.sizes = equation.createTable(4);
    this.miss = arena.own(equation.folding.count);
  }

  /** Ends a span in one cell, with the true Q. Before the first span, the age is 0. */
  private readonly renew = (cell: number, rate: Float64Array): void => {
    const { engine, age, miss } = this;
    const sizeOf = (values: Float64Array): number => engine.sumOfSizes(this.equation.multiplicities, values);
    const [f, start, slope] = [this.state, this.start, this.slope].map(({ cells }) => cells[cell]);
    engine.combine(miss, 1, rate, -1, start, -age, slope);
    this.sizes.rows[cell].set([sizeOf(rate), sizeOf(miss), ...this.frequencies(f)]);
    if (age > 0) {
      engine.combine(f, 1, f, age / 2, miss, 0, miss);
      engine.combine(slope, 1 / age, rate, -1 / age, start, 0, rate);
    }
    engine.combine(start, 1, rate, 0, rate, 0, rate);
  };

  /** The miss grows as the square of the span, and the error in f as its cube. */
  private nextSpan(elapsed: number): number {
    const { age, sizes } = this;
    sizes.gather();
    if (age === 0) return 0;
    const [size, miss] = [0, 1].map((column) => sum(sizes.rows.map((row) => row[column])));
    const [mean, fastest] = [2, 3].map((column) =>
      sizes.rows.reduce((most, row) => Math.max(most, row[column]), 0),
    );
    const share = miss > 0 ? miss / size / this.shortening ** 2 : 0;
    const allowed = Math.min(LARGEST_MISS, this.lastingMiss / Math.min(1, mean * elapsed));
    const growth = Math.min(
      2,
      Math.sqrt(allowed / share),
      Math.cbrt(TOLERANCE / ((share * mean * age) / this.shortening)),
    );
    return Math.min(growth * age, this.shortening * longestSpan(mean, fastest));
  }

  /** Whether a boundary changes too much between two times for one line to follow Q. The last miss cannot foresee that. */
  private isOvertaken(from: number, to: number): boolean {
    return this.courses.some((course) => course.changeBetween(from, to) > this.shortening * LARGEST_CHANGE);
  }

  step(timeStep: number, time: number): void {
    const { equation, state, predicted, start, slope } = this;
    const { team } = this.arena;
    const { numbers } = this.history;
    const elapsed = numbers[ELAPSED];
    let span = numbers[SPAN];
    this.age = numbers[AGE];
    if (!(this.age + timeStep / 2 < span) || this.isOvertaken(time - this.age, time + timeStep)) {
      equation.collide(state, this.renew);
      span = this.nextSpan(elapsed);
      this.age = 0;
    }
    const line = { first: state, start, slope };
    equation.stream(
      state,
      timeStep,
      {
        ...line,
        target: predicted,
        firstWeight: 1,
        centreWeight: 0,
        rateWeight: timeStep,
        age: this.age,
      },
      time,
    );
    team.barrier();
    this.age += timeStep;
    if (team.rank === 0) numbers.set([this.age, span, elapsed + timeStep]);
    equation.stream(
      predicted,
      timeStep,
      {
        ...line,
        target: state,
        firstWeight: 0.5,
        centreWeight: 0.5,
        rateWeight: timeStep / 2,
        age: this.age,
      },
      time + timeStep,
    );
    team.barrier();
  }
}

/** It is chosen where a collision takes at least so many steps. */
const LEAST_STEPS_PER_COLLISION = 50;

export const multirate: TimeScheme<'multirate'> = {
  type: 'multirate',
  label: 'Multirate, for rarefied flows',
  position: 5,
  order: 2,
  isStiff: false,
  takesWholeCells: true,
  cost: { evaluations: 2, secondsPerPoint: 1e-9, registers: 4, saved: 4 },
  collisionCount({ duration, meanFrequency: mean, fastestFrequency: fastest }, timeStep, tolerance) {
    // Spans are short while the first fronts cross the cells.
    return Math.min(
      duration / timeStep,
      (12 * Math.log(1 + duration / timeStep / 20) + duration / longestSpan(mean, fastest)) /
        shorteningFor(tolerance),
    );
  },
  isPreferred: (scales) =>
    scales.fastestFrequency > 0 &&
    COURANT.automatic / scales.crossingRate === flowStep(scales) &&
    LEAST_STEPS_PER_COLLISION * flowStep(scales) * scales.meanFrequency <= 1,
  stepLimits: (scales) => ({
    ...explicitLimits({ stable: 2 * LONGEST_SPAN.fastest, fine: 0.05, coarse: 0.2 }, scales),
    stable: Math.min(0.5 / scales.fastestFrequency, COURANT.stable / scales.crossingRate),
  }),
  create(equation, { gas, collisions, velocities, boundaries }, { engine, arena }, tolerance) {
    const { folding } = equation;
    const [cell, whole] = [
      new CellGas(velocities, folding.species, arena),
      new Float64Array(folding.wholeCount),
    ];
    const frequencies = (f: Float64Array): number[] => {
      const { state } = cell.fit(folding.view(f, whole));
      return [
        leadingFrequency(gas, state),
        collisions.fastestFrequency(state.density, state.temperature, state.composition),
      ];
    };
    const lastingMiss =
      LASTING_MISS[boundaries.some(({ specular }) => specular < 0.5) ? 'leaving' : 'staying'];
    return new MultirateStepper(
      equation as CellEquation,
      frequencies,
      coursesOf(boundaries),
      lastingMiss,
      shorteningFor(tolerance),
      engine,
      arena,
    );
  },
};
