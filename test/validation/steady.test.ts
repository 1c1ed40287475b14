import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sum } from '../../src-core/base/arrays';
import { withChanges } from '../../src-core/base/paths';
import { bgkChannel } from '../support/bgk-channel';
import { holdBelow, holdWithin } from '../support/figures';
import { expectWithin, largest, largestGap } from '../support/numbers';
import { plan } from '../support/run';
import { PLATE_FLOWS, plates, settle, shock } from '../support/steady-flows';

const { couette, heat, poiseuille } = PLATE_FLOWS;
const BGK = { 'method.type': 'bgk' };
const FLAT = { 'velocity.dimensions': 2 };
const MIRROR = { type: 'symmetry' };
const between = (min, max) => fc.double({ min, max, noNaN: true });

describe('BGK flows equal their integral equation', () => {
  test.each([0.1, 1, 10])('at δ = %f', async (rarefaction) => {
    const exact = bgkChannel(rarefaction);
    const { reduced_mass_flow: flow, mean_temperature: heating } = (
      await settle(poiseuille.draft({ rarefaction }, 1e-3, BGK))
    ).results;
    // A linear response has none.
    expect(Math.abs(heating.value - 1)).toBeLessThan(heating.error);
    holdWithin(
      `Steady BGK, δ = ${rarefaction}: flow rate`,
      flow.value,
      exact.flowRate,
      1e-4 + flow.error / flow.value,
    );
    const { results, summary } = await settle(couette.draft({ rarefaction }, 1e-6, BGK));
    const { value, error } = results.wall_left_stress_xy;
    holdWithin(`Steady BGK, δ = ${rarefaction}: stress`, -value / 1e-6, exact.stress, 1e-4 - error / value);
    expectWithin(summary.delta, rarefaction, 1e-9);
  });
});

test.each([
  ['bgk', 2.5],
  // Its Prandtl number is no lower than 2/3.
  ['es-bgk', 3.75],
  ['shakhov', 2.1295 / 0.56277],
])('at δ = 10,000, %s conducts heat as Fourier says', async (type, conductivityOverViscosity) => {
  const { results, summary } = await settle(heat.draft({ rarefaction: 1e4 }, 1e-3, { 'method.type': type }));
  const viscosity = 1 / (1e4 * Math.SQRT2);
  expectWithin(results.wall_left_heat_flux_x.value / 1e-3, conductivityOverViscosity * viscosity, 1e-3);
  expect(summary.iterations).toBeLessThanOrEqual(25);
});

test('without collisions, any accommodation gives the stress and heat flux of free flight', () =>
  fc.assert(
    fc.asyncProperty(between(0.2, 1), between(0.2, 1), async (left, right) => {
      const { results } = await settle(
        plates(
          { constant: 0 },
          { accommodation: left, velocity: [0, 1e-4, 0], temperature: 1.0001 },
          { accommodation: right },
        ),
      );
      const stress = 1e-4 / (1 / left + 1 / right - 1) / Math.sqrt(2 * Math.PI);
      expectWithin(results.wall_right_stress_xy.value, stress, 2e-4);
      expectWithin(results.wall_right_heat_flux_x.value, 2 * stress, 2e-4);
    }),
    { numRuns: 4 },
  ));

test('between any walls the mass stays, the fluxes balance, and a moving observer finds the same', () => {
  const wall = fc.record({
    temperature: between(0.7, 1.5),
    speed: between(-0.7, 0.7),
    accommodation: between(0.4, 1),
  });
  return fc.assert(
    fc.asyncProperty(between(-2, 0.5), wall, wall, async (exponent, ...walls) => {
      const seenAt = (drift) => {
        const [left, right] = walls.map(({ speed, ...rest }) => ({ ...rest, velocity: [0, speed + drift] }));
        return settle(plates({ meanFreePath: 10 ** exponent }, left, right, { ...FLAT, accuracy: 5e-3 }));
      };
      const [{ results, rows, summary }, moving] = [await seenAt(0), await seenAt(1)];
      expect(summary.converged).toBe(true);
      expectWithin(sum(rows.map(({ density, weight }) => density * weight)), 1, 1e-6);
      const [left, right] = [results.wall_left_stress_xy, results.wall_right_stress_xy];
      expect(Math.abs(left.value - right.value)).toBeLessThan(left.error + right.error);
      for (const name of ['wall_left_stress_xy', 'wall_right_heat_flux_x', 'mean_temperature']) {
        const [own, other] = [results[name], moving.results[name]];
        expect(Math.abs(own.value - other.value), name).toBeLessThan(own.error + other.error);
      }
    }),
    { numRuns: 4 },
  );
});

