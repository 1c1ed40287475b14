/** The errors of a run in time, from its gaps to its second solutions. */
import { mapValues, sum } from '../../base/arrays';
import { probeColumn } from '../../diagnostics/columns';
import { gapsBetween, meanOf, spreadOver } from '../../diagnostics/comparison/gaps';
import { byResult, type Reading } from '../../diagnostics/comparison/reading';
import { largestOf, largestSoFar, sizesOf, yardstickOf } from '../../diagnostics/comparison/sizes';
import { byPresence } from '../../diagnostics/comparison/species-sizes';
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
  /** Whether it only repeats the step that led to its base, to show how fast that error falls. Its factor is 0. */
  showsOrder?: boolean;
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
  /** For each variation, its gaps in the fields, over their sizes, summed over the outputs. */
  gapSums: number[];
}

/** Two solutions may cross where both are wrong, so an error fades no faster than this power of the time. */
export const FADING_POWER = 6;

/** Likewise, no cell's error is below this share of the mean. */
const LEAST_CELL_SHARE = 0.5;

/** No error is below this share of its value. */
const ROUNDING = 1e-14;

/** The order that three meshes show is trusted with this margin, and only so far. */
const [ORDER_MARGIN, LEAST_GAIN] = [1.8, 0.3];

const BOUNDARY_FACTOR = 2;

const scaled = ({ values, fields, shape }: Reading, factor: number): Reading => ({
  values: mapValues(values, (value) => factor * Math.abs(value)),
  fields: mapValues(fields, (field) => field.map((value) => factor * value)),
  shape,
});

/** From the error that each result is allowed, and those that each variation shows. Nothing if none has too much. */
export function shortfallOf(
  allowed: Measurements,
  parts: readonly Measurements[],
  variations: readonly Variation[],
): Shortfall | undefined {
  const shareOf = (part: Measurements, name: string): number => part[name] / allowed[name];
  const missed = Object.keys(allowed)
    .map((name) => ({ name, excess: sum(parts.map((part) => shareOf(part, name))) }))
    .filter(({ excess }) => excess > 1)
    .sort((left, right) => right.excess - left.excess);
  const causes = parts
    .map((part, index) => ({
      key: variations[index].key,
      share: Math.max(0, ...missed.map(({ name }) => shareOf(part, name))),
    }))
    .filter(({ share }) => share > 0);
  return missed[0] && { ...missed[0], causes: causes.sort((left, right) => right.share - left.share) };
}

export class ErrorTally {
  record: TallyRecord = { time: 0, errors: {}, sizes: {}, parts: [], highModes: [], gapSums: [] };

  constructor(
    private readonly problem: Problem,
    private readonly variations: readonly Variation[],
    private readonly accuracy: number,
    /** Whether only the end of the run counts. */
    private readonly seeksSteadyState: boolean,
  ) {}

  /** The share of its own error that the base of a variation has, where the solutions show that. */
  private gainOf(index: number): number {
    const { variations, record } = this;
    const { against, isSpectral } = variations[index];
    // The square root of the ratio of the highest modes' amplitudes leaves a wide margin.
    if (isSpectral)
      return Math.max(0.02, 2 * (record.highModes[against] / record.highModes[index + 1]) ** 0.25);
    const again = variations.findIndex((each) => each.showsOrder && each.against === index + 1);
    const ratio = record.gapSums[again] / record.gapSums[index];
    return ratio > 1 ? Math.max(LEAST_GAIN, ORDER_MARGIN / (ratio - 1)) : 1;
  }

  /** The gaps of a variation, on the main mesh. One that has broken down leaves nothing known. */
  private gapsOf(index: number, readings: readonly (Reading | undefined)[], main: Reading): Reading {
    const [base, varied] = [readings[this.variations[index].against], readings[index + 1]];
    if (!base || !varied)
      return scaled(
        { ...main, fields: mapValues(main.fields, (field) => field.slice().fill(largestOf(field))) },
        base ? 1 : 0,
      );
    const gaps = gapsBetween(base, varied);
    return { ...gaps, fields: spreadOver(gaps, main.shape), shape: main.shape };
  }

  /** Whether a column of the series is that of a wall, or of a probe within a cell of either end. */
  private isAtBoundary(column: string): boolean {
    const { probes, mesh } = this.problem;
    const [[length], [count]] = [mesh.lengths, mesh.cells];
    return (
      column.startsWith('wall_') ||
      probes.some(
        ([x], probe) => column.startsWith(probeColumn(probe, '')) && Math.min(x, length - x) < length / count,
      )
    );
  }

  /** The error that a variation shows. At a boundary, that of the cells falls more slowly than the fields' on average. */
  private partOf(index: number, gaps: Reading, isSound: boolean): Reading {
    const { factor, key } = this.variations[index];
    const part = scaled(gaps, factor * (isSound ? Math.min(1, this.gainOf(index) || 1) : 1));
    if (key !== 'space.cells' || this.problem.boundaries.length === 0) return part;
    const slow = scaled(gaps, factor * BOUNDARY_FACTOR);
    for (const [name, field] of Object.entries(part.fields))
      for (const cell of [0, field.length - 1]) field[cell] = slow.fields[name][cell];
    return {
      ...part,
      values: mapValues(part.values, (error, name) => (this.isAtBoundary(name) ? slow.values[name] : error)),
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
    const past = (largest: Measurements = {}): Measurements => (this.seeksSteadyState ? {} : largest);
    const sizes = largestSoFar(past(record.sizes), sizesOf(main, yardstick, this.accuracy), yardstick, times);
    const gaps = seconds.map((_, index) => this.gapsOf(index, readings, main));
    const judged = (errors: Reading): Reading =>
      this.problem.gas.mixture ? byPresence(errors, main) : errors;
    record.gapSums = gaps.map((each, index) => {
      const shares = Object.entries(byResult({ ...judged(each), values: {} }, meanOf)).map(([name, gap]) =>
        name in sizes ? gap / sizes[name] : 0,
      );
      return (record.gapSums[index] ?? 0) + (yardstick.startsSuddenly ? time : 1) * sum(shares);
    });
    const parts = gaps.map((each, index) => this.partOf(index, each, seconds[index] !== undefined));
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
      sizes,
      parts: parts.map((part, index) =>
        largestSoFar(past(record.parts[index]), byResult(judged(part), meanOf), yardstick, times),
      ),
    };
    const summed = mapValues(main.fields, (field, name) =>
      field.map(
        (value, cell) => ROUNDING * Math.abs(value) + sum(parts.map((part) => part.fields[name][cell])),
      ),
    );
    const counted = judged({ values: {}, fields: summed, shape: main.shape }).fields;
    const fields = mapValues(summed, (errors, name) => {
      const least = LEAST_CELL_SHARE * meanOf(counted[name]);
      return errors.map((error) => Math.max(error, least));
    });
    return { values, fields, shape: main.shape };
  }

  /** Nothing if every result meets the accuracy. */
  get shortfall(): Shortfall | undefined {
    const { sizes, parts } = this.record;
    return shortfallOf(
      mapValues(sizes, (size) => this.accuracy * size),
      parts,
      this.variations,
    );
  }
}
