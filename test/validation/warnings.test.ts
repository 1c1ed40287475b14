import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
import { knownFlow } from '../support/known-flows';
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

test.each([
  ['cells-coarse', 23],
  ['recurrence', 133],
  ['half-range', 169],
  ['weak-flow', 109],
])('the advice for %s ends it', async (code, seed) => {
  const { draft } = knownFlow(seed);
  const { changes } = (await run(draft)).summary.warnings.find((warning) => warning.code === code);
  expect((await run(withChanges(draft, changes))).codes).toEqual([]);
});
