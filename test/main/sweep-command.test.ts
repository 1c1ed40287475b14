import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { sweepPoints } from '../../src-core/project/studies/sweep';
import { boltzmann, readJson, scratchFolders, settings } from '../support/command';
import { expectWithin, readColumns } from '../support/numbers';

const [scratch, cleanUp] = scratchFolders();
afterAll(cleanUp);

test.each([
  ['a=1,2pi,max(1,2),[1,2],rk4', [1, '2pi', 'max(1,2)', [1, 2], 'rk4']],
  ['a=0:0.3:4', [0, 0.1, 0.2, 0.3]],
  ['a=0.01:1:3:log,5', [0.01, 0.1, 1, 5]],
])('%s gives its values', (text, values) =>
  expect(sweepPoints([text]).map(({ changes }) => changes.a)).toEqual(values),
);

test('a sweep runs every combination, and tabulates the outcome', () => {
  const out = scratch();
  expect(
    boltzmann(
      'sweep',
      'two-beams-2d',
      '--set',
      'time.end=1',
      '--vary',
      'gas.knudsen=1,2',
      '--vary',
      'time.scheme=rk2,rk4',
      '--out',
      out,
    ).status,
  ).toBe(0);
  const table = readColumns(join(out, 'sweep.csv'));
  expect([table['gas.knudsen'], table['time.scheme']]).toEqual([
    [1, 1, 2, 2],
    ['rk2', 'rk4', 'rk2', 'rk4'],
  ]);
  table.stress_xy.forEach((stress, row) =>
    expectWithin(stress, 2 * Math.exp(-0.5 / table['gas.knudsen'][row]), 1e-4),
  );
  expect(readJson(out, table.folder[3], 'case.json')).toMatchObject({
    gas: { knudsen: 2 },
    time: { scheme: 'rk4' },
  });
  expect(boltzmann('sweep', 'table-1', '--out', out).status).toBe(2);
});

test('Table 1 ships as a sweep', () => {
  const out = scratch();
  expect(boltzmann('sweep', 'table-1', '--out', out).status).toBe(0);
  const printed = [
    0.02013, 0.00204, 1.405e-5, 0.02778, 0.00329, 2.228e-5, 0.02129, 0.00238, 1.861e-5, 0.02112, 0.00224,
    1.772e-5,
  ];
  const errors = readColumns(join(out, 'sweep.csv')).error_l1;
  printed.forEach((error, row) => expect(errors[row]).toBeLessThan(1.1 * error));
});

test('a point that breaks down does not end the sweep', () => {
  const out = scratch();
  expect(
    boltzmann(
      'sweep',
      'bkw-2d',
      ...settings({ time: { end: 20, step: 0.5 } }),
      '--vary',
      'gas.knudsen=0.01,1',
      '--out',
      out,
    ).status,
  ).toBe(3);
  expect(readColumns(join(out, 'sweep.csv')).status).toEqual(['failed', 'completed']);
});

test.each([
  ['velocity.points=16,33', /velocity.points: must be one of .*At the point points = 33/],
  ['gas.knudson=1,2', /gas.knudson: unknown key/],
  ['gas.knudsen=1:2:1e9', /past the limit of 5000/],
  ['gas.knudsen=', /a value is missing/],
])('--vary %s is refused before anything runs', (vary, message) => {
  const out = join(scratch(), 'out');
  expect(boltzmann('sweep', 'bkw-2d', '--vary', vary, '--out', out)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(existsSync(out)).toBe(false);
});

test.each([
  ['time.step', { 'time.step': 0.5 }],
  ['method.angles', { 'method.angles': 2 }],
  ['velocity.halfWidth', { 'velocity.halfWidth': 8, 'velocity.points': 48 }],
  ['velocity.points', { 'velocity.halfWidth': 16, 'velocity.points': 24 }],
])('a convergence study finds that %s limits the accuracy', (key, changes) => {
  const { status, stderr } = boltzmann(
    'converge',
    'two-beams-2d',
    ...settings({ 'time.end': 2, ...changes }),
    '--out',
    scratch(),
  );
  expect(status).toBe(0);
  expect(stderr).toContain(`${key} limits the accuracy`);
});
