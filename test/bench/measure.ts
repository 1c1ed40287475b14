import { median } from 'd3-array';
import { formatNumber } from '../../src-core/base/number-format';
import { withChanges } from '../../src-core/base/paths';
import { plan, run } from '../support/run';

export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);

/**
 * Seconds per step of a real run, with its Runge-Kutta updates, checks and outputs. The first of its four
 * output intervals is left out, since the code is still being compiled then.
 */
export async function secondsPerStep(draft, steps, options = {}) {
  const { step } = plan(draft, options).case.time;
  const times = [];
  const timed = withChanges(draft, {
    'time.step': step,
    'time.outputEvery': steps * step,
    'time.end': 4 * steps * step,
  });
  const { summary } = await run(timed, options, () => times.push(performance.now()));
  if (summary.status !== 'completed')
    throw new Error(`A benchmark run failed: ${summary.warnings[0].message}`);
  return (times[4] - times[1]) / 1000 / (3 * steps);
}

/** Takes the measurements in turn, round after round, so that a change in the machine's load meets them all. */
export async function interleave(measurements, rounds = ROUNDS) {
  const results = [];
  for (let round = 0; round < rounds; round++) {
    const result = {};
    for (const [name, measure] of Object.entries(measurements)) result[name] = await measure();
    results.push(result);
  }
  return (figure) => results.map(figure);
}

/** Prints the median of some values with their range, and whether it is within its bounds. */
export function report(label, values, { unit = '', least, most } = {}) {
  const all = [values].flat();
  const middle = median(all);
  const range =
    all.length > 1 ? `(${formatNumber(Math.min(...all))} to ${formatNumber(Math.max(...all))})` : '';
  const bounds = [least !== undefined && `≥ ${least}`, most !== undefined && `≤ ${most}`]
    .filter(Boolean)
    .join(', ');
  const met = middle >= (least ?? -Infinity) && middle <= (most ?? Infinity);
  const verdict = bounds ? `${met ? 'within' : 'OUTSIDE'} its bound, ${bounds}` : '';
  console.log(
    `  ${label.padEnd(58)} ${(formatNumber(middle) + unit).padStart(10)}  ${range.padEnd(20)} ${verdict}`.trimEnd(),
  );
}
