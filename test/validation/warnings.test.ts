import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
import { expectWithin } from '../support/numbers';
import { example, run } from '../support/run';

test.each([
  [{ 'velocity.halfWidth': 6 }, 'edge-mass', 'velocity.halfWidth'],
  [{ 'velocity.halfWidth': 8 }, 'truncation', 'velocity.halfWidth'],
  [{ 'velocity.halfWidth': 40 }, 'high-modes', 'velocity.halfWidth'],
  [{ 'velocity.points': 24, 'velocity.halfWidth': null }, 'high-modes', 'velocity.points'],
  [{ 'time.step': 1, 'time.outputEvery': 1 }, 'step-coarse', 'time.step'],
  [{ 'method.radius': 3 }, 'truncation', 'method.radius'],
  [{ 'method.angles': 2 }, 'few-directions', 'method.angles'],
])('%j warns of %s, names %s, and its remedy works', async (changes, code, key) => {
  const draft = example('two-beams-2d', { 'time.end': 3, ...changes });
  const warning = (await run(draft)).summary.warnings.find((candidate) => candidate.code === code);
  expect(warning.key).toBe(key);
  expect(warning.message).toContain(key);
  expect((await run(withChanges(draft, warning.changes))).codes).not.toContain(code);
});

test('a run that breaks down stops at once, with finite results and the reason', async () => {
  const { summary, series, final, column } = await run(
    example('two-beams-2d', { time: { end: 4000, step: 4, outputEvery: 4 } }),
    { threads: 2 },
  );
  expect(summary.status).toBe('failed');
  expect(summary.steps).toBeLessThan(10);
  expect(summary.warnings[0]).toMatchObject({ code: 'breakdown', key: 'time.step' });
  expect(series.rows).toBeGreaterThan(0);
  expect([...series.columns.flatMap(column), ...final.values].every(Number.isFinite)).toBe(true);
});

test('on the coarse grid of the tutorial, any one piece of advice ends every warning', async () => {
  const draft = example('two-beams-2d', { 'velocity.points': 16 });
  const { warnings } = (await run(draft)).summary;
  expect(warnings.length).toBeGreaterThan(2);
  for (const { changes } of warnings) expect((await run(withChanges(draft, changes))).codes).toEqual([]);
});

test('advice on the grid ends its warning, and is never taken back', async () => {
  const settings = fc.record({
    'velocity.points': fc.constantFrom(12, 16, 24, 32, 48),
    'velocity.halfWidth': fc.option(fc.double({ min: 5, max: 30, noNaN: true })),
    'initial.components.0.velocity.0': fc.double({ min: 0, max: 3, noNaN: true }),
    'initial.components.1.temperature': fc.double({ min: 0.5, max: 2, noNaN: true }),
    'method.type': fc.constantFrom('fast', 'bgk'),
  });
  const direction = (message) => /(Raise|Lower) velocity.halfWidth/.exec(message)?.[1];
  await fc.assert(
    fc.asyncProperty(settings, async (changes) => {
      const draft = example('two-beams-2d', { time: { end: 1 }, ...changes });
      const [first] = (await run(draft)).summary.warnings;
      if (!first) return;
      const { codes, summary } = await run(withChanges(draft, first.changes));
      expect(codes).not.toContain(first.code);
      const directions = [first, ...summary.warnings].flatMap(({ message }) => direction(message) ?? []);
      expect(new Set(directions).size).toBeLessThan(2);
    }),
  );
});

const GAS = { type: 'maxwellians', components: [{ density: 1, temperature: 1 }] };
const wave = (cells, end) => ({
  gas: { constant: 0 },
  initial: { ...GAS, modulation: 1e-3 },
  space: { length: '2pi', cells },
  time: { end },
});
const plates = (time) => ({
  gas: { meanFreePath: 20 },
  method: { type: 'bgk' },
  initial: GAS,
  space: {
    length: 1,
    cells: 16,
    left: { type: 'wall', temperature: 1, velocity: [0, 0.01] },
    right: { type: 'wall', temperature: 1 },
  },
  time,
});
const beams = (...components) => ({
  initial: {
    type: 'maxwellians',
    components: components.map(([density, speed]) => ({ density, velocity: [speed, 0], temperature: 1 })),
  },
  time: { end: 4 },
});
const slab = {
  method: { type: 'bgk' },
  initial: { type: 'expression', f: '(abs(x - 0.5) < 0.01 ? 2 : 1) exp(-(vx^2 + vy^2) / 2) / (2pi)' },
  space: { length: 1 },
  time: { end: 1e-4, outputEvery: 1e-4 },
};

test.each([
  ['cells-coarse', wave(8, 3), 24],
  ['recurrence', wave(32, 12), 24],
  ['half-range', plates({ end: 100, steady: 1e-3 }), 16],
  ['rays', plates({ end: 0.8 }), 32],
  ['weak-flow', beams([0.5, 10.01], [0.5, 9.99]), 48],
  ['truncation', beams([1, 0], [1e-3, 6]), 32],
  ['initial-cells', slab, 16],
])('the advice for %s ends it', async (code, flow, points) => {
  const draft = { ...flow, velocity: { dimensions: 2, points } };
  const { changes } = (await run(draft)).summary.warnings.find((warning) => warning.code === code);
  expect((await run(withChanges(draft, changes))).codes).not.toContain(code);
});

test('the automatic box holds a weak beam far from the rest, and with accuracy the cells find a thin slab', async () => {
  const f = '(exp(-(vx^2 + vy^2) / 2) + 0.05 exp(-((vx - 12)^2 + vy^2) / 2)) / (2pi)';
  const beam = await run({
    velocity: { dimensions: 2 },
    initial: { type: 'expression', f },
    time: { end: 1e-3, step: 1e-3 },
  });
  expectWithin(beam.column('temperature')[0], 1 + (72 * 0.05) / 1.05 ** 2, 1e-3);
  const { column } = await run({ ...slab, velocity: { dimensions: 2 }, accuracy: 0.1 });
  expectWithin(column('mass')[0] - 1, 0.02, 0.1);
});
