import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { readNpy, writeNpy } from '../../src-core/base/npy';
import { boltzmann, readJson, scratchFolders } from '../support/command';
import { holdBelow, holdWithin } from '../support/figures';
import { expectWithin, largest, readColumns, relativeGap } from '../support/numbers';
import { python, withoutPython } from '../support/python';
import { example, plan, run } from '../support/run';

const [scratch, cleanUp] = scratchFolders();
afterAll(cleanUp);

test.each([
  [64, 0.02],
  [32, 0.02],
])('the disc at %i² follows its closed forms within %f', async (points, tolerance) => {
  const { column, last, summary } = await run(
    example('disc', { accuracy: null, 'velocity.points': points, 'time.end': 10 }),
  );
  expect(summary.status).toBe('completed');
  expectWithin(column('temperature')[0], 1 / 4, 1e-12);
  expectWithin(last('mass'), Math.PI, 1e-12);
  holdWithin(`Disc, ${points}²: last temperature`, last('temperature'), 1 / 4, tolerance);
  holdWithin(`Disc, ${points}²: last H`, last('H'), Math.PI * (Math.LN2 - 1), tolerance);
  const fourth = column('t').map((time) => Math.PI / 2 - (Math.PI / 6) * Math.exp((-Math.PI * time) / 4));
  const gap = largest(column('moment_4').map((value, row) => value / fourth[row] - 1));
  holdBelow(`Disc, ${points}²: largest relative gap of the fourth moment`, gap, tolerance);
});

test('a datum close to a Dirac mass keeps its mass, stays stable and is warned of', async () => {
  const { last, summary, codes } = await run(example('near-dirac', { 'velocity.points': 64 }));
  expect(summary.status).toBe('completed');
  expectWithin(last('mass'), 1, 1e-9);
  expectWithin(last('temperature'), 0.38, 0.01);
  expect(codes).toContain('high-modes');
});

describe('a formula', () => {
  const typed = (f, velocity = {}) => ({
    velocity: { dimensions: 2, ...velocity },
    initial: { type: 'expression', f },
    time: { end: 1 },
  });

  test.each([1, 1e-2, 300])('finds its own box at speeds near %f', async (speed) => {
    const { last } = await run(
      typed(`exp(-((vx - ${speed / 2})^2 / 2 + vy^2) / ${speed ** 2}) / (pi sqrt(2) * ${speed ** 2})`, {
        points: 48,
      }),
    );
    expectWithin(last('mass'), 1, 1e-6);
    expectWithin(last('stress_xx'), speed ** 2 * (0.75 + 0.25 * Math.exp(-1 / 2)), 1e-3);
  });

  test.each([
    ['exp(-vx^2 - vyy^2)', /unknown name "vyy" at character 13. Did you mean "vy"/],
    ['expp(-vx^2)', /unknown function "expp" at character 1. Did you mean "exp"/],
    ['exp(-vx^2 - vy^2', /Parenthesis \) expected at character 17/],
    ['vx * exp(-vx^2 - vy^2)', /is negative \(.*\) at vx = -0\.\d+, vy/],
    ['sqrt(1 - vx^2)', /is not a finite number at vx = /],
    ['0 * vx', /has no mass/],
    ['1', /does not fall off/],
    ['exp(-vx^2 - vz^2)', /uses vz.*velocity.dimensions/],
    ['cos(x)', /uses x.*space.length/],
  ])('"%s" gets a message that points at the fault', (f, message) => {
    expect(() => plan(typed(f))).toThrow(message);
    expect(() => plan(typed(f))).toThrow(/^initial\.f: /);
  });
});

describe('a .npy file', () => {
  const stored = {
    velocity: { dimensions: 2, halfWidth: 7 },
    initial: { type: 'file', path: 'start.npy' },
    time: { end: 1, step: 0.025 },
  };
  const array = (shape, value) =>
    writeNpy({ shape, values: new Float64Array(shape[0] * shape[1]).fill(value) });

  test('continues an earlier run, and the result repeats without it', async () => {
    const folder = scratch();
    writeFileSync(join(folder, 'start.npy'), writeNpy((await run(example('bkw-2d'))).final));
    writeFileSync(join(folder, 'from.json'), JSON.stringify(stored));
    expect(boltzmann('run', join(folder, 'from.json'), '--out', join(folder, 'a')).status).toBe(0);
    rmSync(join(folder, 'start.npy'));
    expect(boltzmann('run', join(folder, 'a/case.json'), '--out', join(folder, 'b')).status).toBe(0);
    const s = 1 - Math.exp(-2 / 8) / 2;
    expectWithin(readColumns(join(folder, 'b/series.csv')).moment_4.at(-1), 8 * s * (2 - s), 1e-4);
    expect(readJson(folder, 'b/summary.json').warnings).toEqual([]);
    expect(boltzmann('run', join(folder, 'from.json'), '--out', scratch())).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('initial.path'),
    });
  });

  test.each([
    [array([16, 32], 1), /has the shape \(16, 32\), but the case needs \(32, 32\)/],
    [array([32, 32], NaN), /holds NaN at index \[0, 0\]/],
    [array([32, 32], -1), /is largely negative/],
    [array([32, 32], 0), /has no mass/],
    [array([32, 32], 1).subarray(0, 500), /is cut short/],
    [new TextEncoder().encode('1, 2, 3, 4, 5, 6'), /is not a .npy file/],
  ])('is refused with its fault (%#)', (file, message) =>
    expect(() => plan(stored, { file })).toThrow(message),
  );

  test.skipIf(withoutPython)('reads the same in float32, big-endian and Fortran order', () => {
    const folder = scratch();
    python(
      `a = np.arange(24.).reshape(2, 3, 4) / 8
for name, b in enumerate([a, a.astype('f4'), a.astype('>f8'), np.asfortranarray(a), np.asfortranarray(a).astype('>f4')]):
    np.save(f'{arguments[0]}/{name}.npy', b)`,
      folder,
    );
    for (let name = 0; name < 5; name++) {
      const { shape, values } = readNpy(readFileSync(join(folder, `${name}.npy`)));
      expect(shape).toEqual([2, 3, 4]);
      expect(
        relativeGap(
          values,
          Array.from({ length: 24 }, (_, index) => index / 8),
        ),
      ).toBe(0);
    }
  });
});