test('under gravity a gas rests with the barometric density', async () => {
  const { rows, codes } = await settle(
    plates({ meanFreePath: 0.1 }, {}, {}, { ...FLAT, 'space.force': [-1, 0] }),
  );
  const exact = rows.map(({ x }) => Math.exp(-x) / (1 - Math.exp(-1)));
  holdBelow(
    'Steady, gravity: gap in density',
    largestGap(
      rows.map(({ density }) => density),
      exact,
    ),
    1e-3,
  );
  expect(largest(rows.map((row) => row.velocity_x))).toBeLessThan(1e-4);
  expect(codes).toEqual([]);
});

test('a weak force acts as a gradient of pressure, and a symmetry plane halves the channel', async () => {
  const { results } = await settle(
    plates({ rarefaction: 0.5 }, MIRROR, {}, { ...BGK, 'space.length': 0.5, 'space.force': [0, 1e-4, 0] }),
  );
  expectWithin((Math.SQRT2 * results.mean_velocity_y.value) / 1e-4, bgkChannel(1).flowRate, 1e-3);
  expectWithin(results.wall_right_stress_xy.value, 0.5e-4, 1e-4);
});

test('the walls take all the momentum and the work of a strong force', async () => {
  const { results, rows } = await settle(
    plates({ meanFreePath: 1 }, {}, {}, { ...FLAT, ...BGK, 'space.force': [0, -1], accuracy: 5e-3 }),
  );
  expectWithin(results.wall_left_stress_xy.value, 0.5, 1e-3);
  expectWithin(
    results.wall_left_heat_flux_x.value,
    sum(rows.map((row) => row.weight * row.density * row.velocity_y)) / 2,
    1e-3,
  );
});

test('without collisions, a reservoir effuses into a vacuum', async () => {
  const { results } = await settle(
    plates({ constant: 0 }, { type: 'inflow', density: 2, temperature: 3 }, { type: 'vacuum' }),
  );
  expectWithin(results.mean_momentum_x.value, 2 * Math.sqrt(3 / (2 * Math.PI)), 1e-5);
  expectWithin(results.mean_density.value, 1, 1e-5);
});

test("a weak shock has Taylor's thickness", async () => {
  const { results } = await settle(shock(1.02, { ...BGK, gas: { rarefaction: 500 }, 'space.length': 1 }));
  // 8δ/((γ + 1) Δu) with δ/2 the diffusivity of sound, (4/3 + (γ − 1)/Pr) μ/2ρ, at the middle state.
  const [jump, viscosity] = [Math.sqrt(5 / 3) * 0.75 * (1.02 - 1 / 1.02), 1 / (500 * Math.SQRT2)];
  expectWithin(results.shock_thickness.value, (8 * 2 * viscosity) / ((8 / 3) * jump), 0.02);
});

describe('one solution', () => {
  const draft = plates(
    { meanFreePath: 0.2 },
    { temperature: 1.3 },
    { velocity: [0, 0.5] },
    { ...FLAT, accuracy: 0.02 },
  );

  test('has the same bits on any number of threads', async () => {
    const [alone, together] = [await settle(draft), await settle(draft, { threads: 2 })];
    expect(together.summary.threads).toBe(2);
    expect(together.results).toEqual(alone.results);
  });

  test.each(['wasm', 'reference'])('is the same on the %s engine', async (engine) => {
    const [usual, other] = [await settle(draft), await settle(draft, { engine })];
    for (const name of ['wall_left_stress_xy', 'wall_left_heat_flux_x'])
      expectWithin(other.results[name].value, usual.results[name].value, 1e-9);
  });

  test('lies within its error of a far finer one', async () => {
    const [rough, fine] = [await settle(draft), await settle({ ...draft, accuracy: 2e-4 })];
    expect(fine.codes).toEqual([]);
    for (const [name, { value, error }] of Object.entries(rough.results))
      expect(Math.abs(value - fine.results[name].value), name).toBeLessThan(error + fine.results[name].error);
  });
});

test.each([
  ['about the x axis', {}],
  ['in z', { velocity: [0, 0.3, 0] }],
  ['in y', { velocity: [0, 0, 0.3] }],
  ['in a diagonal', { velocity: [0, 0.3, 0.3] }],
  ['nowhere, by 1e-10', { velocity: [0, 0.3, 1e-10] }],
  ['about the x axis, with 20 nodes across', {}, { 'velocity.nodes': 20 }],
  ['about the x axis, by Shakhov', {}, { 'method.type': 'shakhov' }],
  ['in z, by ES-BGK and with a force', {}, { 'method.type': 'es-bgk', 'space.force': [0.1, 0.2, 0] }],
  ['in y, in 2D', {}, FLAT],
])('a flow that is symmetric %s is the same without the use of that', async (_, wall, changes = {}) => {
  const draft = plates({ meanFreePath: 0.5 }, { temperature: 1.2 }, wall, {
    accuracy: 0.2,
    'space.cells': 4,
    'space.order': 2,
    steady: { iterations: 3 },
    ...changes,
  });
  const [quick, plain] = [
    await settle(draft),
    await settle(withChanges(draft, { 'method.symmetry': false })),
  ];
  for (const [name, { value }] of Object.entries(plain.results))
    expect(Math.abs(quick.results[name].value - value), name).toBeLessThan(1e-13);
  expect(largestGap(quick.final.values, plain.final.values)).toBeLessThan(1e-13);
});

