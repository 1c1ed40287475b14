import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { boltzmann, readJson, scratchFolders, settings, start } from '../support/command';
import { readColumns } from '../support/numbers';

const [scratch, cleanUp] = scratchFolders();
afterAll(cleanUp);

test('--version and --help', () => {
  expect(boltzmann('--version')).toMatchObject({
    status: 0,
    stdout: `${readJson('package.json').version}\n`,
  });
  expect(boltzmann('run', '--help').stdout).toMatch(/--out[^]*--engine[^]*--threads/);
});

test('a run writes the result folder, and its case.json repeats it', () => {
  const [first, second] = [scratch(), scratch()];
  const { status, stdout } = boltzmann(
    'run',
    'bkw-2d',
    '--out',
    first,
    ...settings({ 'velocity.points': [32, 24], 'velocity.halfWidth': null, 'time.end': 'pi/10' }),
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
  expect(readJson(first, 'summary.json')).toMatchObject({
    status: 'completed',
    steps: 13,
    warnings: expect.any(Array),
    version: expect.any(String),
  });
  expect(readColumns(join(first, 'series.csv')).t).toEqual([0, 0.1, 0.2, 0.3, Math.PI / 10]);
  expect(readFileSync(join(first, 'final.npy'), 'latin1')).toContain(
    "'descr': '<f8', 'fortran_order': False, 'shape': (32, 24)",
  );
  expect(boltzmann('run', join(first, 'case.json'), '--out', second).status).toBe(0);
  for (const name of ['case.json', 'series.csv', 'final.npy'])
    expect(readFileSync(join(second, name))).toEqual(readFileSync(join(first, name)));
});

test.each([
  [['--set', 'time.edn=1'], 'time.edn'],
  [['--set', 'initial.components.0.temperature=-1'], 'initial.components[0].temperature'],
  [['--set', 'gas.exponent=2'], 'gas.exponent'],
  [['--set', 'initial.components.0.velocity=[1]'], 'initial.components[0].velocity'],
  [['--set', 'velocity.points=100000'], 'velocity.points'],
  [['--set', 'nonsense'], '--set'],
  [['--threads', '0'], '--threads'],
  [['--engine', 'steam'], '--engine'],
])('%j exits with 2, names %s and writes nothing', (operands, field) => {
  const out = join(scratch(), 'out');
  const { status, stderr } = boltzmann('run', 'two-beams-2d', '--out', out, ...operands);
  expect(status).toBe(2);
  expect(stderr).toContain(field);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect(existsSync(out)).toBe(false);
});

test('a missing or broken case file exits with 2', () => {
  const path = join(scratch(), 'case.json');
  expect(boltzmann('run', path, '--out', scratch())).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('neither a file nor an example'),
  });
  writeFileSync(path, '{\n"name": "x"\n"time": {}}');
  expect(boltzmann('run', path, '--out', scratch())).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('line 3, column 1: a comma is missing'),
  });
});

test('a result is overwritten only when asked, and never by bad input', () => {
  const out = scratch();
  const contents = () => readdirSync(out).map((name) => readFileSync(join(out, name)));
  boltzmann('run', 'bkw-2d', '--out', out);
  const before = contents();
  expect(boltzmann('run', 'bkw-2d', '--out', out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--overwrite'),
  });
  expect(boltzmann('run', 'bkw-2d', '--out', out, '--overwrite', '--set', 'time.end=-1').status).toBe(2);
  expect(contents()).toEqual(before);
  expect(boltzmann('run', 'bkw-2d', '--out', out, '--overwrite', '--set', 'time.end=2').status).toBe(0);
  expect(readJson(out, 'summary.json').time).toBe(2);
});

test('a breakdown exits with 3 and keeps the results so far', () => {
  const out = scratch();
  const { status, stderr } = boltzmann(
    'run',
    'two-beams-2d',
    '--out',
    out,
    ...settings({ time: { end: 1000, step: 5 } }),
  );
  expect(status).toBe(3);
  expect(stderr).toMatch(/broke down.*time\.step/);
  expect(readJson(out, 'summary.json').status).toBe('failed');
  expect(readFileSync(join(out, 'series.csv'), 'utf8')).not.toMatch(/NaN|Infinity|,,/);
});

test.skipIf(process.platform === 'win32')('Ctrl-C stops a run and keeps the results so far', async () => {
  const out = scratch();
  const command = start('run', 'two-beams-3d', '--out', out, '--set', 'time.end=1000');
  await command.said(/\[-+\]/);
  expect(await command.end('SIGINT')).toBe(1);
  expect(readJson(out, 'summary.json').status).toBe('stopped');
  expect(readColumns(join(out, 'series.csv')).mass[0]).toBeCloseTo(1, 9);
});

test("a run starts from another's final.npy, and finds the symmetries in it", () => {
  const [first, second] = [scratch(), scratch()];
  boltzmann('run', 'bkw-2d', '--out', first);
  const initial = { type: 'file', path: join(first, 'final.npy') };
  const { status, stderr } = boltzmann('run', 'bkw-2d', ...settings({ initial }), '--out', second);
  expect(status, stderr).toBe(0);
  const [before, after] = [first, second].map((folder) => readColumns(join(folder, 'series.csv')));
  expect(after.moment_4[0]).toBe(before.moment_4.at(-1));
  expect(readJson(second, 'summary.json').symmetries).toHaveLength(3);
});
