import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { writeNpy } from '../../src-core/base/npy';
import { boltzmann, readJson, scratchFolders, settings } from '../support/command';
import { blocksOf } from '../support/manual';
import { readColumns, relativeGap } from '../support/numbers';
import { example, run } from '../support/run';

// The built package, by its own name.
const {
  collisionOperator,
  example: exampleCase,
  InputError,
  solve,
} = createRequire(import.meta.url)('boltzmann-workbench');

const [scratch, cleanUp] = scratchFolders();
afterAll(cleanUp);

const SMALL = { 'velocity.points': 24, 'space.cells': 6, 'time.end': 0.3 };
const ENDLESS = { 'time.end': 1e5, 'time.outputEvery': 1 };

test("the manual's program prints what the manual says, and ends", () => {
  const [[{ code }], [printed]] = [blocksOf('library', 'js'), blocksOf('library', 'text')];
  const { stdout, stderr, status } = spawnSync(process.execPath, ['--input-type=module', '-e', code], {
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  expect(stdout).toBe(printed.code);
  expect(stdout.match(/-?[\d.]{5}/g)).toEqual(
    [Math.exp(-1), Math.exp(-0.5), -0.5].map((value) => value.toFixed(3)),
  );
});

describe('solve', () => {
  test('gives the bits of the command line', async () => {
    const out = scratch();
    boltzmann('run', 'torus-far', ...settings(SMALL), '--threads', '2', '--out', out);
    const result = await solve(example('torus-far', SMALL), { threads: 2 });
    for (const table of ['series', 'profiles']) {
      const columns = Object.entries(result[table]).map(([name, values]) => [name, [...values]]);
      expect(Object.fromEntries(columns)).toEqual(readColumns(join(out, `${table}.csv`)));
    }
    expect(result.shape).toEqual([6, 24, 24]);
    expect(
      readFileSync(join(out, 'final.npy'))
        .subarray(-result.f.byteLength)
        .equals(Buffer.from(result.f.buffer)),
    ).toBe(true);
    expect(result.case).toEqual(readJson(out, 'case.json'));
  });

  test.each([
    ['through the library', (draft) => solve(draft, { threads: 2 }).then(({ f }) => f)],
    ['on one leading thread', (draft) => run(draft, { threads: 2 }).then(({ final }) => final.values)],
  ])('runs that overlap %s give the bits of runs in turn', async (_title, finalOf) => {
    const drafts = [
      example('torus-far', SMALL),
      example('two-beams-3d', { 'velocity.points': 16, 'time.end': 0.4 }),
      example('two-beams-3d', { 'velocity.points': 16, 'time.end': 0.4, 'velocity.halfWidth': 10 }),
    ];
    const inTurn = [];
    for (const draft of drafts) inTurn.push(await finalOf(draft));
    expect(await Promise.all(drafts.map(finalOf))).toEqual(inTurn);
  });

  test('a signal stops one run, which keeps its rows, while another completes', async () => {
    const controller = new AbortController();
    const started = [];
    const underWay = new Promise((resolve) => started.push(resolve));
    const endless = solve(example('bkw-2d', { ...ENDLESS, 'method.balanced': true }), {
      threads: 1,
      signal: controller.signal,
      onProgress: ({ time }) => time > 1 && started[0](),
    });
    await underWay;
    expect((await solve(exampleCase('bkw-2d'))).summary.status).toBe('completed');
    controller.abort();
    const { summary, series } = await endless;
    expect(summary.status).toBe('stopped');
    expect([...series.t.subarray(0, 2)]).toEqual([0, 1]);
    await expect(solve(exampleCase('bkw-2d'), { signal: controller.signal })).rejects.toMatchObject({
      name: 'AbortError',
    });
  });

  test('an error in onProgress ends the run, and the next one works', async () => {
    const onProgress = () => {
      throw new Error('Enough.');
    };
    await expect(solve(example('bkw-2d', ENDLESS), { threads: 2, onProgress })).rejects.toThrow('Enough.');
    expect((await solve(exampleCase('bkw-2d'))).series.error_l1.at(-1)).toBeLessThan(2e-5);
  });

  test('starts from a file, counted from the working directory', async () => {
    const first = await solve(exampleCase('bkw-2d'));
    const path = join(scratch(), 'f.npy');
    writeFileSync(path, writeNpy({ shape: first.shape, values: first.f }));
    const { series } = await solve(example('bkw-2d', { initial: { type: 'file', path } }));
    expect(series.moment_4[0]).toBe(first.series.moment_4.at(-1));
  });

  test.each([
    ['bkw-2d', {}, 'case'],
    [example('bkw-2d', { 'time.end': -1 }), {}, 'time.end'],
    [example('bkw-2d', { 'gas.knudsen': NaN }), {}, 'gas.knudsen'],
    [example('bkw-2d', { 'time.step': Infinity }), {}, 'time.step'],
    [example('bkw-2d'), { threads: 0 }, 'threads'],
    [example('bkw-2d'), { thread: 2 }, 'thread'],
    [example('bkw-2d'), { engine: 'gpu' }, 'engine'],
    [example('bkw-2d'), { signal: new AbortController() }, 'signal'],
  ])('rejects bad input %# with the key at fault', async (draft, options, key) => {
    const error = await solve(draft, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.problems[0].key).toBe(key);
  });
});

describe('collisionOperator', () => {
  const grid = { velocity: { dimensions: 2, points: 48, halfWidth: 9 } };
  const bkw = ({ velocities: [vx, vy] }, time) => {
    const variance = 1 - Math.exp(-time / 8) / 2;
    return [...vx].flatMap((x) =>
      [...vy].map((y) => {
        const square = (x * x + y * y) / variance;
        return (
          (Math.exp(-square / 2) * (4 * variance - 2 + (1 - variance) * square)) /
          (4 * Math.PI * variance ** 2)
        );
      }),
    );
  };

  test.each(['fast', 'classical'])('by the %s method, Q is the rate of the BKW solution', (type) => {
    const [operator, other] = [1, 4].map((knudsen) =>
      collisionOperator({ ...grid, gas: { knudsen }, method: { type } }),
    );
    const [before, after] = [bkw(operator, 0.999), bkw(operator, 1.001)];
    const expected = after.map((value, point) => (value - before[point]) / 0.002);
    const [rate, slower] = [operator, other].map(({ evaluate }) => evaluate(bkw(operator, 1)));
    expect(relativeGap(rate, expected)).toBeLessThan(1e-5);
    expect(
      relativeGap(
        slower.map((value) => 4 * value),
        expected,
      ),
    ).toBeLessThan(1e-5);
  });

  test('refuses what it cannot evaluate', () => {
    const { evaluate, initial } = collisionOperator({ ...grid, method: { type: 'bgk' } });
    expect(() => evaluate([1, 2])).toThrow(/^f: must be one flat array of 48 × 48 = 2304 numbers, but has 2/);
    expect(() => evaluate(initial().fill(NaN, 7, 8))).toThrow(/^f: holds NaN at index 7/);
    expect(() => evaluate(initial().fill(0))).toThrow(/^f: gives no finite Q/);
    expect(() => collisionOperator({ ...grid, method: { type: 'monte-carlo' } })).toThrow(/^method.type: /);
  });
});
