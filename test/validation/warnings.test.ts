import { expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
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
