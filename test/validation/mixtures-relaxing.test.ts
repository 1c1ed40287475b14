import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
import { gridOf } from '../../src-core/case/resolved';
import { forEachVelocity } from '../../src-core/phase-space/velocity-grid';
import { holdAbove, holdBelow, holdWithin } from '../support/figures';
import { apart, binary, COARSE, krookWu, maxwellians } from '../support/marched-mixtures';
import { largest, largestGap, reference, relativeGap } from '../support/numbers';
import { plan, run } from '../support/run';
import { ifThorough } from '../support/thorough';

const velocity = { dimensions: 3 };

const RELAXATION = {
  velocity,
  gas: binary(0.25, 0.7),
  initial: apart(
    { density: 0.6, velocity: [0.3, 0, 0], temperature: 1 },
    { density: 0.4, velocity: [-1.8, 0, 0], temperature: 1.5 },
  ),
  time: { end: 2.4, outputEvery: 0.4 },
};

test.each([
  ['32³ points', { 'velocity.points': 32, 'method.degree': 11, 'time.scheme': 'rk4', 'time.step': 0.2 }],
  ...ifThorough(['accuracy 0.003', { accuracy: 0.003 }]),
])('two streams relax as the particles of an independent code do, with %s', async (name, changes) => {
  const result = await run(withChanges(RELAXATION, changes));
  const table = reference('mixture-relaxation');
  const gapIn = (column) => largestGap(result.column(column), table[column]);
  const gaps = ['velocity_x_1', 'temperature_1', 'temperature_2'].map(gapIn);
  holdBelow(`Mixture relaxing, ${name}: gap to an independent code`, Math.max(...gaps), 0.005);
  // The light species' velocity is −6 times the heavy one's, and its noise in the reference is 0.0035.
  holdBelow(
    `Mixture relaxing, ${name}: gap in velocity_x_2 over that noise`,
    gapIn('velocity_x_2') / 0.0035,
    3,
  );
  expect(result.codes).not.toContain('accuracy-missed');
});

const twoTemperatures = (ratio, changes = {}) =>
  withChanges(
    {
      velocity,
      gas: binary(1 / ratio),
      initial: apart({ density: 0.5, temperature: 1 }, { density: 0.5, temperature: 1.2 }),
      time: { end: 1e-4, step: 1e-4 },
    },
    changes,
  );

test.each([[2, 32], [4, 32], ...ifThorough([10, 48], [10, 64])])(
  'at mass ratio %d, %d points exchange energy at the closed-form rate',
  async (ratio, points) => {
    const result = await run(twoTemperatures(ratio, { 'velocity.points': points }));
    const [light, section] = [1 / ratio, 4 * Math.PI * result.plan.case.gas.constant];
    const speed = Math.sqrt((2 * (1 + 1.2 / light)) / Math.PI);
    const expected = 8 * section * 0.25 * (light / (1 + light) ** 2) * speed * 0.2;
    const [before, after] = result.column('temperature_1');
    const found = (1.5 * 0.5 * (after - before)) / 1e-4;
    holdWithin(`Mixture, exchange of energy at mass ratio ${ratio}`, found, expected, 0.002);
    expect(result.codes).toEqual([]);
  },
);

test('a large mass ratio gets more points, or a warning if the case gives too few', () => {
  expect(plan(twoTemperatures(2)).case.velocity.points).toBe(32);
  expect(plan(twoTemperatures(10)).case.velocity.points).toBe(48);
  const [warning] = plan(twoTemperatures(10, { 'velocity.points': 32 })).warnings;
  expect(warning.code).toBe('truncation');
  expect(plan(twoTemperatures(10, warning.changes)).warnings).toEqual([]);
});

test('the box holds a trace of a light gas, and ignores one that is absent', () => {
  const widthWith = (share) =>
    plan({
      ...twoTemperatures(4, { 'velocity.points': 32 }),
      initial: maxwellians({ density: 1, temperature: 1, fractions: [1 - share, share] }),
    }).case.velocity.halfWidth;
  // The light gas has a thermal speed of 2.
  expect(widthWith(1e-6)).toBeGreaterThan(5 * 2);
  expect(widthWith(0)).toBeLessThan(widthWith(1e-6) / 1.15);
});

test("Krook and Wu's solution converges spectrally", async () => {
  const { gas, initial, exact } = krookWu();
  const errors = [];
  for (const points of [16, 24, 32]) {
    const result = await run({
      velocity: { dimensions: 3, points },
      gas,
      initial,
      method: { tolerance: 1e-5 },
      time: { end: 0.5, step: 0.25, scheme: 'rk4' },
    });
    const grid = gridOf(result.plan.case);
    expect(result.final.shape).toEqual([2, points, points, points]);
    const shares = [0, 1].map((species) => {
      let error = 0;
      forEachVelocity(grid, (v, point) => {
        const expected = exact(0.5, species, Math.hypot(...v) ** 2);
        error += Math.abs(result.final.values[species * grid.count + point] - expected) * grid.volume;
      });
      return error;
    });
    errors.push(Math.max(...shares));
  }
  const orders = [
    Math.log(errors[0] / errors[1]) / Math.log(1.5),
    Math.log(errors[1] / errors[2]) / Math.log(4 / 3),
  ];
  holdBelow('Krook and Wu, L¹ error at 32³', errors[2], 1e-3);
  holdAbove('Krook and Wu, order from 16³ to 24³', orders[0], 3);
  holdAbove('Krook and Wu, order from 24³ to 32³', orders[1], orders[0]);
});

