import { describe, expect, test } from 'vitest';
import { writeNpy } from '../../src-core/base/npy';
import { gridOf } from '../../src-core/case/resolved';
import { holdAbove, holdBelow } from '../support/figures';
import { expectWithin, largest, reference } from '../support/numbers';
import { example, run } from '../support/run';

const monteCarlo = (runs, particles = 10000, seed = 1) => ({
  method: { type: 'monte-carlo', runs, particles, seed },
});

/** Departures from the expected values, in standard errors. */
const scores = ({ column }, name, expected) =>
  expected.map((value, row) => (column(name)[row] - value) / column(`${name}_stderr`)[row]);

test.each(['two-beams-2d', 'two-beams-3d', 'vhs-3d'])(
  '%s lies within its error bars of the reference',
  async (name) => {
    const result = await run(example(name, monteCarlo(24)), { threads: 2 });
    const all = Object.entries(reference(name))
      .slice(2)
      .flatMap(([column, expected]) => scores(result, column, expected));
    holdBelow(`Monte Carlo, ${name}: largest gap in standard errors`, largest(all), 4.5);
    // Bars that were too wide would pass that too.
    holdAbove(`Monte Carlo, ${name}: root mean square gap`, Math.hypot(...all) / Math.sqrt(all.length), 0.5);
    expect(result.summary.accuracy.energyDrift).toBeLessThan(1e-12);
  },
);

test('moments are unbiased even with ten particles', async () => {
  const result = await run(
    example('vhs-3d', { ...monteCarlo(20000, 10), time: { end: 0.01, outputEvery: 0.01 } }),
  );
  const expected = { temperature: 1.46, stress_xx: 2.46, heat_flux_x: -0.975, moment_4: 32.625 };
  for (const [name, value] of Object.entries(expected))
    expect(largest(scores(result, name, [value])), name).toBeLessThan(4);
});

test('a seed gives the same numbers on any thread count, and another seed others', async () => {
  const draft = (seed) => example('two-beams-3d', { ...monteCarlo(5, 500, seed), 'time.end': 0.3 });
  const [one, three, other] = [await run(draft(7)), await run(draft(7), { threads: 3 }), await run(draft(8))];
  expect(three.series).toEqual(one.series);
  expect(three.final).toEqual(one.final);
  expect(other.last('stress_xx')).not.toBe(one.last('stress_xx'));
  expectWithin(
    one.final.values.reduce((total, value) => total + value) * gridOf(one.plan.case).volume,
    1,
    1e-12,
  );
});

test('a single run gives no standard errors, and so no NaN', async () => {
  const { series, column } = await run(example('bkw-2d', monteCarlo(1, 100)));
  expect(series.columns).not.toContain('H_stderr');
  expect(series.columns.flatMap(column).every(Number.isFinite)).toBe(true);
});

describe('every kind of datum is sampled with its own moments', () => {
  const cells = Array.from({ length: 32 }, (_, index) => -7 + ((index + 0.5) * 14) / 32);
  const gaussian = Float64Array.from(
    cells.flatMap((x) => cells.map((y) => Math.exp(-(x * x + y * y) / 2) / Math.PI)),
  );
  const k = 1 - Math.exp(-5.5 / 6);
  test.each([
    [2, { type: 'bkw' }, 1, 1, 6],
    [3, { type: 'bkw' }, 1, 1, 15 * k * (2 - k)],
    [2, { type: 'disc' }, Math.PI, 1 / 4, Math.PI / 3],
    [3, { type: 'disc', radius: 2 }, (32 * Math.PI) / 3, 4 / 5, (512 * Math.PI) / 7],
    [2, { type: 'expression', f: '(vx^2+vy^2)^2 exp(-vx^2-vy^2)/(2pi)' }, 1, 1.5, 12],
    [2, { type: 'file', path: 'f.npy' }, 2, 1, 16],
  ])('%iD %j', async (dimensions, initial, mass, temperature, fourth) => {
    const velocity = { dimensions, halfWidth: initial.type === 'file' ? 7 : null };
    const draft = { velocity, initial, ...monteCarlo(40), time: { end: 0.01, outputEvery: 0.01 } };
    const result = await run(draft, { file: writeNpy({ shape: [32, 32], values: gaussian }) });
    expectWithin(result.last('mass'), mass, 1e-6);
    expect(
      largest([...scores(result, 'temperature', [temperature]), ...scores(result, 'moment_4', [fourth])]),
    ).toBeLessThan(3.5);
  });
});
