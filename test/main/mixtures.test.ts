import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { readNpy } from '../../src-core/base/npy';
import { boltzmann, scratchFolders, settings } from '../support/command';
import { bitsOf } from '../support/interruptions';
import { apart, binary, COARSE, krookWu } from '../support/marched-mixtures';
import { readColumns, relativeGap } from '../support/numbers';

const { collisionOperator, solve } = createRequire(import.meta.url)('boltzmann-workbench');

const [scratch, cleanUp] = scratchFolders();
afterEach(cleanUp);

const STORED = 'test/fixtures/formats/mixture-1';

function runStored(end, folder, ...flags) {
  const operands = [
    `${STORED}/case.json`,
    ...settings({ 'time.end': end }),
    '--threads',
    '1',
    '--out',
    folder,
  ];
  const { status, stderr } = boltzmann('run', ...operands, ...flags);
  expect(status, stderr).toBe(0);
}

test('a mixture, extended, has the bits of an unbroken run, and the stored one of format 1 goes on', () => {
  const [whole, parts, stored] = [scratch(), scratch(), scratch()];
  runStored(0.5, whole);
  runStored(0.25, parts);
  runStored(0.5, parts, '--resume');
  expect(bitsOf(parts)).toEqual(bitsOf(whole));
  cpSync(STORED, stored, { recursive: true });
  runStored(0.5, stored, '--resume');
  const [found, expected] = [stored, whole].map((folder) => readColumns(join(folder, 'series.csv')));
  expect(found.t).toEqual([0, 0.125, 0.25, 0.375, 0.5]);
  expect(relativeGap(found.velocity_x_2, expected.velocity_x_2)).toBeLessThan(1e-9);
  expect(readNpy(readFileSync(join(stored, 'final.npy'))).shape).toEqual([4, 2, 8, 8, 8]);
});

const TRACE = {
  ...COARSE,
  gas: binary(1, 0.5),
  initial: apart({ density: 1, temperature: 1 }, { density: 1e-6, temperature: 1, velocity: [0.5, 0, 0] }),
  time: { end: 1, step: 0.25, outputEvery: 0.5 },
};

test('a convergence study sees the error of a trace', () => {
  const folder = scratch();
  writeFileSync(
    join(folder, 'trace.json'),
    JSON.stringify({ ...TRACE, method: { ...TRACE.method, balanced: true, conserve: true } }),
  );
  const { status, stderr, stdout } = boltzmann(
    'converge',
    join(folder, 'trace.json'),
    '--out',
    join(folder, 'study'),
    '--threads',
    '1',
  );
  expect(status, stderr).toBe(0);
  expect(stdout + stderr).toMatch(/refining it changes velocity_x_2/);
});

test('the library gives f in molecules, with the species before the velocities', async () => {
  const { f, shape, velocities, series } = await solve({ ...TRACE, gas: binary(0.8) }, { threads: 1 });
  expect(shape).toEqual([2, 12, 12, 12]);
  const molecules = f.subarray(12 ** 3).reduce((total, value) => total + value, 0);
  expect((molecules * (velocities[0][1] - velocities[0][0]) ** 3) / series.number_2.at(-1)).toBeCloseTo(
    1,
    12,
  );
});

test("the library's operator gives the rate of Krook and Wu's solution", () => {
  const { gas, initial, exact } = krookWu();
  const operator = collisionOperator({ velocity: { dimensions: 3, points: 32 }, gas, initial });
  const [axis] = operator.velocities;
  const squares = [...axis].flatMap((x) =>
    [...axis].flatMap((y) => [...axis].map((z) => x * x + y * y + z * z)),
  );
  const at = (time) => [0, 1].flatMap((species) => squares.map((square) => exact(time, species, square)));
  const [before, after] = [at(-1e-4), at(1e-4)];
  const rate = after.map((value, point) => (value - before[point]) / 2e-4);
  expect(operator.shape).toEqual([2, 32, 32, 32]);
  expect(relativeGap(operator.initial(), at(0))).toBeLessThan(1e-12);
  expect(relativeGap(operator.evaluate(operator.initial()), rate)).toBeLessThan(0.01);
  expect(() => operator.evaluate(squares)).toThrow(/2 × 32 × 32 × 32/);
  expect(collisionOperator({ ...COARSE, gas: binary(0.8) }).initial()).toHaveLength(2 * 12 ** 3);
});
