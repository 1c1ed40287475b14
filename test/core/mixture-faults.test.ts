import { expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
import { binary, maxwellians } from '../support/marched-mixtures';
import { plan } from '../support/run';

const SOUND = {
  velocity: { dimensions: 3, points: 16 },
  gas: binary(0.5),
  initial: maxwellians({ density: 1, temperature: 1, fractions: [0.5, 0.5] }),
  time: { end: 1 },
};
const FRACTIONS = 'initial.components.0.fractions';
const named = (...names) => names.map((species) => ({ species }));

test.each([
  [{ [FRACTIONS]: [0.5, 0.3] }, /fractions: must sum to 1, but sum to 0.8.*\[0.625, 0.375\]/],
  [{ [FRACTIONS]: [1] }, /fractions: must have 2 numbers/],
  [{ [FRACTIONS]: [1.5, -0.5] }, /fractions: must be at least 0/],
  [{ [FRACTIONS]: [50, 50] }, /sum to 100.*\[0.5, 0.5\]/],
  [{ 'gas.alpha': [1.2, 1.4] }, /gas.alpha: must be one number/],
  [{ [FRACTIONS]: null }, /fractions: is required in a mixture.*\[1, 0\]/],
  [{ gas: {} }, /fractions: is for a mixture. Add gas.mixture/],
  [{ 'gas.mixture.1.mass': 0.05 }, /gas.mixture: has a mass ratio of 20.*nearer in mass/],
  [{ 'gas.mixture': named('helium', 'xenon') }, /gas.mixture: has a mass ratio of 32.8/],
  [{ 'gas.mixture': named('helium', 'air') }, /species: .*Only monatomic/],
  [{ 'gas.mixture.1': { species: 'argon' } }, /gas.mixture: must name the species of all/],
  [{ 'gas.mixture.1.diameter': null }, /diameter: is required/],
  [
    { 'gas.mixture': [...named('neon'), { species: 'argon', mass: 3 }] },
    /mass: is 1.9791 for argon. Remove it/,
  ],
  [
    {
      'gas.constants': [
        [1, 2],
        [3, 1],
      ],
    },
    /gas.constants: must be symmetric/,
  ],
  [{ 'gas.constants': [[1, 2]] }, /gas.constants: must have 2 rows/],
  [{ 'gas.kernel': '1 + g' }, /gas.kernel: must in a mixture be a power of g/],
  [{ 'velocity.dimensions': 2 }, /velocity.dimensions: must be 3 for a mixture/],
  ...['classical', 'bgk', 'es-bgk', 'shakhov'].map((type) => [
    { method: { type } },
    /cannot do mixtures. Choose fast or monte-carlo/,
  ]),
  [{ 'time.scheme': 'imex' }, /time.scheme: imex cannot do mixtures. Leave it out/],
  [{ initial: { type: 'bkw' } }, /initial.type: bkw is for a single gas.*maxwellians/],
])('%j is refused with its remedy', (changes, message) => {
  expect(() => plan(withChanges(SOUND, changes))).toThrow(message);
});

test.each([
  ['scaled', { 'gas.mixture': named('argon', 'helium') }],
  [
    'SI',
    {
      units: 'si',
      'gas.mixture': named('helium', 'argon'),
      'gas.alpha': 1.4,
      'time.end': 1e-6,
      'initial.components.0': { pressure: 10, temperature: 300, fractions: [0.5, 0.5] },
    },
  ],
])('a resolved mixture of named species, %s, resolves to itself', (_units, changes) => {
  const resolved = plan(withChanges(SOUND, { 'method.tolerance': 0.1, ...changes })).case;
  expect(plan(JSON.parse(JSON.stringify(resolved))).case).toEqual(resolved);
});

test('in a rectangle in time, a heavy trace at the same temperature is not taken for a cold gas', () => {
  const wall = { type: 'wall', temperature: 1 };
  const pointsFor = (fractions) =>
    plan(
      withChanges(SOUND, {
        gas: binary(0.25),
        [FRACTIONS]: fractions,
        'velocity.points': null,
        space: { length: [1, 1], left: wall, right: wall },
      }),
    ).case.velocity;
  expect(pointsFor([0.01, 0.99])).toEqual(pointsFor([0.99, 0.01]));
});
