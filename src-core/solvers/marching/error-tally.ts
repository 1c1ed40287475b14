/** The errors of a run in time, from its gaps to its second solutions. */
import { mapValues, sum } from '../../base/arrays';
import { gapsBetween, meanOf, spreadOver } from '../../diagnostics/comparison/gaps';
import { byResult, type Reading } from '../../diagnostics/comparison/reading';
import { largestOf, largestSoFar, sizesOf, yardstickOf } from '../../diagnostics/comparison/sizes';
import type { Measurements } from '../../phase-space/moments';
import type { Problem } from '../../physics/problem';
import type { Shortfall } from '../solver';

/** A solution that differs from an earlier one in one setting. The main solution is number 0. */
export interface Variation {
  key: string;
  against: number;
  /** The main solution's error from that setting, over their gap. */
  factor: number;
  /** Whether that falls as the spectrum of f does. */
  isSpectral?: boolean;
}

/** Plain data, which a checkpoint holds. */
export interface TallyRecord {
  first?: Measurements;
  time: number;
  /** The latest errors of the series. */
  errors: Measurements;
  /** By result, the largest so far: of its size, and of the error from each variation. */
  sizes: Measurements;
  parts: Measurements[];
  /** The largest share of the highest modes, in each solution. */
  highModes: number[];
}

/** Two solutions may cross where both are wrong, so an error fades no faster than this power of the time. */
const FADING_POWER = 6;

/** Likewise, no cell's error is below this share of the mean. */
const LEAST_CELL_SHARE = 0.5;

/** No error is below this share of its value. */
const ROUNDING = 1e-14;

export class ErrorTally {
  record: TallyRecord = { time: 0, errors: {}, sizes: {}, parts: [], highModes: [] };

  constructor(
    private readonly problem: Problem,
    private readonly variations: readonly Variation[],
    private readonly accuracy: number,
  ) {}

  /** The error falls with the amplitude of the highest modes. Its square root leaves a wide margin. */
  private factorOf(index: number): number {
    const { factor, against, isSpectral } = this.variations[index];
    const { highModes } = this.record;
    const amplitudes = Math.sqrt(highModes[against] / highModes[index + 1]);
    return (
      factor * (isSpectral && amplitudes < 1 ? Math.min(1, Math.max(0.02, 2 * Math.sqrt(amplitudes))) : 1)
    );
  }

  /** The error that one variation shows. One that has broken down leaves nothing known. */
  private partOf(index: number, readings: readonly (Reading | undefined)[], main: Reading): Reading {
    const [base, varied] = [readings[this.variations[index].against], readings[index + 1]];
    const factor = base ? (varied ? this.factorOf(index) : 1) : 0;
    const gaps = base && varied ? gapsBetween(base, varied) : main;
    const fields =
      base && varied
        ? spreadOver(gaps, main.shape)
        : mapValues(main.fields, (field) => field.map(() => largestOf(field)));
    return {
      values: mapValues(gaps.values, (gap) => factor * Math.abs(gap)),
      fields: mapValues(fields, (field) => field.map((gap) => factor * gap)),
      shape: main.shape,
    };
  }

  /** Takes in one output time of all the solutions, and gives the errors of the main one. */
  take(time: number, main: Reading, seconds: readonly (Reading | undefined)[]): Reading {
    const { record } = this;
    const readings = [main, ...seconds];
    record.first ??= main.values;
    record.highModes = readings.map((each, index) =>
      Math.max(record.highModes[index] ?? 0, each?.values.high_modes ?? 0),
    );
    const [yardstick, times] = [yardstickOf(this.problem, record.first), [record.time, time]];
    const parts = seconds.map((_, index) => this.partOf(index, readings, main));
    const fading = (record.time / time) ** FADING_POWER || 0;
    const values = mapValues(main.values, (value, name) =>
      Math.max(
        sum(parts.map((part) => part.values[name])),
        fading * (record.errors[name] ?? 0),
        ROUNDING * Math.abs(value),
      ),
    );
    this.record = {
      ...record,
      time,
      errors: values,
      sizes: largestSoFar(record.sizes, sizesOf(main, yardstick, this.accuracy), yardstick, times),
      parts: parts.map((part, index) =>
        largestSoFar(record.parts[index] ?? {}, byResult(part, meanOf), yardstick, times),
      ),
    };
    const fields = mapValues(main.fields, (field, name) => {
      const errors = field.map(
        (value, cell) => ROUNDING * Math.abs(value) + sum(parts.map((part) => part.fields[name][cell])),
      );
      const least = LEAST_CELL_SHARE * meanOf(errors);
      return errors.map((error) => Math.max(error, least));
    });
    return { values, fields, shape: main.shape };
  }

  /** Nothing if every result meets the accuracy. */
  get shortfall(): Shortfall | undefined {
    const { sizes, parts } = this.record;
    const shareOf = (part: Measurements, name: string): number => part[name] / (this.accuracy * sizes[name]);
    const missed = Object.keys(sizes)
      .map((name) => ({ name, excess: sum(parts.map((part) => shareOf(part, name))) }))
      .filter(({ excess }) => excess > 1)
      .sort((left, right) => right.excess - left.excess);
    const causes = parts.map((part, index) => ({
      key: this.variations[index].key,
      share: Math.max(0, ...missed.map(({ name }) => shareOf(part, name))),
    }));
    return missed[0] && { ...missed[0], causes: causes.sort((left, right) => right.share - left.share) };
  }
}
