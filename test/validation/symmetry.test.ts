import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
import { problemOf } from '../../src-core/case/assembly';
import { allSymmetries } from '../../src-core/phase-space/symmetry';
import { holdBelow } from '../support/figures';
import { relativeGap } from '../support/numbers';
import { example, plan, run } from '../support/run';

const beams = (velocities, changes = {}) =>
  withChanges(
    {
      velocity: { dimensions: velocities[0].length, points: 16, halfWidth: 7 },
      initial: {
        type: 'maxwellians',
        components: velocities.map((velocity) => ({ density: 0.5, temperature: 1, velocity })),
      },
      time: { end: 0.1, step: 0.05 },
    },
    changes,
  );

const wall = (velocity, changes) => ({ type: 'wall', temperature: 1.3, velocity, ...changes });
const inSpace = (space, changes) =>
  beams([[0, 0, 0]], { space: { length: 1, cells: 5, ...space }, time: { end: 0.05 }, ...changes });

/** The symmetries that a run used, and its largest gap to a run without them, in f or in a column of order 1. */
async function compare(draft, options) {
  const [quick, plain] = [
    await run(draft, options),
    await run(withChanges(draft, { 'method.symmetry': false })),
  ];
  expect(plain.summary.symmetries).toEqual([]);
  const gaps = plain.series.columns.map((name) => {
    const [found, expected] = [quick.last(name), plain.last(name)];
    return /moment_/.test(name) ? 0 : Math.abs(found - expected) / Math.max(1, Math.abs(expected));
  });
  return {
    used: quick.summary.symmetries,
    gap: Math.max(relativeGap(quick.final.values, plain.final.values), ...gaps),
  };
}

const AXIAL = ['vy → −vy', 'vz → −vz', 'vy ↔ vz'];
const REST = wall([0, 0, 0]);

test.each([
  [
    'one mirror',
    beams([
      [1, 0.5, 0],
      [-0.3, 1, 0],
    ]),
    ['vz → −vz'],
  ],
  [
    'an axis',
    beams([
      [1, 0, 0],
      [-0.5, 0, 0],
    ]),
    AXIAL,
  ],
  [
    'a diagonal',
    beams([
      [1, 0.5, -0.5],
      [0.2, 0, 0],
    ]),
    ['vy ↔ −vz'],
  ],
  ['an axis, in an oblong box', beams([[1, 0, 0]], { 'velocity.points': [16, 16, 12] }), AXIAL.slice(0, 2)],
  [
    'an axis, by a rule that has no swap',
    beams(
      [
        [1, 0, 0],
        [0.3, 0, 0],
      ],
      { 'method.angles': 3 },
    ),
    AXIAL.slice(0, 2),
  ],
  ['no direction', example('bkw-2d'), ['vx → −vx', 'vy → −vy', 'vx ↔ vy']],
  ['the classical sum', example('bkw-classical', { 'time.end': 0.1 }), ['vx → −vx', 'vy → −vy', 'vx ↔ vy']],
  ['sliding walls', inSpace({ left: wall([0, 0.4, 0], { accommodation: 0.6 }), right: REST }), ['vz → −vz']],
  ['a plane and a vacuum', inSpace({ left: { type: 'symmetry' }, right: { type: 'vacuum' } }), AXIAL],
  ['a force', inSpace({ left: REST, right: REST, force: [0.2, 0, 0.3] }), ['vy → −vy']],
  [
    'a stiff flow',
    inSpace({ left: REST, right: REST }, { 'time.scheme': 'imex', 'method.type': 'shakhov' }),
    AXIAL,
  ],
  ['a multirate flow', inSpace({ left: REST, right: REST }, { 'time.scheme': 'multirate' }), AXIAL],
  ['the 2D torus', inSpace({ length: [1, 1], cells: 3 }, { 'initial.modulation': 0.3 }), ['vz → −vz']],
])('the symmetries of %s are found, and change nothing', async (name, draft, expected) => {
  const { used, gap } = await compare(draft, { threads: 2 });
  expect(used).toEqual(expected);
  holdBelow(`With and without symmetry, ${name}`, gap, 1e-12);
});

describe('data that break a symmetry by 1e-10 do not have it:', () => {
  const formula = (f) => ({ initial: { type: 'expression', f: `exp(-(vx^2+vy^2+vz^2)/2)*(${f})` } });
  test.each([
    [
      'a beam',
      beams([
        [1, 0, 1e-10],
        [-0.5, 0, 0],
      ]),
    ],
    ['a wall', inSpace({ left: REST, right: wall([0, 0, 1e-10]) })],
    ['a force', inSpace({ force: [0, 0, 1e-10] })],
    [
      'one cell of nine, which planning does not look at',
      inSpace({ cells: 9 }, formula('1+1e-10*vz*(x>0.12)*(x<0.2)')),
    ],
  ])('%s', async (_, draft) =>
    expect((await run(draft, { threads: 2 })).summary.symmetries).toEqual(['vy → −vy']),
  );
});

test('any beams, rule and corrections give the same run with and without symmetry', () => {
  const speed = fc.constantFrom(0, 0, 1, -1, 0.4);
  const method = fc.record({
    angles: fc.integer({ min: 1, max: 6 }),
    dealias: fc.boolean(),
    conserve: fc.boolean(),
    balanced: fc.boolean(),
  });
  const gas = fc.record({
    exponent: fc.constantFrom(0, 0.5, 1),
    scattering: fc.constantFrom('isotropic', 'separable'),
  });
  return fc.assert(
    fc.asyncProperty(
      fc.constantFrom(2, 3),
      fc.tuple(speed, speed, speed),
      fc.constantFrom(0, -1),
      method,
      gas,
      async (dimensions, parts, other, method, gas) => {
        const velocity = parts.slice(0, dimensions);
        const velocities = [velocity, velocity.map((part) => other * part + 0)];
        const draft = beams(velocities, { method, gas, 'velocity.points': 12, 'time.end': 0.05 });
        expect((await compare(draft)).gap).toBeLessThan(1e-12);
      },
    ),
    { numRuns: 25 },
  );
});

test.each([
  [11, [25, 15, 7, 4]],
  [17, [55, 31, 12, 6]],
])('the directions of degree %i fall into the orbits that can be counted on the cube', (degree, counts) => {
  const { collisions } = problemOf(plan(beams([[0, 0, 0]], { 'method.degree': degree })).case);
  const groups = [[], allSymmetries(3, 2), allSymmetries(3, 1), allSymmetries(3)];
  expect(groups.map((group) => collisions.productSum(group).terms.length)).toEqual(counts);
});

test('four threads, which share the forward transform, agree with one', async () => {
  for (const precision of ['double', 'single']) {
    const draft = beams(
      [
        [1, 0.5, 0.2],
        [-0.3, 1, 0],
      ],
      { 'method.precision': precision },
    );
    const [alone, shared] = [await run(draft), await run(draft, { threads: 4 })];
    expect(relativeGap(shared.final.values, alone.final.values)).toBeLessThan(
      precision === 'double' ? 1e-14 : 1e-7,
    );
  }
});