describe('a first guess far from the walls', () => {
  const coarse = { ...FLAT, ...BGK, accuracy: 0.05 };
  const hot = (temperature, speed = 0) => ({ temperature, velocity: [0, speed] });

  test.each([
    ['hot', 0.1, hot(6), hot(6)],
    ['fast', 0.05, hot(1, 6), hot(1, 6)],
    ['hot and fast, and faces a mirror', 0.0066, hot(11, -1.3), MIRROR],
  ])('that are %s ends in equilibrium with them', async (_, meanFreePath, left, right) => {
    const { results, codes } = await settle(plates({ meanFreePath, exponent: 1 }, left, right, coarse));
    expect(codes).toEqual([]);
    expectWithin(results.mean_temperature.value, left.temperature, 1e-9);
    expectWithin(results.mean_density.value, 1, 1e-9);
    expect(results.mean_velocity_y.value).toBeCloseTo(left.velocity[1], 8);
  });

  test('in 3D does not end in a false state', async () => {
    const walls = { temperature: 6 };
    const { results } = await settle(plates({ meanFreePath: 0.1 }, walls, walls, { ...BGK, accuracy: 0.1 }));
    expectWithin(results.mean_temperature.value, 6, 1e-9);
  });

  test('still gives a flow that keeps its mass, and whose walls balance', () =>
    fc.assert(
      fc.asyncProperty(between(-2, 0.5), between(0.2, 10), between(0.2, 10), async (power, left, right) => {
        const draft = plates({ meanFreePath: 10 ** power }, hot(left), hot(right), coarse);
        const { results, summary } = await settle(draft);
        const [given, taken] = ['left', 'right'].map((side) => results[`wall_${side}_heat_flux_x`]);
        expect(summary.converged).toBe(true);
        expectWithin(results.mean_density.value, 1, 1e-3);
        expect(Math.abs(given.value - taken.value)).toBeLessThanOrEqual(given.error + taken.error);
      }),
      { numRuns: 8 },
    ));
});

test("the error of a shock in too short a domain covers a long one's thickness", async () => {
  const changes = { ...FLAT, ...BGK, accuracy: 0.01 };
  const long = (await settle(shock(2, changes))).results.shock_thickness;
  const { results, codes } = await settle(shock(2, { ...changes, 'space.length': 3 }));
  expect(codes).toEqual(['accuracy-missed']);
  expect(Math.abs(results.shock_thickness.value - long.value)).toBeLessThan(results.shock_thickness.error);
});

describe('a run that falls short says so', () => {
  const draft = heat.draft({ meanFreePath: 0.01 }, 0.5, FLAT);

  test.each([
    [
      'a force with no wall',
      plates({ meanFreePath: 1 }, MIRROR, MIRROR, { 'space.force': [0, 0.1, 0] }),
      'no-steady-state',
    ],
    ['a force in a periodic box', { ...draft, space: { length: 1, force: [0.1, 0] } }, 'no-steady-state'],
    ['a gas that drains', plates({ meanFreePath: 1 }, {}, { type: 'vacuum' }), 'no-steady-state'],
    ['too few iterations', { ...draft, steady: { iterations: 2 } }, 'not-converged'],
  ])('%s', async (_, given, code) => {
    const { summary, codes, rows, results } = await settle(given);
    expect(summary).toMatchObject({ status: 'failed', converged: false });
    expect(codes).toEqual([code]);
    expect(rows.every(({ density }) => density > 0)).toBe(true);
    expect(results.mean_density.error).toBeUndefined();
  });

  test('cells that the case fixes, with advice that works', async () => {
    const coarse = withChanges(draft, { 'space.cells': 4, 'space.order': 2 });
    const [warning] = (await settle(coarse)).summary.warnings;
    expect(warning).toMatchObject({ code: 'accuracy-missed', key: 'space.cells' });
    expect((await settle(withChanges(coarse, warning.changes))).codes).toEqual([]);
  });
});

test.each([
  [{ time: { end: 1 } }, /^time: cannot be given with steady/],
  [{ 'gas.knudsen': 1 }, /^gas.meanFreePath: .*knudsen/],
  [{ accuracy: 0 }, /^accuracy: must be/],
  [{ 'method.type': 'classical' }, /^method.type: classical has no steady solver/],
  [{ 'space.gradient': { pressure: 1 } }, /^space.gradient: .*the walls must stand still/],
  [{ 'space.cells': 200 }, /^space.cells: times space.order must be at most/],
])('a steady case with %j gets a message that names the remedy', (changes, message) =>
  expect(() => plan(couette.draft({ meanFreePath: 1 }, 0.1, changes))).toThrow(message),
);
