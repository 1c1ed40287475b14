import { range, sum } from '../../base/arrays';

export interface Peak {
  time: number;
  value: number;
}

type RowPeak = Peak & { row: number };

export interface Oscillation {
  /** The mean spacing of the principal maxima of H_local, and the slope of ln H_local through them. */
  period: number;
  damping: number;
  maxima: Peak[];
  /** H_local has levelled off so close below the last maximum that the fit may be out by several per cent. */
  nearFloor: boolean;
}

/** An oscillation, or why there is none. */
export type OscillationFinding =
  { oscillation: Oscillation; note?: undefined } | { oscillation?: undefined; note: string };

/** A sound wave as long as the box, in a gas of this temperature. */
export const acousticPeriod = (length: number, dimensions: number, temperature: number): number =>
  length / Math.sqrt((1 + 2 / dimensions) * temperature);

/** The local maxima, each placed by a parabola through the logarithms of three rows. */
function localMaxima(times: ArrayLike<number>, values: ArrayLike<number>): RowPeak[] {
  const peaks = [];
  for (let row = 1; row + 1 < values.length; row++) {
    if (!(values[row] > values[row - 1] && values[row] >= values[row + 1])) continue;
    const [before, after] = [times[row] - times[row - 1], times[row + 1] - times[row]];
    const rise = Math.log(values[row] / values[row - 1]) / before;
    const bend = (Math.log(values[row + 1] / values[row]) / after - rise) / (before + after);
    const shift = Number.isFinite(bend) ? -(rise + bend * before) / (2 * bend) : 0;
    peaks.push({
      row,
      time: times[row] + shift,
      value: values[row] * Math.exp(shift && -bend * shift * shift),
    });
  }
  return peaks;
}

/** Lesser maxima lie between the principal ones, and well below the line that joins those. */
function principalMaxima([first, ...later]: RowPeak[]): RowPeak[] {
  if (later.length === 0) return [first];
  const [second, third] = later;
  const chord =
    third &&
    first.value * (third.value / first.value) ** ((second.time - first.time) / (third.time - first.time));
  const chosen = [first, third && second.value < 0.75 * chord ? third : second];
  for (const peak of later) {
    const last = chosen[chosen.length - 1];
    const periods = ((peak.time - last.time) * (chosen.length - 1)) / (last.time - first.time);
    if (periods > 1.25) break;
    if (periods > 0.75) chosen.push(peak);
  }
  return chosen;
}

/** A true maximum stands this far above the trough before it, and the periods differ by at most this ratio. */
const [LEAST_RISE, MOST_UNEVEN] = [1.1, 1.15];

function isRegular(maxima: RowPeak[], values: ArrayLike<number>): boolean {
  const periods = maxima.slice(1).map(({ time }, index) => time - maxima[index].time);
  const standsOut = ({ row, value }: RowPeak, index: number): boolean =>
    range(row - maxima[index].row).some((back) => LEAST_RISE * values[row - back] < value);
  return maxima.slice(1).every(standsOut) && Math.max(...periods) <= MOST_UNEVEN * Math.min(...periods);
}

function slopeOfLogarithm(peaks: Peak[]): number {
  const middle = sum(peaks.map(({ time }) => time)) / peaks.length;
  return (
    sum(peaks.map(({ time, value }) => (time - middle) * Math.log(value))) /
    sum(peaks.map(({ time }) => (time - middle) ** 2))
  );
}

/** Rounding leaves about this much relative entropy per unit mass. */
const ROUNDING = 1e-13;

/** A maximum this many times the lowest level after it is moved by at most 5% by the noise floor. */
const CLEARANCE = 20;

export function findOscillation(
  times: ArrayLike<number>,
  entropy: ArrayLike<number>,
  mass: number,
): OscillationFinding {
  const all = localMaxima(times, entropy);
  const none = { note: 'H_local has fewer than two maxima above its noise floor, so it gives no period.' };
  if (all.length < 2) return none;
  const first = all.reduce((highest, peak) => (peak.value > highest.value ? peak : highest));
  let lowest = first.value;
  for (let row = first.row; row < entropy.length; row++) lowest = Math.min(lowest, entropy[row]);
  if (lowest > first.value / 2) return none;
  // A run that has hardly decayed has not reached its floor, and its lowest level is just a trough.
  const floor = Math.max(
    ROUNDING * mass,
    Math.min(CLEARANCE * lowest, Math.max(entropy[0], first.value) / 50),
  );
  const clear = all.filter(({ row, value }) => row >= first.row && value > floor);
  if (clear.length < 2) return none;
  const principal = principalMaxima(clear);
  if (!isRegular(principal, entropy)) return { note: 'H_local has no regular period.' };
  const maxima = principal.map(({ time, value }) => ({ time, value }));
  const period = (maxima[maxima.length - 1].time - maxima[0].time) / (maxima.length - 1);
  if (period < 5 * (times[1] - times[0]))
    return { note: 'No period can be measured from so few rows. Lower time.outputEvery.' };
  let level = 0;
  for (let row = entropy.length - 1; row >= 0 && times[row] > times[times.length - 1] - period / 2; row--)
    level = Math.max(level, entropy[row]);
  const nearFloor = level < 2 * lowest && maxima[maxima.length - 1].value < CLEARANCE * lowest;
  return { oscillation: { period, damping: slopeOfLogarithm(maxima), maxima, nearFloor } };
}
