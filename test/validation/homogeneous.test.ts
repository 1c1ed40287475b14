import { describe, expect, test } from 'vitest';
import { dot } from '../../src-core/base/arrays';
import { holdBelow } from '../support/figures';
import { expectReferenceSeries, expectWithin, largest, largestGap, relativeGap } from '../support/numbers';
import { example, run } from '../support/run';

describe('BKW', () => {
  // Table 1 of Filbet, Mouhot and Pareschi (2006).
  test.each([
    [8, 4, [2.778e-2, 2.129e-2, 2.112e-2]],
    [16, 5, [3.29e-3, 2.38e-3, 2.24e-3]],
    [32, 7, [2.228e-5, 1.861e-5, 1.772e-5]],
  ])('at %i² is within 1.1 times the errors of the paper', async (points, halfWidth, printed) => {
    for (const [index, angles] of [4, 6, 8].entries()) {
      const { last } = await run(
        example('bkw-2d', { velocity: { dimensions: 2, points, halfWidth }, 'method.angles': angles }),
      );
      holdBelow(`Table 1, ${points}², M = ${angles}: L¹ error`, last('error_l1'), 1.1 * printed[index]);
    }
  });

  test.each([1, 10])('with every default stays below 2e-5 up to t = %i, without a warning', async (end) => {
    const { column, codes } = await run({
      velocity: { dimensions: 2 },
      initial: { type: 'bkw' },
      time: { end },
    });
    holdBelow(`BKW in 2D, defaults: largest L¹ error up to t = ${end}`, largest(column('error_l1')), 2e-5);
    expect(codes).toEqual([]);
  });

  const fine = { velocity: { dimensions: 2, points: 64, halfWidth: 9 }, 'method.angles': 16 };

  test('at 64² is below 1e-9, by a formula of its own', async () => {
    const { final, last } = await run(
      example('bkw-2d', { ...fine, 'time.scheme': 'rk4', 'time.step': 0.02 }),
    );
    const s = 1 - Math.exp(-1 / 8) / 2;
    const exact = final.values.map((_, point) => {
      const square = [point >> 6, point & 63].reduce(
        (total, index) => total + (-9 + ((index + 0.5) * 18) / 64) ** 2,
        0,
      );
      return (
        (Math.exp(-square / (2 * s)) / (2 * Math.PI * s * s)) * (2 * s - 1 + ((1 - s) / (2 * s)) * square)
      );
    });
    expect(relativeGap(final.values, exact)).toBeLessThan(1e-9);
    expectWithin(last('error_max'), relativeGap(final.values, exact), 1e-3);
    holdBelow('BKW in 2D, 64² with RK4: L¹ error', last('error_l1'), 1e-9);
  });

  test.each([
    ['rk2', 2],
    ['rk3', 3],
    ['rk4', 4],
  ])('converges with %s at order %i', async (scheme, order) => {
    const errorAt = async (step) =>
      (await run(example('bkw-2d', { ...fine, time: { end: 1, step, scheme } }))).last('error_l1');
    expect(Math.abs(Math.log2((await errorAt(0.25)) / (await errorAt(0.125))) - order)).toBeLessThan(0.2);
  });

  test('follows the kernel constant and the Knudsen number', async () => {
    const { last } = await run(example('bkw-2d', { gas: { constant: 0.5, knudsen: 4 } }));
    expect(last('error_l1')).toBeLessThan(2e-5);
  });
});

test.each(['two-beams-2d', 'two-beams-3d'])('%s matches its reference and keeps its mass', async (name) => {
  const result = await run(example(name), { threads: 2 });
  expectReferenceSeries(result, name);
  expect(result.summary.accuracy.massDrift).toBeLessThan(1e-12);
  expect(result.codes).toEqual([]);
});

const LOPSIDED = [
  { density: 0.9, velocity: [1.2, 0.3], temperature: 0.8 },
  { density: 0.6, velocity: [-0.7, 0.9], temperature: 1.3 },
];

test('stress and heat flux of Maxwell molecules start right and decay at ρ/2 and ρ/4, on unequal axes', async () => {
  const { column } = await run({
    velocity: { dimensions: 2, points: [64, 48], halfWidth: [12, 11] },
    gas: { knudsen: 0.5 },
    initial: { type: 'maxwellians', components: LOPSIDED },
    time: { end: 1, scheme: 'rk4', outputEvery: 0.25 },
  });
  const total = (value) =>
    LOPSIDED.reduce(
      (sum, part) =>
        sum + part.density * value([part.velocity[0] - 0.44, part.velocity[1] - 0.54], part.temperature),
      0,
    );
  const decayed = (start, rate) => column('t').map((time) => start * Math.exp(-3 * rate * time));
  expect(column('momentum_y')[0]).toBeCloseTo(0.81, 12);
  expect(
    relativeGap(
      column('stress_xy'),
      decayed(
        total((c) => c[0] * c[1]),
        1 / 2,
      ),
    ),
  ).toBeLessThan(1e-4);
  expect(
    relativeGap(
      column('heat_flux_x'),
      decayed(
        total((c, theta) => c[0] * (dot(c, c) / 2 + 2 * theta)),
        1 / 4,
      ),
    ),
  ).toBeLessThan(1e-4);
  expect(
    relativeGap(
      column('heat_flux_y'),
      decayed(
        total((c, theta) => c[1] * (dot(c, c) / 2 + 2 * theta)),
        1 / 4,
      ),
    ),
  ).toBeLessThan(1e-4);
});

test.each([2, 3])('conserve keeps momentum and energy to 1e-12 on a coarse %iD grid', async (dimensions) => {
  const components = LOPSIDED.map((part) => ({
    ...part,
    velocity: [...part.velocity, 0.4].slice(0, dimensions),
  }));
  const draft = {
    velocity: { dimensions, points: 16 },
    initial: { type: 'maxwellians', components },
    time: { end: 1, scheme: 'rk3' },
  };
  expect((await run(draft)).summary.accuracy.energyDrift).toBeGreaterThan(1e-6);
  const { column } = await run({ ...draft, method: { conserve: true } }, { threads: 2 });
  for (const name of ['mass', 'momentum_x', 'momentum_y', 'energy']) {
    expect(largest(column(name).map((value) => value / column(name)[0] - 1))).toBeLessThan(1e-12);
  }
});

test('the plain scheme heats slowly, and balanced settles', async () => {
  // An independent NumPy solver gives temperatures of 1.08 and 0.9988.
  const long = {
    velocity: { dimensions: 2, points: 16, halfWidth: 6 },
    time: { end: 400, step: 0.2, outputEvery: 100 },
  };
  expect((await run(example('bkw-2d', long))).last('temperature')).toBeGreaterThan(1.05);
  const temperatures = (await run(example('bkw-2d', { ...long, 'method.balanced': true }))).column(
    'temperature',
  );
  expect(temperatures[4]).toBeCloseTo(0.9988, 2);
  expect(temperatures[4]).toBeCloseTo(temperatures[3], 9);
});

test('threads and engines agree, and a run repeats to the bit', async () => {
  const draft = example('two-beams-3d', {
    'velocity.points': 12,
    method: { degree: 7, dealias: true, conserve: true, balanced: true },
    'time.end': 0.06,
  });
  const values = async (options) => (await run(draft, options)).final.values;
  const [one, three] = [await values({ threads: 1 }), await values({ threads: 3 })];
  expect(relativeGap(three, one)).toBeLessThan(1e-13);
  expect(relativeGap(await values({ threads: 2, engine: 'reference' }), one)).toBeLessThan(1e-13);
  expect(largestGap(await values({ threads: 3 }), three)).toBe(0);
});
