import { nice } from 'd3-array';
import type { Axis, Figure } from './figure';

/** The least and the greatest finite value, among the positive ones for a logarithmic axis. */
export function extentOf(arrays: readonly ArrayLike<number>[], log = false): [number, number] | undefined {
  let [least, most] = [Infinity, -Infinity];
  const floor = log ? 0 : -Infinity;
  for (const values of arrays) {
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (!(value > floor && value < Infinity)) continue;
      if (value < least) least = value;
      if (value > most) most = value;
    }
  }
  return least <= most ? [least, most] : undefined;
}

function automaticRange(
  arrays: ArrayLike<number>[],
  log: boolean,
  padded: boolean,
  leastSpan: number,
): [number, number] {
  const [least, most] = extentOf(arrays, log) ?? (log ? [1e-16, 1] : [0, 1]);
  if (log) {
    if (most < 30 * least) return [least / 1.2, most * 1.2];
    return padded ? [10 ** Math.floor(Math.log10(least)), 10 ** Math.ceil(Math.log10(most))] : [least, most];
  }
  if (most - least < leastSpan) return [(least + most - leastSpan) / 2, (least + most + leastSpan) / 2];
  // Rounding noise on a constant would otherwise fill the chart.
  const size = Math.max(Math.abs(least), Math.abs(most));
  if (most - least <= 1e-9 * size) return size === 0 ? [-1, 1] : [least - size / 20, most + size / 20];
  if (!padded) return [least, most];
  const margin = (most - least) / 50;
  return nice(least >= 0 && least < margin ? 0 : least - margin, most + margin, 10);
}

function rangeOf(
  { log = false, min, max, leastSpan = 0 }: Axis,
  arrays: ArrayLike<number>[],
  padded: boolean,
): [number, number] {
  const usable = (bound?: number): number | undefined =>
    log && bound !== undefined && bound <= 0 ? undefined : bound;
  const [givenLow, givenHigh] = [usable(min), usable(max)];
  const [low, high] =
    givenLow !== undefined && givenHigh !== undefined && givenLow < givenHigh
      ? [givenLow, givenHigh]
      : automaticRange(arrays, log, padded, leastSpan);
  const chosen: [number, number] = [givenLow ?? low, givenHigh ?? high];
  return chosen[0] < chosen[1] ? chosen : [low, high];
}

/** An error or an entropy that starts as zero but for rounding would stretch a logarithmic axis. */
const withoutStart = (values: ArrayLike<number>): ArrayLike<number> =>
  values[0] < 1e-12 && values[0] < 1e-3 * values[1] ? Array.prototype.slice.call(values, 1) : values;

export function rangesOf({ x, y, lines }: Figure): { x: [number, number]; y: [number, number] } {
  const heights = lines.flatMap(({ y: values, band }) =>
    band && !y.log
      ? [-1, 1].map((sign) => Float64Array.from(values, (value, index) => value + sign * band[index]))
      : [y.log ? withoutStart(values) : values],
  );
  const marked = lines.every(({ style }) => style?.endsWith('points'));
  return {
    x: rangeOf(
      x,
      lines.map((line) => line.x),
      marked,
    ),
    y: rangeOf(y, heights, true),
  };
}
