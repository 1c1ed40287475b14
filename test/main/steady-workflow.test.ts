import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { sum } from '../../src-core/base/arrays';
import { withChanges } from '../../src-core/base/paths';
import { readCheckpoint, writeCheckpoint } from '../../src-core/results/checkpoint';
import { planResumption } from '../../src-core/results/resume';
import { runPlan } from '../../src-main/solver/crew';
import { thisMachine } from '../../src-main/solver/machine';
import { boltzmann, readJson, scratchFolders, settings } from '../support/command';
import { bitsOf } from '../support/interruptions';
import { expectWithin, readColumns } from '../support/numbers';
import { plan, run } from '../support/run';
import { expectAgreement, SMALL_COUETTE } from '../support/small-couette';
import { openWorkbench } from '../support/workbench';

const [scratch, cleanUp] = scratchFolders();
const STRESS = 'wall_left_stress_xy';
let source, whole, printed;

const runInto = (folder, changes = {}, ...flags) =>
  boltzmann('run', source, ...settings(changes), '--threads', '1', '--out', folder, ...flags);

function exported(name, ...operands) {
  const out = join(scratch(), name);
  const { status, stderr } = boltzmann('export', ...operands, '--out', out);
  expect(status, stderr).toBe(0);
  return readFileSync(out, 'utf8');
}

beforeAll(() => {
  [source, whole] = [join(scratch(), 'couette.json'), scratch()];
  writeFileSync(source, JSON.stringify(SMALL_COUETTE));
  const { status, stderr } = runInto(whole);
  expect(status, stderr).toBe(0);
  printed = stderr;
});
afterAll(cleanUp);

test('the command prints each result with its error, and stores the last profiles', () => {
  const { converged, results, time } = readJson(whole, 'summary.json');
  expect(converged).toBe(true);
  const [, value, error] = /wall_left_stress_xy +(\S+) ± (\S+)/.exec(printed).map(Number);
  expectWithin(value, results[STRESS].value, 1e-3);
  expect(error).toBeGreaterThan(0);
  const profiles = readColumns(join(whole, 'profiles.csv'));
  expect(new Set(profiles.t)).toEqual(new Set([time]));
  expect(sum(profiles.weight)).toBeCloseTo(1, 12);
});

test('a run stopped after any of its iterations goes on to the bits of an unbroken one', async () => {
  // Every reading of this clock is a second later, so the run asks after each iteration whether to go on.
  const [real, clock] = [performance.now, { now: 0 }];
  performance.now = () => (clock.now += 1000);
  onTestFinished(() => void (performance.now = real));
  const draft = withChanges(SMALL_COUETTE, { accuracy: 1e-3, 'gas.meanFreePath': 0.1 });
  const unbroken = await run(draft);
  const rows = [];
  let outcome, stored;
  let parts = 0;
  do {
    const checkpoint = stored && readCheckpoint(stored);
    const listener = {
      begin() {},
      output: ({ series }) => rows.push(series[1]),
      checkpoint: (saved) => (stored = writeCheckpoint(saved)),
      proceed: async () => false,
    };
    const planned = checkpoint ? planResumption({ draft }, checkpoint, {}, thisMachine()) : plan(draft);
    outcome = await runPlan(planned, listener, { checkpoint });
    parts++;
  } while (outcome.summary.status === 'stopped');
  expect(parts).toBe(unbroken.summary.steps);
  expect(rows).toEqual(unbroken.column('residual'));
  expect(outcome.summary.results).toEqual(unbroken.summary.results);
  expect(outcome.profiles).toEqual(unbroken.profiles);
  expect(Buffer.from(outcome.final.values.buffer).equals(Buffer.from(unbroken.final.values.buffer))).toBe(
    true,
  );
});

test('a run that has not converged says so, and goes on with more iterations', () => {
  const folder = scratch();
  const { status, stderr } = runInto(folder, { 'steady.iterations': 2 });
  expect(status).toBe(3);
  expect(stderr).toMatch(/error: After 2 iterations the residual/);
  expect(stderr).not.toContain('±');
  expect(readJson(folder, 'summary.json')).toMatchObject({ status: 'failed', converged: false });
  expect(readColumns(join(folder, 'series.csv')).t).toEqual([1, 2]);
  expect(runInto(folder, { 'steady.iterations': 100 }, '--resume').status).toBe(0);
  expect(readJson(folder, 'summary.json').results).toEqual(readJson(whole, 'summary.json').results);
  expect(bitsOf(folder)).toEqual(bitsOf(whole));
});

test('a force with no wall never converges, and keeps its first guess', async () => {
  const { summary, codes, last } = await run({ ...SMALL_COUETTE, space: { length: 1, force: [0, 0.1] } });
  expect(summary).toMatchObject({ status: 'failed', converged: false });
  expect(codes).toEqual(['no-steady-state']);
  expect(last('mean_density')).toBeCloseTo(1, 6);
});

test('solve gives the results and the profiles of the command line', async () => {
  const { solve } = createRequire(import.meta.url)('boltzmann-workbench');
  const { summary, profiles, shape } = await solve(SMALL_COUETTE, { threads: 1 });
  expect(summary.results).toEqual(readJson(whole, 'summary.json').results);
  const columns = Object.entries(profiles).map(([name, values]) => [name, [...values]]);
  expect(Object.fromEntries(columns)).toEqual(readColumns(join(whole, 'profiles.csv')));
  expect(shape[0]).toBe(profiles.x.length);
});

