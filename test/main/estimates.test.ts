import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { boltzmann, scratchFolders, settings } from '../support/command';
import { expectWithin } from '../support/numbers';
import { example, plan } from '../support/run';

const [scratch, cleanUp] = scratchFolders();
afterAll(cleanUp);

test.each([
  ['bkw-2d', {}],
  ['torus-near', { 'time.end': 0.5, 'space.cells': 16 }],
  ['torus-near', { 'time.end': 0.5, 'space.cells': 16, 'time.scheme': 'multirate' }],
])('%s with %j takes the disk that it announced, and names its symmetries', (name, changes) => {
  const folder = scratch();
  const { stderr } = boltzmann('run', name, ...settings(changes), '--out', folder);
  const bytes = readdirSync(folder).reduce((total, file) => total + statSync(join(folder, file)).size, 0);
  expectWithin(1e6 * Number(/([\d.]+) MB on disk/.exec(stderr)[1]), bytes, 0.2);
  expect(stderr).toMatch(/The run used the symmetr.*vy → −vy/);
});

test("a machine's speed scales the time, and never changes the threads", () => {
  const costOn = (factor) =>
    plan(example('two-beams-2d'), {
      threads: undefined,
      machine: { cores: 8, slowness: { vector: factor, scalar: factor } },
    }).cost;
  const [usual, slow] = [costOn(1), costOn(30)];
  expect(slow.threads).toBe(usual.threads);
  expectWithin(slow.seconds, 30 * usual.seconds, 1e-12);
});

test('a run that will settle early is expected to, but its longest time is that to the end', () => {
  const [settling, endless] = [{}, { 'time.steady': null }].map(
    (changes) => plan(example('couette', changes)).cost,
  );
  expect(settling.seconds).toBeLessThan(endless.seconds / 3);
  expectWithin(settling.mostSeconds, endless.seconds, 0.01);
});
