import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { boltzmann, readJson, scratchFolders, start } from '../support/command';
import { holdWithin } from '../support/figures';
import { expectWithin, readColumns, reference, relativeGap } from '../support/numbers';

const [scratch, cleanUp] = scratchFolders();
let out, report, said;

beforeAll(async () => {
  out = scratch();
  const command = start('paper', '--quick', '--threads', '1', '--out', out);
  const [status] = await command.closed;
  said = command.text();
  expect(status, said).toBe(0);
  report = readFileSync(join(out, 'report.html'), 'utf8');
});
afterAll(cleanUp);

const table = (number) => readColumns(join(out, `table-${number}.csv`));
const seriesOf = (name) => readColumns(join(out, 'runs', name, 'series.csv'));

test('Table 1 is within 1.1 times the errors of the paper', () => {
  const printed = [
    [0.02013, 0.02778, 0.02129, 0.02112],
    [0.00204, 0.00329, 0.00238, 0.00224],
    [1.405e-5, 2.228e-5, 1.861e-5, 1.772e-5],
  ].flat();
  const columns = table(1);
  expect(columns.points).toEqual([8, 16, 32].flatMap((points) => Array(4).fill(points)));
  expect(columns['printed error']).toEqual(printed);
  columns.error.forEach((error, row) => {
    expect(error).toBeLessThan(1.1 * printed[row]);
    expectWithin(columns['ours over printed'][row], error / printed[row], 1e-12);
  });
});

// The times themselves depend on the machine, so only the arithmetic on them is held.
test.each([
  [2, 2.4 / 1.15],
  [3, 74 / 211],
])('Table %i divides the times per step of its runs', (dimensions, firstPrinted) => {
  const { points, method, ratio, 'printed ratio': printed } = table(dimensions);
  expect(points).toEqual([16, 32, 64].flatMap((size) => Array(3).fill(size)));
  expectWithin(printed[0], firstPrinted, 1e-12);
  points.forEach((size, row) => {
    const [classical, fast] = ['classical', `fast-${method[row].at(-1)}`].map((name) =>
      readJson(out, 'runs', `timing-${dimensions}d-${size}-${name}`, 'summary.json'),
    );
    expect([classical.threads, fast.threads]).toEqual([1, 1]);
    expectWithin(ratio[row], classical.seconds / classical.steps / (fast.seconds / fast.steps), 1e-9);
  });
});

test('Table 4 has the periods and the damping of the linearised equation', () => {
  const [columns, expected] = [table(4), reference('oscillations')];
  expect(columns['L over pi']).toEqual(expected.length_over_pi);
  for (const name of ['period', 'damping']) {
    expect(columns[`printed ${name}`]).toEqual(expected[`paper_${name}`]);
    expect(columns[`linear ${name}`]).toEqual(expected[name]);
    expected.length_over_pi.forEach((length, row) =>
      holdWithin(`Table 4, --quick, L = ${length}π: ${name}`, columns[name][row], expected[name][row], 0.03),
    );
  }
});

test('the runs behind the figures completed, and follow closed forms', () => {
  const names = readdirSync(join(out, 'runs'));
  expect(names.filter((name) => readJson(out, 'runs', name, 'summary.json').status !== 'completed')).toEqual(
    [],
  );
  for (const method of ['classical', 'fast-4']) {
    const { t, stress_xy: stress } = seriesOf(`beams-2d-64-${method}`);
    const exact = t.map((time) => 2 * Math.exp(-time / 2));
    expect(relativeGap(stress, exact), method).toBeLessThan(0.01);
  }
  for (const method of ['32-classical', '32-fast-8', 'monte-carlo-50'])
    expectWithin(seriesOf(`beams-3d-${method}`).stress_xx.at(-1), 8 / 3, 0.01);
  const { t, moment_4: fourth } = seriesOf('disc-64');
  const exact = t.map((time) => Math.PI / 2 - (Math.PI / 6) * Math.exp((-Math.PI * time) / 4));
  expect(relativeGap(fourth, exact)).toBeLessThan(0.02);
});

test('the report holds every table and figure, and needs no other file', () => {
  const numbered = (word, count) => Array.from({ length: count }, (_, index) => `${word} ${index + 1}`);
  expect(report.match(/(?<=<h2>)(Table|Figure) \d+/g)).toEqual([
    ...numbered('Table', 4),
    ...numbered('Figure', 9),
  ]);
  expect(report.match(/<tr><td>/g)).toHaveLength(12 + 9 + 9 + 6);
  expect(report).toContain(`<td>${Number(table(4).period[2].toPrecision(4))}</td>`);
  expect(report.replace(/src="data:[^"]*"/g, '')).not.toMatch(/NaN|undefined|none found|src=|href=/);

  const embedded = report
    .match(/(?<=svg\+xml;base64,)[^"]+/g)
    .map((text) => Buffer.from(text, 'base64').toString());
  const charts = readdirSync(out)
    .filter((name) => name.endsWith('.svg'))
    .map((name) => readFileSync(join(out, name), 'utf8'));
  expect(embedded.sort()).toEqual(charts.sort());
  for (const chart of charts) expect(chart).toMatch(/<svg[^]*<path[^]*<\/svg>/);
  for (let figure = 1; figure <= 9; figure++)
    expect(existsSync(join(out, `figure-${figure}a.svg`))).toBe(true);
});

test('the report and the command say what --quick left out', () => {
  for (const text of [/<aside>.*<\/aside>/.exec(report)[0], said])
    expect(text).toMatch(/Table 3 times only[^]*Table 4 and Figures 8 and 9[^]*50 Monte Carlo runs/);
});

test('a second report does not overwrite the first unasked', () => {
  expect(boltzmann('paper', '--quick', '--out', out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--overwrite'),
  });
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toBe(report);
});