test("with an accuracy, the error bars hold Krook and Wu's solution", async () => {
  const { gas, initial, fourthMoment } = krookWu();
  const result = await run({ velocity, accuracy: 0.02, gas, initial, time: { end: 1, outputEvery: 0.5 } });
  const expected = {
    moment_4: fourthMoment,
    temperature_1: () => 1,
    temperature_2: () => 1,
    number_2: () => 1,
  };
  for (const [name, valueAt] of Object.entries(expected))
    result.column('t').forEach((time, row) => {
      const gap = Math.abs(result.column(name)[row] - valueAt(time));
      expect(gap, `${name} at ${time}`).toBeLessThanOrEqual(result.column(`${name}_error`)[row]);
    });
  expect(result.codes).toEqual([]);
});

test('a trace is held to the accuracy by its own size, and an absent species not at all', async () => {
  // Among Maxwell molecules of its own mass, a trace loses its velocity at half its collision frequency 4πCn.
  const result = await run({
    velocity,
    accuracy: 5e-3,
    gas: {
      exponent: 0,
      constant: 1 / (4 * Math.PI),
      mixture: [1, 1, 1].map((mass) => ({ mass, diameter: 1 })),
    },
    initial: maxwellians(
      { density: 1, temperature: 1, fractions: [1, 0, 0] },
      { density: 1e-6, temperature: 1, velocity: [0.5, 0, 0], fractions: [0, 1, 0] },
    ),
    time: { end: 2, outputEvery: 1 },
  });
  const expected = result.column('t').map((time) => 0.5 * Math.exp(-time / 2));
  expect(relativeGap(result.column('velocity_x_2'), expected)).toBeLessThan(5e-3);
  expect(largest(result.column('velocity_x_2_error'))).toBeLessThan(0.5 * 5e-3);
  expect(result.codes).toEqual([]);
  expect(result.column('number_3')).toEqual([0, 0, 0]);
  for (const name of result.series.columns)
    expect(result.column(name).every(Number.isFinite), name).toBe(true);
});

test('any mixture keeps each number, its momentum and its energy, and its entropy falls', async () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const species = fc.record({
    mass: between(0.7, 1.2),
    diameter: between(0.5, 1.2),
    density: between(0.1, 1),
    temperature: between(0.9, 1.2),
    velocity: fc.tuple(between(-0.3, 0.3), between(-0.3, 0.3), fc.constant(0)),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(species, { minLength: 1, maxLength: 3 }), async (others) => {
      const all = [
        { mass: 0.6, diameter: 1, density: 0.5, temperature: 0.7, velocity: [0.8, 0, 0] },
        ...others,
      ];
      const result = await run({
        ...COARSE,
        velocity: { dimensions: 3, points: 16, halfWidth: 7 },
        gas: { mixture: all.map(({ mass, diameter }) => ({ mass, diameter })) },
        initial: apart(
          ...all.map(({ density, temperature, velocity: drift }) => ({
            density,
            temperature,
            velocity: drift,
          })),
        ),
        time: { end: 0.1, step: 0.05 },
      });
      for (const name of [
        'momentum_x',
        'momentum_y',
        'energy',
        ...all.map((_, index) => `number_${index + 1}`),
      ])
        expect(Math.abs(result.last(name) - result.column(name)[0]), name).toBeLessThan(1e-13);
      for (const name of ['H', 'H_local']) {
        const [first, second, third] = result.column(name);
        expect(first > second && second > third, name).toBe(true);
      }
    }),
    { seed: 17, numRuns: 3 },
  );
});

test('the entropies of two Maxwellians have their closed forms, in SI from the names', async () => {
  const [k, u] = [1.380649e-23, 1.66053907e-27];
  const [masses, temperatures, n] = [[39.948 * u, 20.18 * u], [300, 360], 1e21];
  const result = await run({
    units: 'si',
    velocity,
    method: COARSE.method,
    gas: { mixture: [{ species: 'argon' }, { species: 'neon' }] },
    initial: apart(...temperatures.map((temperature) => ({ numberDensity: n, temperature }))),
    time: { end: 1e-8, step: 1e-8 },
  });
  const share = (name, expected) => Math.abs(result.column(name)[0] / expected - 1);
  const relative = temperatures.map((T) => 1.5 * n * masses[0] * Math.log(330 / T));
  const absolute = temperatures.map(
    (T, index) =>
      n * masses[0] * (Math.log(n * masses[0] * (masses[index] / (2 * Math.PI * k * T)) ** 1.5) - 1.5),
  );
  expect(share('temperature', 330)).toBeLessThan(1e-6);
  expect(share('temperature_2', 360)).toBeLessThan(1e-6);
  expect(share('number_2', n)).toBeLessThan(1e-6);
  // The table of species has its masses to three digits.
  expect(share('H_local', relative[0] + relative[1])).toBeLessThan(2e-3);
  expect(share('H', absolute[0] + absolute[1])).toBeLessThan(2e-3);
  const { count, volume } = gridOf(result.plan.case);
  const molecules = result.final.values.subarray(count).reduce((total, value) => total + value * volume, 0);
  expect(Math.abs(molecules / n - 1)).toBeLessThan(1e-6);
});
