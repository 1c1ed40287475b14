import { describe, expect, test } from 'vitest';
import { range } from '../../src-core/base/arrays';
import { gridOf } from '../../src-core/case/resolved';
import { findOscillation } from '../../src-core/diagnostics/series/oscillation';
import { forEachVelocity } from '../../src-core/phase-space/velocity-grid';
import { holdNear } from '../support/figures';
import { expectWithin, relativeGap } from '../support/numbers';
import { run } from '../support/run';

const GAUSSIAN = 'exp(-(vx^2 + vy^2) / 2)';

const flow = (f, space, more = {}) => ({
  velocity: { dimensions: 2, points: 16, halfWidth: 5 },
  initial: { type: 'expression', f },
  space,
  gas: { constant: 0 },
  time: { end: 0.5, outputEvery: 0.1 },
  ...more,
});

test('free transport converges at third order', async () => {
  const errorWith = async (cells) => {
    const { final, plan } = await run(
      flow(
        `(2 + sin(x)) ${GAUSSIAN}`,
        { length: '2pi', cells },
        { time: { end: 1, scheme: 'rk3', outputEvery: 1 } },
      ),
    );
    const exact = [];
    for (let cell = 0; cell < cells; cell++) {
      const x = ((cell + 0.5) * 2 * Math.PI) / cells;
      forEachVelocity(gridOf(plan.case), ([vx, vy]) =>
        exact.push((2 + Math.sin(x - vx)) * Math.exp(-(vx * vx + vy * vy) / 2)),
      );
    }
    return relativeGap(final.values, exact);
  };
  holdNear('Free transport: order', Math.log2((await errorWith(32)) / (await errorWith(64))), 3, 0.1);
});

test.each([
  [`(abs(x - 0.5) < 0.1 ? 1 : abs(vx) < 1 ? 1e-3 : 0) ${GAUSSIAN}`, { length: 1, cells: 40 }],
  [
    `(abs(x - 0.5) + abs(y - 1) < 0.3 ? 1 : abs(vx) + abs(vy) < 1.5 ? 1e-3 : 0) ${GAUSSIAN}`,
    { length: [1, 2], cells: [12, 10] },
  ],
])('free transport keeps %s non-negative', async (f, space) => {
  for (const scheme of ['rk2', 'rk3']) {
    const { summary } = await run(flow(f, space, { time: { end: 0.2, scheme } }));
    expect(summary).toMatchObject({ status: 'completed', accuracy: { negativeMass: 0 } });
    expect(summary.accuracy.massDrift).toBeLessThan(1e-13);
  }
});

describe.each([2, 3])('with %iD velocities', (dimensions) => {
  const wave = (along, space, options) => {
    const f = `(1 + 0.4 cos(${along})) exp(-((v${along} - 0.3 sin(${along}))^2 + v${along === 'x' ? 'y' : 'x'}^2${dimensions === 3 ? ' + vz^2' : ''}) / 2) / 6`;
    const more = {
      velocity: { dimensions, points: 12, halfWidth: 5 },
      gas: { knudsen: 3 },
      method: dimensions === 3 ? { degree: 7 } : {},
    };
    return run(flow(f, space, { ...more, time: { end: 0.2, step: 0.02 } }), options);
  };

  test('a wave along y equals the same wave along x, and the wave in 1D', async () => {
    const alongX = await wave('x', { length: ['2pi', 9], cells: [10, 3] });
    const alongY = await wave('y', { length: [9, '2pi'], cells: [3, 10] }, { threads: 2 });
    const plain = await wave('x', { length: '2pi', cells: 10 }, { engine: 'reference' });
    expect(alongX.final.shape.slice(0, 3)).toEqual([10, 3, 12]);
    for (const [x, y] of [
      ['H_local'],
      ['H_global'],
      ['stress_xx', 'stress_yy'],
      ['temperature'],
      ['moment_4'],
    ]) {
      expect(relativeGap(alongY.column(y ?? x), alongX.column(x)), x).toBeLessThan(1e-11);
      expect(relativeGap(plain.column(x), alongX.column(x)), x).toBeLessThan(1e-7);
    }
  });
});

test('the transport kernel equals the reference on rough data, on any thread count', async () => {
  const draft = flow(
    `(1.001 + sin(40 x vx + 17 y vy)) ${GAUSSIAN}`,
    { length: 1, cells: [5, 7] },
    { time: { end: 0.05 } },
  );
  const [one, three, plain] = [
    await run(draft),
    await run(draft, { threads: 3 }),
    await run(draft, { engine: 'reference' }),
  ];
  expect(three.final).toEqual(one.final);
  expect(relativeGap(one.final.values, plain.final.values)).toBeLessThan(1e-13);
});

describe('oscillations', () => {
  const times = range(801).map((row) => row / 20);
  const find = (curve) => findOscillation(times, times.map(curve), 1);

  test('lesser maxima and the noise floor are passed over', () => {
    const { oscillation } = find(
      (t) => Math.exp(-0.6 * t) * (0.5 - Math.cos((2 * Math.PI * t) / 3)) ** 2 + 1e-7 * (2 + Math.sin(9 * t)),
    );
    expectWithin(oscillation.period, 3, 0.005);
    expectWithin(oscillation.damping, -0.6, 0.01);
  });

  test.each([
    ['a plain decay', (t) => Math.exp(-t) + 1e-9 * (2 + Math.sin(5 * t))],
    ['a single hump', (t) => t * t * Math.exp(-t)],
    ['rounding noise', (t) => 1e-16 * Math.sin(3 * t) ** 2],
    ['a ripple on a floor', (t) => 1e-8 * (10 + Math.sin(t))],
  ])('%s is no oscillation, and says so', (_name, curve) =>
    expect(find(curve)).toEqual({ note: expect.stringMatching(/no period/) }),
  );
});
