import { describe, expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
import { expectWithin } from '../support/numbers';
import { example, plan, run } from '../support/run';

describe('imex', () => {
  test('is of second order where the step resolves the collisions', async () => {
    const errorAt = async (step) =>
      (
        await run(
          example('bkw-2d', {
            'velocity.points': 48,
            'velocity.halfWidth': 8.5,
            time: { end: 1, step, scheme: 'imex' },
          }),
        )
      ).last('error_l1');
    expect(Math.abs(Math.log2((await errorAt(0.05)) / (await errorAt(0.025))) - 2)).toBeLessThan(0.1);
  });

  test('takes two stiff beams of hard spheres to their Maxwellian', async () => {
    const { last } = await run(
      example('two-beams-3d', {
        'velocity.points': 24,
        'method.degree': 7,
        'gas.knudsen': 1e-8,
        time: { end: 1, step: 0.5, scheme: 'imex' },
      }),
    );
    expectWithin(last('stress_xx'), 8 / 3, 1e-6);
  });

  test('is suggested to a stiff explicit run', () => {
    const draft = example('acoustic-wave', { 'time.scheme': 'rk2' });
    const { changes } = plan(draft).warnings.find(({ code }) => code === 'stiff');
    expect(plan(withChanges(draft, changes)).cost.steps).toBeLessThan(1000);
  });
});

test.each([
  [
    'couette',
    { 'space.left.velocity': [0, 5, 0] },
    /^space.left.velocity: is faster than the box.*Raise velocity.halfWidth to about 11/,
  ],
  [
    'couette',
    { 'space.right.temperature': 9 },
    /^space.right.temperature: is hotter than the box.*Raise velocity.halfWidth/,
  ],
  ['couette', { 'space.left.velocity': [1, 0, 0] }, /^space.left.velocity: must start with 0/],
  ['couette', { 'space.right': null }, /^space.right: is required with space.left. Add a wall/],
  ['couette', { 'space.cells': [8, 8] }, /^space.length: must be one number/],
  ['shock-structure', { 'initial.mach': 0.8 }, /^initial.mach: must be greater than 1/],
  ['shock-structure', { space: null }, /^space: is required/],
  ['shock-tube', { 'initial.states.0.until': 2 }, /^initial.states\[0\].until: must lie between 0 and 1/],
])('%s with %j gets a message that names the remedy', (name, changes, message) =>
  expect(() => plan(example(name, changes))).toThrow(message),
);

test('a run that ends before it is steady says so', async () => {
  expect((await run(example('couette-shakhov', { 'time.end': 0.2 }))).codes).toContain('not-steady');
});

test('a radius that reaches the periodic images of the box is warned of', () =>
  expect(plan(example('couette', { 'method.radius': 7.2 })).warnings).toContainEqual(
    expect.objectContaining({ code: 'aliasing', key: 'method.radius' }),
  ));
