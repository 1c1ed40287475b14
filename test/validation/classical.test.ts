import { expect, test } from 'vitest';
import { besselJ0, sinc } from '../../src-core/base/special-functions';
import { gridOf } from '../../src-core/case/resolved';
import { analyse, convolve, integrate, keepBand, modesOf, synthesise } from '../support/direct-sum';
import { holdBelow } from '../support/figures';
import { expectReferenceSeries, largestGap, relativeGap } from '../support/numbers';
import { collide, randomCell, resolve } from '../support/operator';
import { example, plan, run } from '../support/run';

test.each([
  [{ dimensions: 2, points: [8, 12], halfWidth: [5, 6] }, 0],
  [{ dimensions: 2, points: 8, halfWidth: 4 }, 0.5],
  [{ dimensions: 3, points: 8, halfWidth: 5 }, 1],
])('the operator equals the sum over all pairs for %j, γ = %f', (velocity, exponent) => {
  const resolved = resolve({ velocity, gas: { exponent }, method: { type: 'classical' } });
  const { points, halfWidths, dimensions } = gridOf(resolved);
  const wave = (x) => (dimensions === 2 ? 2 * Math.PI * besselJ0(x) : 4 * Math.PI * sinc(x));
  const modes = modesOf(points);
  const known = new Map();
  const beta = (l, m) => {
    const [a, b] = [1, -1].map((sign) =>
      Math.hypot(...l.map((part, axis) => (Math.PI * (part + sign * m[axis])) / (2 * halfWidths[axis]))),
    );
    const key = `${a.toFixed(9)} ${b.toFixed(9)}`;
    const integrand = (u) => 2 * u ** (2 * (dimensions + exponent) - 1) * wave(u * u * a) * wave(u * u * b);
    if (!known.has(key))
      known.set(key, resolved.gas.constant * integrate(integrand, 0, Math.sqrt(resolved.method.radius)));
    return known.get(key);
  };
  const spectrum = keepBand(analyse(randomCell(resolved), points), points);
  const expected = convolve(
    spectrum,
    points,
    (l, m) => beta(modes[l], modes[m]) - beta(modes[m], modes[m]),
    false,
  );
  const [rate] = collide(resolved, 'wasm', synthesise(spectrum, points));
  expect(relativeGap(keepBand(analyse(rate, points), points).flat(), expected.flat())).toBeLessThan(1e-10);
});

// Table 1 of the paper.
test.each([
  [8, 4, 2.013e-2],
  [16, 5, 2.04e-3],
  [32, 7, 1.405e-5],
])('BKW at %i² is within 1.1 times the error of the paper', async (points, halfWidth, printed) => {
  const { last } = await run(example('bkw-classical', { velocity: { dimensions: 2, points, halfWidth } }));
  holdBelow(`Table 1, ${points}², classical: L¹ error`, last('error_l1'), 1.1 * printed);
});

test('the two beams in 2D match the reference, as they do with the fast method', async () => {
  const result = await run(
    example('two-beams-2d-classical', {
      'velocity.points': 48,
      time: { end: 10, step: 0.25, scheme: 'rk4', outputEvery: 0.5 },
    }),
    { threads: 2 },
  );
  expectReferenceSeries(result, 'two-beams-2d');
  expect(result.summary.accuracy.massDrift).toBeLessThan(1e-12);
});

test('threads change no bit of the classical sum', async () => {
  const values = async (threads) =>
    (await run(example('two-beams-3d-classical', { 'velocity.points': 12, 'time.end': 0.1 }), { threads }))
      .final.values;
  expect(largestGap(await values(3), await values(1))).toBe(0);
});

test('the memory grows with the grid, and not with its square', () => {
  const bytes = (points) =>
    plan(example('two-beams-3d-classical', { 'velocity.points': points })).cost.arenaBytes;
  expect(bytes(64) / bytes(32)).toBeLessThan(8.5);
});
