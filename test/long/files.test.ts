import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { boltzmann, readJson, scratchFolders, settings } from '../support/command';
import { example } from '../support/run';

const [scratch, cleanUp] = scratchFolders();
afterEach(cleanUp);

const CASE = `// My own.\n${JSON.stringify(example('bkw-2d'))}`;
const VARY = ['--vary', 'gas.knudsen=1,2'];

const contentsOf = (folder) =>
  readdirSync(folder, { recursive: true })
    .sort()
    .map((name) => [
      name,
      statSync(join(folder, name)).isFile() && readFileSync(join(folder, name), 'latin1'),
    ]);

function succeed(...operands) {
  const { status, stderr } = boltzmann(...operands);
  expect(status, stderr).toBe(0);
  return stderr;
}

function expectRefusal(folder, message, ...operands) {
  const before = contentsOf(folder);
  expect(boltzmann(...operands)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(contentsOf(folder)).toEqual(before);
}

function put(folder, name, text) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

test('an export refuses its own input, and says where a replaced project is kept', () => {
  const folder = scratch();
  const [result, project] = [join(folder, 'result'), join(folder, 'study.boltz')];
  succeed('run', 'bkw-2d', '--out', result);
  expectRefusal(
    folder,
    /--out: .*belongs to the result/,
    'export',
    result,
    '--plot',
    'H',
    '--out',
    join(result, 'series.csv'),
  );
  succeed('export', 'test/fixtures/formats/project-1.boltz', '--out', project);
  expectRefusal(folder, /its own input/, 'export', project, result, '--out', project);
  const before = readFileSync(project);
  const [, kept] = /is kept as (.*)/.exec(succeed('export', result, '--out', project));
  expect(readFileSync(kept).equals(before)).toBe(true);
});

test('a run that broke down is exported with a remark, and its case.json may be replaced', () => {
  const out = scratch();
  expect(
    boltzmann('run', 'two-beams-2d', '--out', out, ...settings({ time: { end: 1000, step: 5 } })).status,
  ).toBe(3);
  expect(succeed('export', out, '--plot', 'H', '--out', join(out, 'H.csv'))).toMatch(
    /warning: .* broke down/,
  );
  succeed('run', 'bkw-2d', '--out', out, '--overwrite');
  expect(readJson(out, 'case.json').initial.type).toBe('bkw');
});

test("a user's case.json in the output folder outlasts every run", () => {
  const out = scratch();
  const path = put(out, 'case.json', CASE);
  expect(succeed('run', path, '--out', out)).toContain('case.resolved.json');
  succeed('run', path, '--out', out, '--overwrite', '--set', 'time.end=2');
  succeed('run', path, '--out', out, '--resume', '--set', 'time.end=3');
  const resolved = join(out, 'case.resolved.json');
  succeed('run', resolved, '--out', out, '--resume', '--set', 'time.end=4');
  succeed('export', out, '--out', join(out, 'all.boltz'));
  expect(readFileSync(path, 'utf8')).toBe(CASE);
  expect(readJson(resolved).time.end).toBe(4);
  put(out, 'case.resolved.json', CASE);
  expectRefusal(out, /its own input/, 'run', resolved, '--out', out, '--overwrite');
});

test("a run's own case.json follows it, until the user edits it", () => {
  const out = scratch();
  const path = join(out, 'case.json');
  succeed('run', 'bkw-2d', '--out', out);
  succeed('run', path, '--out', out, '--resume', '--set', 'time.end=2');
  const edited = readFileSync(path, 'utf8').replace('"end": 2', '"end": 3');
  writeFileSync(path, edited);
  succeed('run', path, '--out', out, '--resume');
  expect(readJson(out, 'summary.json').time).toBe(3);
  succeed('run', 'two-beams-2d', '--out', out, '--overwrite');
  expect(readFileSync(path, 'utf8')).toBe(edited);
});

test('a run or a sweep never writes over its case or its initial array', () => {
  const [result, sweep, next] = [scratch(), scratch(), scratch()];
  const from = (...path) => settings({ initial: { type: 'file', path: join(...path, 'final.npy') } });
  succeed('run', 'bkw-2d', '--out', result);
  succeed('sweep', 'bkw-2d', ...VARY, '--out', sweep);
  expectRefusal(
    result,
    /final.npy, which is its own input/,
    'run',
    'bkw-2d',
    ...from(result),
    '--out',
    result,
    '--overwrite',
  );
  for (const input of [['bkw-2d', ...from(sweep, 'point-0002')], [join(sweep, 'point-0001/case.json')]])
    expectRefusal(sweep, /its own input/, 'sweep', ...input, ...VARY, '--out', sweep, '--overwrite');
  expectRefusal(
    sweep,
    /its own input/,
    'converge',
    put(sweep, 'sweep.json', CASE),
    '--out',
    sweep,
    '--overwrite',
  );
  succeed('run', 'bkw-2d', ...from(result), '--out', next);
  succeed('run', join(next, 'case.json'), '--out', next, '--resume', '--set', 'time.end=2');
  expect(existsSync(join(next, 'case.resolved.json'))).toBe(false);
});

test.each([
  ['sweep.csv', ['sweep', 'bkw-2d', ...VARY]],
  ['sweep.json', ['sweep', 'bkw-2d', ...VARY]],
  ['point-0001/case.json', ['sweep', 'bkw-2d', ...VARY, '--resume']],
  ['convergence.csv', ['converge', 'bkw-2d']],
  ['case.resolved.json', ['run', 'bkw-2d']],
  ['spectrum.json', ['spectrum', 'bkw-2d']],
  ['table-1.csv', ['paper', '--quick']],
])("a user's own %s is not replaced unasked", (name, operands) => {
  const out = scratch();
  put(out, name, 'mine');
  expectRefusal(out, /would replace .*--overwrite/, ...operands, '--out', out);
});

test.each([[['run']], [['sweep', ...VARY]]])('%j refuses to fill the disk', ([command, ...flags]) => {
  const folder = scratch();
  const changes = { 'velocity.points': 8, 'space.cells': 100000, time: { end: 1, outputEvery: 1e-6 } };
  expectRefusal(
    folder,
    /time.outputEvery: .* free/,
    command,
    'torus-far',
    ...settings(changes),
    ...flags,
    '--out',
    join(folder, 'out'),
  );
});
