import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GRID_SIZES, LARGEST_3D_SIZE } from '../../src-core/phase-space/velocity-grid';
import { describeProgram } from '../../src-core/runtime/engines/generator/program';
import { Arena, createArenaMemory } from '../../src-core/runtime/threads/arena';
import { instructionSets } from '../../src-main/native/addon';
import { createEngine } from '../../src-main/solver/engines';
import { expectWithin, relativeGap } from '../support/numbers';
import { collide, randomCell, resolve } from '../support/operator';
import { example, run } from '../support/run';

const ENGINES = ['wasm', ...instructionSets()];

function expectAgreement(engine, points, method, seed = 1, halfWidth = 7) {
  const resolved = resolve({ velocity: { dimensions: points.length, points, halfWidth }, method });
  const f = randomCell(resolved, seed);
  expect(relativeGap(collide(resolved, engine, f)[0], collide(resolved, 'reference', f)[0])).toBeLessThan(
    1e-12,
  );
}

describe.each(ENGINES)('%s equals reference on random data', (engine) => {
  test.each(GRID_SIZES)('2D at %i²', (size) => expectAgreement(engine, [size, size], { angles: 4 }));

  test.each(GRID_SIZES)('2D dealiased at %i on each axis', (size) => {
    expectAgreement(engine, [size, 16], { angles: 3, dealias: true });
    expectAgreement(engine, [16, size], { angles: 3, dealias: true });
  });

  test.each(GRID_SIZES.filter((size) => size <= LARGEST_3D_SIZE))('3D at %i on each axis', (size) => {
    expectAgreement(engine, [size, 8, 8], { angles: 2 });
    expectAgreement(engine, [8, size, 8], { angles: 2 });
    expectAgreement(engine, [8, 8, size], { angles: 2 });
  });

  test.each([
    [16, 17],
    [12, 23],
    [32, 5],
  ])('3D at %i³ with the shared tables of degree %i', (size, degree) => {
    expectAgreement(engine, [size, size, size], { degree });
  });

  test('on any mix of sizes, boxes and options', () => {
    const axis = fc.tuple(fc.constantFrom(8, 12, 16), fc.constantFrom(5, 6.5, 9));
    const method = fc.record({
      angles: fc.integer({ min: 1, max: 4 }),
      dealias: fc.boolean(),
      conserve: fc.boolean(),
      balanced: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.array(axis, { minLength: 2, maxLength: 3 }), method, fc.nat(), (axes, options, seed) =>
        expectAgreement(
          engine,
          axes.map(([size]) => size),
          options,
          seed,
          axes.map(([, width]) => width),
        ),
      ),
      { numRuns: 15 },
    );
  });

  test('on a batch of cells, and whatever the scale of the kernel', () => {
    for (const knudsen of [1e-9, 1e9]) {
      const resolved = resolve({
        velocity: { dimensions: 2, points: 24 },
        gas: { knudsen },
        method: { dealias: true, balanced: true },
      });
      const cells = [1, 2, 3].map((seed) => randomCell(resolved, seed));
      collide(resolved, engine, ...cells).forEach((rate, cell) =>
        expect(relativeGap(rate, collide(resolved, 'reference', cells[cell])[0])).toBeLessThan(1e-12),
      );
    }
  });
});

test('the generator describes the same kernels for 2, 4 and 8 lanes', () => {
  const names = (lanes) => describeProgram(lanes).kernels.map(({ name }) => name);
  expect(names(4)).toEqual(names(2));
  expect(names(8)).toEqual(names(2));
});

test.each(ENGINES)('%s has the logarithm of Math, over the whole range of f', (name) => {
  const arena = new Arena(createArenaMemory(1e6));
  const engine = createEngine(
    name === 'wasm' ? { engine: name } : { engine: 'native', instructionSet: name },
    arena,
  );
  const [integral, f, zeros] = [
    engine.createIntegral('entropies', [8, 8]),
    arena.own(64),
    [1, 8, 8].map((size) => new Float64Array(size)),
  ];
  fc.assert(
    fc.property(fc.double({ min: -280, max: 280, noNaN: true }), fc.nat(63), (power, point) => {
      const value = (f.fill(-1)[point] = 10 ** power);
      const expected = Math.log(value);
      expect(Math.abs(integral(f, [zeros, zeros])[0] / value - expected)).toBeLessThan(
        5e-16 * (1 + Math.abs(expected)),
      );
    }),
  );
});

test.each(['native', 'wasm'])('%s measures what reference measures', async (engine) => {
  const draft = example('two-beams-3d', {
    'velocity.points': [16, 24, 12],
    'initial.components.0.velocity': [1, 2, 0.5],
    'method.degree': 5,
    'time.end': 0.02,
  });
  const [found, expected] = [
    await run(draft, { engine: engine === 'native' ? 'auto' : engine }),
    await run(draft, { engine: 'reference' }),
  ];
  for (const name of expected.series.columns) expectWithin(found.last(name), expected.last(name), 1e-10);
});
