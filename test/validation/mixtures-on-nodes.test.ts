import { expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
import { BOLTZMANN_CONSTANT, SPECIES } from '../../src-core/physics/gases/species';
import { apart, binary } from '../support/marched-mixtures';
import { expectWithin, largest, relativeGap } from '../support/numbers';
import { run } from '../support/run';
import { plates, settle } from '../support/steady-flows';
import { ifThorough } from '../support/thorough';

const FRACTIONS = 'initial.components.0.fractions';
const wall = (temperature, more) => ({ type: 'wall', temperature, ...more });

/** Fixed and coarse: enough for what holds on any grid. */
const COARSE = {
  accuracy: 0.2,
  'velocity.points': 12,
  'velocity.halfWidth': 7,
  'velocity.nodes': 6,
  'method.degree': 5,
  'method.tolerance': 0.1,
  'space.cells': 4,
  'space.order': 2,
};
const HEATED_AND_SHEARED = plates(
  { knudsen: 0.5 },
  { temperature: 0.8 },
  { temperature: 1.2, velocity: [0, 0.3, 0] },
  COARSE,
);
const IN_A_BOX = { 'space.cells': 2, 'space.length': [1, 1], 'space.bottom': wall(1), 'space.top': wall(1) };
const IN_TIME = {
  steady: null,
  time: { end: 0.1, outputEvery: 0.05 },
  'space.length': [1, 1],
  'space.cells': [2, 1],
};

test.each([
  ['between plates', { accuracy: 0.002 }, 1e-4],
  ['in a box', IN_A_BOX, 1e-3],
  ...ifThorough(['in a rectangle in time', IN_TIME, 1e-3]),
])('two identical species are the single gas, %s', async (_name, changes, share) => {
  const single = withChanges(HEATED_AND_SHEARED, changes);
  const mixed = withChanges(single, { 'gas.mixture': binary(1).mixture, [FRACTIONS]: [0.3, 0.7] });
  const [{ results: expected }, { results }] = [(await run(single)).summary, (await run(mixed)).summary];
  // They differ only by what the iteration leaves.
  for (const name of ['wall_left_heat_flux_x', 'wall_right_stress_xy', 'mean_velocity_y', 'mean_temperature'])
    expectWithin(results[name].value, expected[name].value, share);
  expectWithin(results.mean_number_1.value, 0.3, 1e-4);
  expectWithin(results.mean_temperature_1.value, expected.mean_temperature.value, share);
});

test.each([
  ['between plates', {}],
  ['in a rectangle', { 'space.length': ['1 mm', '1 mm'] }],
])('without collisions, argon and helium each carry the heat of free flight, %s', async (_name, changes) => {
  const [cold, hot, number, names] = [250, 350, 1e20, ['argon', 'helium']];
  const { results, codes, final } = await settle(
    plates(
      { mixture: names.map((species) => ({ species })), constant: 0 },
      { temperature: cold },
      { temperature: hot },
      {
        units: 'si',
        accuracy: 0.01,
        'space.length': '1 mm',
        'initial.components.0': { numberDensity: number, temperature: 300, fractions: [0.8, 0.2] },
        ...changes,
      },
    ),
  );
  expect(codes).toEqual([]);
  const fluxOf = (name, fraction) =>
    (fraction * number * Math.sqrt((2 * BOLTZMANN_CONSTANT) / (Math.PI * SPECIES[name].mass))) /
    (cold ** -0.5 + hot ** -0.5);
  const heat = 2 * BOLTZMANN_CONSTANT * (cold - hot) * (fluxOf('argon', 0.8) + fluxOf('helium', 0.2));
  expectWithin(results.wall_left_heat_flux_x.value, heat, 1e-3);
  for (const name of ['mean_temperature', 'mean_temperature_1', 'mean_temperature_2'])
    expectWithin(results[name].value, Math.sqrt(cold * hot), 1e-3);
  expectWithin(results.mean_number_2.value, 0.2 * number, 1e-6);
  expect(final.shape.at(-4)).toBe(2);
});

test('under gravity each species has a barometric height of its own', async () => {
  const masses = [1, 0.25, 0.5];
  const { rows, results } = await settle(
    plates(
      { mixture: masses.map((mass) => ({ mass, diameter: 1 })), knudsen: 0.5 },
      {},
      {},
      {
        ...COARSE,
        accuracy: 0.01,
        'velocity.halfWidth': 13,
        'velocity.nodes': 10,
        'space.order': 3,
        'space.force': [-0.5, 0, 0],
        [FRACTIONS]: [0.6, 0.4, 0],
      },
    ),
  );
  [0.6, 0.4].forEach((fraction, species) => {
    const slope = 0.5 * masses[species];
    const expected = rows.map(({ x }) => (fraction * slope * Math.exp(-slope * x)) / (1 - Math.exp(-slope)));
    expect(
      relativeGap(
        rows.map((row) => row[`number_${species + 1}`]),
        expected,
      ),
    ).toBeLessThan(1e-3);
  });
  expect(largest(rows.map((row) => row.number_3))).toBeLessThan(1e-12);
  expect(Object.values(results).every(({ value, error }) => Number.isFinite(value + error))).toBe(true);
});

const BETWEEN_RESERVOIRS = plates(
  { ...binary(0.5), knudsen: 1 },
  { type: 'inflow', density: 1, temperature: 1, fractions: [1, 0] },
  { type: 'inflow', density: 1, temperature: 1, fractions: [0, 1] },
  { ...COARSE, 'velocity.halfWidth': 10, 'space.order': 3, [FRACTIONS]: [0.5, 0.5], accuracy: 0.05 },
);

test('two gases diffuse through each other alike on a line and in a rectangle, on any threads', async () => {
  const line = await settle(BETWEEN_RESERVOIRS);
  const rectangle = withChanges(BETWEEN_RESERVOIRS, {
    'space.length': [1, 1],
    'space.cells': [4, 1],
    'velocity.nodes': 8,
  });
  const { results } = await settle(rectangle);
  [1, 0.5].forEach((mass, own) => {
    const species = own + 1;
    const flux = line.rows.reduce(
      (total, row) => total + row.weight * mass * row[`number_${species}`] * row[`velocity_x_${species}`],
      0,
    );
    expectWithin(results[`mass_flow_left_species_${species}`].value, flux, 0.03);
    expectWithin(
      results[`mass_flow_right_species_${species}`].value,
      results[`mass_flow_left_species_${species}`].value,
      1e-3,
    );
  });
  expect((await settle(BETWEEN_RESERVOIRS, { threads: 2 })).results).toEqual(line.results);
  expect((await settle(rectangle, { threads: 2 })).results).toEqual(results);
});

test('in a closed rectangle in time, gases that start apart keep their numbers, and their entropy is that of mixing', async () => {
  const { column, summary } = await run(
    withChanges(HEATED_AND_SHEARED, {
      ...IN_TIME,
      gas: { ...binary(0.5), knudsen: 0.5 },
      'velocity.halfWidth': 10,
      'velocity.nodes': 8,
      initial: {
        type: 'piecewise',
        states: apart({ density: 1, temperature: 1 }, { density: 1, temperature: 1 }).components,
      },
      'space.left': { type: 'symmetry' },
      'space.right': { type: 'symmetry' },
    }),
  );
  expect(summary.status).toBe('completed');
  for (const name of ['number_1', 'number_2'])
    expect(largest(column(name).map((value) => value - 0.5))).toBeLessThan(1e-12);
  expectWithin(column('energy').at(-1), 1.5, 1e-4);
  expectWithin(column('H_global')[0], Math.LN2, 1e-6);
  expect(column('H_global').at(-1)).toBeLessThan(0.99 * Math.LN2);
  expect(column('mean_velocity_x_1').at(-1)).toBeGreaterThan(0);
});

test("the flow rates of a mixture in a long channel keep Onsager's relation", async () => {
  const along = (gradient) =>
    settle(
      plates(
        { ...binary(0.5), knudsen: 0.5 },
        {},
        {},
        {
          ...COARSE,
          accuracy: 0.05,
          'velocity.points': 16,
          'velocity.halfWidth': 9.5,
          'velocity.nodes': 10,
          'method.tolerance': 0.01,
          'space.gradient': gradient,
          [FRACTIONS]: [0.5, 0.5],
        },
      ),
    );
  const [pushed, heated] = [await along({ pressure: -0.01 }), await along({ temperature: 0.01 })];
  expectWithin(heated.results.reduced_mass_flow.value, pushed.results.reduced_heat_flow.value, 0.02);
});
