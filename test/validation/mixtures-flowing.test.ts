import { expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
import { frameOf } from '../../src-core/results/frames';
import { beside, holdBelow, holdWithin, note } from '../support/figures';
import { binary, COARSE, maxwellians } from '../support/marched-mixtures';
import { largest, largestGap, reference, relativeGap } from '../support/numbers';
import { plan, run } from '../support/run';
import { ifThorough } from '../support/thorough';

const RESTING = { density: 1, temperature: 1 };
const wall = (temperature, more = {}) => ({ type: 'wall', temperature, ...more });

/** The same flow in a mixture, with these fractions in every state. */
function mixed(draft, gas, fractions) {
  const withFractions = (_key, value) => (value.density === undefined ? value : { ...value, fractions });
  return JSON.parse(JSON.stringify({ ...draft, gas: { ...draft.gas, ...gas } }, withFractions));
}

const FLOWS = Object.entries({
  'without space': {
    initial: maxwellians(
      { density: 0.5, temperature: 1, velocity: [1, 0, 0] },
      { density: 0.5, temperature: 0.8, velocity: [-1, 0.3, 0] },
    ),
    time: { end: 0.2, step: 0.05, scheme: 'rk4' },
  },
  'with a force, a changing wall and an inflow': {
    initial: maxwellians(RESTING),
    space: {
      length: 1,
      cells: 5,
      force: [0, 0.1, 0],
      left: wall('1 + 0.2 * sin(5 * t)', { velocity: [0, 0.2, 0] }),
      right: { type: 'inflow', density: 1.2, temperature: 1 },
    },
    probes: [[0.3]],
    time: { end: 0.1, step: 0.02 },
  },
  'by multirate beside a plane of symmetry': {
    gas: { knudsen: 5 },
    initial: maxwellians(RESTING),
    space: { length: 1, cells: 8, left: wall(1.2, { accommodation: 0.5 }), right: { type: 'symmetry' } },
    time: { end: 0.3, step: 0.0125, outputEvery: 0.1, scheme: 'multirate' },
  },
  'on a torus in two dimensions': {
    initial: { ...maxwellians({ ...RESTING, velocity: [0, 0.2, 0] }), modulation: 0.1 },
    space: { length: [2, 1], cells: [4, 4] },
    time: { end: 0.04, step: 0.02, scheme: 'rk3' },
  },
  'in a shock': {
    initial: { type: 'shock', mach: 1.2, ...RESTING },
    space: { length: 10, cells: 8 },
    time: { end: 0.2, step: 0.05 },
  },
}).map(([name, draft]) => [name, { ...COARSE, ...draft }]);

test.each(FLOWS)('two identical species are the single gas, %s', async (name, draft) => {
  const [single, both] = [await run(draft), await run(mixed(draft, binary(1), [0.3, 0.7]))];
  // H alone differs, by the entropy of mixing.
  const pairs = single.series.columns
    .filter((column) => column !== 'H')
    .map((column) => [both.column(column), single.column(column)]);
  for (const column of single.history.columns) pairs.push([both.field(column), single.field(column)]);
  pairs.push([both.column('temperature_2'), single.column('temperature')]);
  const gaps = pairs.map(
    ([found, expected]) => largestGap(found, expected) / Math.max(1e-4, largest(expected)),
  );
  holdBelow(`Identical species against one gas, ${name}`, Math.max(...gaps), 1e-10);
  expect(both.codes).toEqual(single.codes);
});

test.each(FLOWS.slice(0, 3))(
  'unlike species need neither symmetry nor one thread, %s',
  async (_name, draft) => {
    const unlike = mixed(draft, binary(0.7, 0.8), [0.3, 0.7]);
    const plain = await run(withChanges(unlike, { 'method.symmetry': false }));
    const quick = await run(unlike, { threads: 2 });
    expect(quick.summary.symmetries.length).toBeGreaterThan(0);
    expect(relativeGap(quick.final.values, plain.final.values)).toBeLessThan(1e-11);
  },
);

test('a symmetry of the whole gas is not used unless each species has it', async () => {
  const beam = (speed, fractions) => ({ ...RESTING, velocity: [0, speed, 0], fractions });
  const result = await run({
    ...COARSE,
    gas: binary(1),
    initial: maxwellians(beam(0.5, [1, 0]), beam(-0.5, [0, 1])),
    time: { end: 0.05, step: 0.05 },
  });
  expect(result.column('velocity_y_1')[0]).toBeCloseTo(0.5, 4);
});

const SLIDING = { velocity: [0, 0.3, 0] };

test.each([
  ['without space', undefined],
  [
    'between walls that move with it',
    { length: 1, cells: 4, left: wall(1, SLIDING), right: wall(1, { ...SLIDING, accommodation: 0.5 }) },
  ],
])('a common Maxwellian that moves is stationary, %s', async (name, space) => {
  const frames = [];
  await run(
    {
      ...COARSE,
      velocity: { dimensions: 3, points: 24, halfWidth: 9.5 },
      gas: binary(0.6, 0.7),
      initial: maxwellians({ ...RESTING, ...SLIDING, fractions: [0.4, 0.6] }),
      ...(space && { space }),
      time: { end: 0.06, step: 0.02, outputEvery: 0.06 },
    },
    {},
    (output) => frames.push(output.distribution().values.slice()),
  );
  holdBelow(`Mixture at equilibrium ${name}: change of f`, relativeGap(frames[1], frames[0]), 1e-10);
});

test('a wall that starts suddenly gives each species the heat and the drag of free flight', async () => {
  const [fractions, masses] = [
    [0.4, 0.6],
    [1, 0.25],
  ];
  const result = await run({
    velocity: { dimensions: 3, points: [128, 24, 24], halfWidth: 12 },
    gas: { ...binary(masses[1]), constant: 0 },
    initial: maxwellians({ ...RESTING, fractions }),
    space: { length: 1, cells: 4, left: wall(1.2), right: wall(1, { velocity: [0, 0.1, 0] }) },
    time: { end: 1e-3, step: 1e-3 },
  });
  const [first, second] = fractions.map((fraction, own) => fraction / Math.sqrt(2 * Math.PI * masses[own]));
  const [heat, drag] = ['wall_left_heat_flux_x', 'wall_right_stress_xy'].map(
    (name) => result.column(name)[0],
  );
  holdWithin('Mixture at a wall, heat flux of free flight', heat, 2 * 0.2 * (first + second), 0.002);
  holdWithin('Mixture at a wall, stress of free flight', -drag, 0.1 * (first + masses[1] * second), 0.002);
});

const layers = (...fractions) => ({
  type: 'piecewise',
  states: fractions.map((each) => ({ ...RESTING, fractions: each })),
});

test('gases that start apart mix between walls, and each keeps its number', async () => {
  const result = await run({
    ...COARSE,
    gas: binary(0.7),
    initial: layers([1, 0], [0, 1]),
    space: { length: 2, cells: 8, left: wall(1), right: wall(1) },
    probes: [[0.8]],
    time: { end: 0.4, step: 0.025, outputEvery: 0.1 },
  });
  for (const name of ['number_1', 'number_2'])
    expect(Math.abs(result.last(name) / result.column(name)[0] - 1)).toBeLessThan(1e-13);
  const entropies = result.column('H_global');
  // The entropy of mixing, n ln 2.
  expect(entropies[0]).toBeCloseTo(Math.LN2, 3);
  expect(entropies).toEqual(entropies.toSorted((left, right) => right - left));
  expect(result.column('probe_1_number_2')[0]).toBe(0);
  expect(result.last('probe_1_number_2')).toBeGreaterThan(0.1);
  for (const column of result.history.storage) expect(column.every(Number.isFinite)).toBe(true);
});

test('a formula may leave a place to one species, but not to none', async () => {
  const maxwellian = '(m / (2 * pi))^1.5 * exp(-m * (vx^2 + vy^2 + vz^2) / 2)';
  const draftWith = (amount) => ({
    ...COARSE,
    gas: binary(0.7),
    initial: { type: 'expression', f: `${amount} * ${maxwellian}` },
    space: { length: 1, cells: 4 },
    time: { end: 0.02, step: 0.02 },
  });
  const result = await run(draftWith('max(0, (2 * species - 3) * cos(2 * pi * x))'));
  expect(
    largestGap(
      frameOf(result.history, 'number_2', 0),
      [1, 0, 0, 1].map((share) => share * Math.SQRT1_2),
    ),
  ).toBeLessThan(1e-5);
  expect(() => plan(draftWith('max(0, cos(2 * pi * x))'))).toThrow(/has no mass at x/);
  expect(() => plan(draftWith('(2 - species)'))).toThrow(/species 2.*initial\.fractions/);
});

test('a trace that still spreads keeps a run from being called steady', async () => {
  const result = await run({
    ...COARSE,
    method: { ...COARSE.method, balanced: true, conserve: true },
    gas: binary(1),
    initial: layers([1 - 1e-8, 1e-8], [1, 0]),
    space: { length: 4, cells: 4 },
    time: { end: 0.5, step: 0.1, steady: 1e-3 },
  });
  expect(result.summary.steady).toBe(false);
});

test('multirate follows rk2 for each species', async () => {
  const draft = {
    ...COARSE,
    gas: { ...binary(0.7), knudsen: 5 },
    initial: maxwellians({ ...RESTING, fractions: [0.5, 0.5] }),
    space: { length: 1, cells: 8, left: wall(1.2), right: wall(0.9) },
    time: { end: 0.6, outputEvery: 0.2 },
  };
  const [found, expected] = [await run(draft), await run(withChanges(draft, { 'time.scheme': 'rk2' }))];
  expect(found.plan.case.time.scheme).toBe('multirate');
  for (const name of ['velocity_x_1', 'velocity_x_2', 'heat_flux_x'])
    expect(relativeGap(found.field(name), expected.field(name)), name).toBeLessThan(3e-3);
});

test('a stiff mixture is never given imex, nor told to take it', () => {
  const dense = {
    velocity: COARSE.velocity,
    gas: { ...binary(1), knudsen: 1e-4 },
    initial: maxwellians({ ...RESTING, fractions: [0.5, 0.5] }),
    space: { length: 1, cells: 8, left: wall(1), right: wall(1.1) },
    time: { end: 1 },
  };
  expect(plan({ ...dense, accuracy: 0.01 }).case.time.scheme).not.toBe('imex');
  const { warnings, advice } = plan(dense);
  expect(warnings.find(({ code }) => code === 'stiff').key).toBe('steady');
  expect(JSON.stringify([warnings, advice])).not.toContain('imex');
  expect(() => plan(withChanges(dense, { 'time.end': 1e9 }))).toThrow(/replace time by steady/);
});

/** The decay of a wave of composition between t = 4 and 6, after the first few collisions, over k². */
async function diffusionIn([length, cells], gas, velocity) {
  const wave = `(0.5 + 0.01 * (2 * species - 3) * cos(2 * pi * x / ${length}))`;
  const result = await run({
    velocity: { dimensions: 3, ...velocity },
    gas,
    method: { degree: 11, tolerance: 1e-3, conserve: true, balanced: true, equilibrium: 'global' },
    initial: { type: 'expression', f: `${wave} * (m / (2 * pi))^1.5 * exp(-m * (vx^2 + vy^2 + vz^2) / 2)` },
    space: { length, cells },
    time: { end: 6, outputEvery: 2, step: (0.9 * length) / cells / velocity.halfWidth },
  });
  const heightAt = (frame) => {
    const field = frameOf(result.history, 'fraction_2', frame);
    return field.reduce(
      (total, value, cell) => total + value * Math.cos((2 * Math.PI * (cell + 0.5)) / field.length),
      0,
    );
  };
  return Math.log(heightAt(2) / heightAt(3)) / 2 / ((2 * Math.PI) / length) ** 2;
}

test.each([
  [
    1,
    { points: 16, halfWidth: 7.5 },
    [
      [10, 24],
      [20, 32],
    ],
  ],
  ...ifThorough([
    0.5,
    { points: 24, halfWidth: 10.5 },
    [
      [20, 32],
      [40, 48],
    ],
  ]),
])(
  "with a second mass of %d, interdiffusion tends to Chapman and Enskog's rate",
  async (mass, velocity, meshes) => {
    const table = reference('mixture-transport');
    const expected = table.diffusion.find(
      (_, row) => table.mass_2[row] === mass && table.diameter_2[row] === 1,
    );
    const figure = ([length]) => `Interdiffusion on a torus, mass ${mass}, L = ${length}`;
    const rates = [];
    for (const mesh of meshes) rates.push(await diffusionIn(mesh, binary(mass), velocity));
    rates.forEach((rate, index) => note(figure(meshes[index]), beside(rate, expected)));
    // Rarefaction slows it by a share that goes as Kn², and the second torus is twice as long.
    const [short, long] = rates;
    expect(Math.abs(long - expected)).toBeLessThan((expected - short) / 2);
    holdWithin(figure(['∞']), (4 * long - short) / 3, expected, 0.01);
  },
);

test.each(ifThorough([0.6, 0.8]))(
  'with mass %d and diameter %d, the error bars of a flow hold against a finer run',
  async (mass, diameter) => {
    const draft = {
      velocity: { dimensions: 3 },
      gas: binary(mass, diameter),
      initial: {
        type: 'expression',
        f: '(0.5 + 0.3 * (2 * species - 3) * cos(pi * x / 4)) * (m / (2 * pi))^1.5 * exp(-m * (vx^2 + vy^2 + vz^2) / 2)',
      },
      space: { length: 8 },
      time: { end: 0.3, outputEvery: 0.3 },
    };
    const found = await run({ ...draft, accuracy: 0.05 });
    const cells = found.field('x').length;
    // Every third of these cells has the centre of one of those.
    const finer = await run(
      withChanges(draft, {
        'space.cells': 3 * cells,
        'velocity.points': 32,
        method: { degree: 17, equilibrium: 'global' },
      }),
    );
    const shares = [
      'number_1',
      'fraction_2',
      'velocity_x_1',
      'velocity_x_2',
      'temperature_1',
      'temperature_2',
    ].flatMap((name) => {
      const [errors, expected] = [found.field(`${name}_error`), finer.field(name)];
      return found.field(name).map((value, cell) => Math.abs(value - expected[3 * cell + 1]) / errors[cell]);
    });
    holdBelow(
      `Mixture in a flow, mass ${mass}: gap to a finer run over the error bar`,
      Math.max(...shares),
      1,
    );
    expect(found.codes).toEqual([]);
  },
);