test('a field is exported against x, and as VTK cells that hold their nodes', () => {
  const svg = exported('a.svg', whole, '--plot', 'temperature');
  expect(svg).toMatch(/>x</);
  expect(svg).not.toMatch(/>(t = |iteration)/);
  const vtk = exported('a.vtk', whole);
  const numbersIn = (pattern) => pattern.exec(vtk)[1].trim().split(/\s+/).map(Number);
  const { x, density } = readColumns(join(whole, 'profiles.csv'));
  const curve = svg.split('<').find((element) => /^path.*#0072b2/i.test(element));
  expect(curve.match(/L/g).length).toBeGreaterThan(3 * x.length);
  const edges = numbersIn(/X_COORDINATES.*\n(.*)/);
  expect(edges).toHaveLength(x.length + 1);
  expect(edges[0]).toBeCloseTo(0, 12);
  expect(edges.at(-1)).toBeCloseTo(1, 12);
  expect(x.every((place, node) => edges[node] < place && place < edges[node + 1])).toBe(true);
  expect(numbersIn(/SCALARS density.*\n.*\n([^A-Z]*)/)).toEqual(density);
});

describe('a sweep', () => {
  const PATHS = [0.1, 0.105, 0.11, 0.115];
  let folder, said;

  beforeAll(() => {
    folder = scratch();
    const vary = `gas.meanFreePath=${PATHS}`;
    const { status, stderr } = boltzmann('sweep', source, '--vary', vary, '--threads', '1', '--out', folder);
    expect(status, stderr).toBe(0);
    said = stderr;
  });

  test('starts from its neighbours, takes fewer iterations, and agrees with lone runs', async () => {
    const table = readColumns(join(folder, 'sweep.csv'));
    const lone = [];
    for (const path of PATHS)
      lone.push((await run({ ...SMALL_COUETTE, gas: { meanFreePath: path } })).summary);
    lone.forEach(({ results }, point) => {
      for (const name of [STRESS, 'wall_left_heat_flux_x', 'mean_temperature'])
        expectAgreement(results[name], { value: table[name][point], error: table[`${name}_error`][point] });
    });
    expect(sum(table.iterations)).toBeLessThan(sum(lone.map(({ iterations }) => iterations)));
    expect(said).toMatch(/wall_left_stress_xy\n +meanFreePath = 0.1 +-0\.\d+ ± /);
  });

  test('is drawn against its parameter', () => {
    expect(exported('a.svg', folder, '--plot', STRESS)).toContain('mean free path λ');
  });
});

describe('the stored steady run of format 1, which was cut short after two iterations,', () => {
  const expectAnswer = ({ converged, results }) => {
    expect(converged).toBe(true);
    expectWithin(results[STRESS].value, readJson(whole, 'summary.json').results[STRESS].value, 2e-2);
  };

  test('goes on from its folder', () => {
    const folder = scratch();
    cpSync('test/fixtures/formats/steady-1', folder, { recursive: true });
    const before = readColumns(join(folder, 'series.csv')).residual;
    const more = settings({ 'steady.iterations': 100 });
    const { status, stderr } = boltzmann(
      'run',
      join(folder, 'case.json'),
      ...more,
      '--resume',
      '--out',
      folder,
    );
    expect(status, stderr).toBe(0);
    const { residual } = readColumns(join(folder, 'series.csv'));
    expect(residual.slice(0, 2)).toEqual(before);
    expect(residual[2]).toBeLessThan(before[0] / 3);
    expectAnswer(readJson(folder, 'summary.json'));
  });

  test('goes on from a checkpoint whose nodes were laid out by other rules', async () => {
    const checkpoint = readCheckpoint(readFileSync('test/fixtures/formats/steady-1/checkpoint.bin'));
    // Cells half as wide, with each node's f there twice.
    const { geometry } = checkpoint.notes;
    const [, f] = checkpoint.state;
    const length = f.length / ((geometry.mesh.edges.length - 1) * geometry.mesh.order);
    geometry.mesh.edges = geometry.mesh.edges.flatMap((edge, index, all) =>
      index ? [(all[index - 1] + edge) / 2, edge] : edge,
    );
    checkpoint.state[1] = new Float64Array(2 * f.length).map(
      (_, at) => f[Math.floor(at / (2 * length)) * length + (at % length)],
    );
    const draft = withChanges(readJson('test/fixtures/formats/steady-1', 'case.json'), {
      'steady.iterations': 100,
    });
    const listener = { begin() {}, output() {}, proceed: async () => true };
    const planned = planResumption({ draft }, checkpoint, {}, thisMachine());
    expectAnswer((await runPlan(planned, listener, { checkpoint })).summary);
  });

  test('goes on in its project, beside one that converged', async () => {
    const { ask, workbench, idle } = openWorkbench(scratch());
    onTestFinished(() => workbench.close(true));
    await workbench.document.openPath('test/fixtures/formats/steady-project-1.boltz');
    const [stopped, converged] = workbench.state.project.runs.map(({ id }) => id);
    expectAnswer(workbench.state.statuses[converged].summary);
    await ask('continueRun', { runId: stopped });
    await idle();
    const { summary } = workbench.state.statuses[stopped];
    expectAnswer(summary);
    // A window that still holds the earlier profiles gets the new ones whole.
    const { columns, passing } = await ask('getRows', { id: stopped, table: 'profiles', from: 4 });
    const column = (name) => passing.filter((_, index) => columns[index % columns.length] === name);
    expect(new Set(column('t'))).toEqual(new Set([summary.time]));
    expect(sum(column('weight'))).toBeCloseTo(1, 12);
  });
});
