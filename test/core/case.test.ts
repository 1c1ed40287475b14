import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-core/base/errors';
import { compileFormula } from '../../src-core/base/formula';
import { readNumber } from '../../src-core/base/number-text';
import { withValue } from '../../src-core/base/paths';
import { EXAMPLES } from '../../src-core/case/examples';
import { fieldsOf } from '../../src-core/case/field-tree';
import { Schedule } from '../../src-core/solvers/marching/schedule';
import { example, plan } from '../support/run';

describe('bad input names its field and the remedy', () => {
  test.each([
    [{ 'velocity.halfwidht': 3 }, /^velocity.halfwidht: unknown key. Did you mean "velocity.halfWidth"/],
    [{ knudsen: 3 }, /^knudsen: unknown key. Did you mean "gas.knudsen"/],
    [
      { 'initial.components[1].temperature': -1 },
      /^initial.components\[1\].temperature: must be greater than 0/,
    ],
    [{ steady: 'yes' }, /^steady: must be true, false or an object/],
    [{ 'gas.exponent': 1.5 }, /^gas.exponent: must be between 0 and 1/],
    [
      { 'initial.components.0.velocity': [1, 2, 3] },
      /^initial.components\[0\].velocity: must have 2 numbers/,
    ],
    [{ 'velocity.points': 1e9 }, /^velocity.points: must be one of 8, 12/],
    [{ 'velocity.points': [32] }, /^velocity.points: must have 2 numbers/],
    [{ 'velocity.dimensions': 4 }, /^velocity.dimensions: must be one of 2 or 3/],
    [{ 'velocity.halfWidth': 0.3 }, /^velocity.halfWidth: the grid holds .* Raise velocity.halfWidth to/],
    [{ 'velocity.halfWidth': 1e4 }, /^velocity.halfWidth: the grid holds .* Lower velocity.halfWidth/],
    [{ 'initial.type': 'maxwelian' }, /^initial.type: .* Did you mean "maxwellians"/],
    [{ 'method.degree': 17 }, /^method.degree: is for 3D only/],
    [{ 'time.scheme': 'rk5' }, /^time.scheme: must be "rk2"/],
    [{ time: null }, /^time.end: is required/],
    [{ 'time.end': '1/0' }, /^time.end: must be a finite number/],
    [{ 'time.end': '2 pie' }, /^time.end: unknown name "pie" at character 3. Did you mean "pi"/],
    [{ 'time.end': 1e12 }, /^time.end: would take/],
    [{ 'time.outputEvery': 1e-9 }, /^time.outputEvery: would give over a million rows/],
  ])('%j', (changes, message) => expect(() => plan(example('two-beams-2d', changes))).toThrow(message));

  test('a run that would not fit in memory', () => {
    expect(() => plan(example('two-beams-3d', { 'velocity.points': 128, 'method.angles': 64 }))).toThrow(
      /^velocity.points: the run needs/,
    );
  });
});

test('steady may be spelt as any other flag', () => {
  expect(plan(example('couette-steady', { steady: 'True' })).case).toEqual(
    plan(example('couette-steady')).case,
  );
  expect(plan(example('bkw-2d', { steady: 'False' })).case).toEqual(plan(example('bkw-2d')).case);
});

test('any value in any field gives a plan or a message', () => {
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.double(), fc.integer({ min: -2, max: 300 }));
  fc.assert(
    fc.property(fc.constantFrom(...EXAMPLES), fc.nat(), value, ({ draft }, pick, wild) => {
      const fields = fieldsOf(draft);
      try {
        const { cost } = plan(withValue(draft, fields[pick % fields.length].path, wild));
        expect([cost.seconds, cost.bytes, cost.steps].every(Number.isFinite)).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.problems.every(({ key }) => key !== '')).toBe(true);
      }
    }),
  );
});

test.each(EXAMPLES)('the resolved case of $id resolves to itself', ({ draft }) => {
  const resolved = JSON.parse(JSON.stringify(plan(draft).case));
  expect(plan(resolved).case).toEqual(resolved);
});

test.each([
  ['2pi', 2 * Math.PI],
  ['sqrt(3)/2', Math.sqrt(3) / 2],
  ['-2^2', -4],
  ['2**3', 8],
  ['π/2', Math.PI / 2],
  ['1e-3', 0.001],
  ['1.0D-3', 0.001],
  [' 0,125 ', 0.125],
])('"%s" reads as %f', (text, value) => expect(readNumber(text)).toBe(value));

test.each([
  '1,000',
  'process.exit(1)',
  'constructor',
  'a = 1',
  '[1]',
  '"text"',
  '5!',
  'sqrt(1,5)',
  '('.repeat(1999),
])('"%s" is refused', (text) => expect(() => readNumber(text)).toThrow(InputError));

test('any text is a formula or gets a message', () => {
  const token = fc.constantFrom(...'vx 1 2.5 pi ( ) + - * / ^ < ? : , exp . [ ] ; = % ! " and #'.split(' '));
  fc.assert(
    fc.property(
      fc.oneof(
        fc.string(),
        fc.array(token).map((tokens) => tokens.join(' ')),
      ),
      (text) => {
        try {
          expect(typeof compileFormula(text, ['vx']).evaluate([1])).toBe('number');
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      },
    ),
  );
});

test('steps land on every output time and never exceed the largest step', () => {
  const time = fc.double({ min: 0.01, max: 10, noNaN: true });
  fc.assert(
    fc.property(time, time, time, (end, step, outputEvery) => {
      const schedule = new Schedule({ end, step, outputEvery });
      let reached = 0;
      for (let output = 1; output <= schedule.intervals; output++) {
        const interval = schedule.interval(output);
        reached += interval.steps * interval.step;
        expect(interval.step).toBeLessThanOrEqual(step * (1 + 2e-9));
        expect(reached).toBeCloseTo(schedule.timeOf(output), 7);
      }
      expect(schedule.timeOf(schedule.intervals)).toBe(end);
    }),
    { numRuns: 50 },
  );
  expect(new Schedule({ end: 3, step: 0.02, outputEvery: 0.1 }).steps).toBe(150);
});
