import { bisectLeft } from 'd3-array';
import { expect, test } from 'vitest';
import { columnOf } from '../../src-core/results/tables/table';
import { holdBelow, holdNear, holdWithin, note } from '../support/figures';
import { binary } from '../support/marched-mixtures';
import { largest, reference } from '../support/numbers';
import { example } from '../support/run';
import { settle } from '../support/steady-flows';
import { ifThorough } from '../support/thorough';

function valueAt(places, values, place) {
  const next = bisectLeft(places, place);
  const share = (places[next] - place) / (places[next] - places[next - 1]);
  return values[next] + share * (values[next - 1] - values[next]);
}

test.each([0.5, ...ifThorough(0.25)])(
  'the species of a shock part as published, for a second mass of %f',
  async (mass) => {
    // The mean free path of equal diameters is then 1, as the source defines it.
    const { rows, codes, summary } = await settle(
      example('mixture-shock', { gas: { ...binary(mass), knudsen: Math.SQRT2 } }),
    );
    expect(codes).toEqual([]);
    const [compression, speed] = [9 / 5.25, 1.5 * Math.sqrt(5 / 3 / ((1 + mass) / 2))];
    const ends = {
      number: [0.5, compression / 2],
      velocity_x: [speed / compression, speed],
      temperature: [1, 10.25 / 4 / compression],
    };
    const column = (name) => rows.map((row) => row[name]);
    const rising = rows.filter((row) => Math.abs(row.number_1 + row.number_2 - (1 + compression) / 2) < 0.3);
    const middle = valueAt(
      rising.map((row) => row.number_1 + row.number_2),
      rising.map(({ x }) => x),
      (1 + compression) / 2,
    );
    const table = reference('mixture-shock');
    const gaps = Object.entries(ends).flatMap(([field, [low, high]]) =>
      [1, 2].flatMap((species) =>
        table.x.flatMap((x, row) =>
          table.mass_2[row] === mass
            ? (valueAt(column('x'), column(`${field}_${species}`), middle + x) - low) / (high - low) -
              table[`${field}_${species}`][row]
            : [],
        ),
      ),
    );
    expect(gaps).toHaveLength(6 * 17);
    holdBelow(`Shock of a mixture, mass ratio ${1 / mass}: largest gap`, largest(gaps), 0.02);
    note(`Shock of a mixture, mass ratio ${1 / mass}: iterations`, summary.iterations);
    const fluxes = [1, 2].flatMap((species) =>
      rows.map((row) => (row[`number_${species}`] * row[`velocity_x_${species}`]) / (speed / 2) - 1),
    );
    holdBelow(
      `Shock of a mixture, mass ratio ${1 / mass}: largest change of a species' flux`,
      largest(fluxes),
      0.002,
    );
    // The heavy species is the later one.
    expect(summary.results.shock_lag_1.value).toBeGreaterThan(10 * summary.results.shock_lag_1.error);
  },
);

test("between plates, the heat flux and the separation are SPARTA's", async () => {
  const expected = Object.fromEntries(
    Object.entries(reference('mixture-plates')).map(([name, [value]]) => [name, value]),
  );
  const { results, codes } = await settle(
    example('thermal-diffusion', {
      gas: { ...binary(expected.mass_2, expected.diameter_2), knudsen: expected.knudsen },
      'initial.components.0.fractions': [1 - expected.fraction_2, expected.fraction_2],
    }),
  );
  expect(codes).toEqual([]);
  holdNear(
    'Mixture between plates: heat flux',
    -results.wall_left_heat_flux_x.value,
    expected.heat_flux,
    expected.heat_flux_tolerance,
  );
  holdNear(
    'Mixture between plates: separation',
    results.separation_2.value,
    expected.separation,
    expected.separation_tolerance,
  );
  expect(results.mean_number_2.value).toBeCloseTo(expected.fraction_2, 6);
});

test.each(ifThorough([0.5, 1, 0.01], [0.1, 1, 0.02]))(
  "in a dense gas, the separation has Chapman and Enskog's factor, for a second mass of %f",
  async (mass, diameter, accuracy) => {
    const { tables, codes } = await settle(
      example('thermal-diffusion', {
        accuracy,
        gas: { ...binary(mass, diameter), meanFreePath: 0.02 },
        'space.left.temperature': 0.98,
        'space.right.temperature': 1.02,
        probes: [0.4, 0.6],
      }),
    );
    expect(codes).toEqual([]);
    const logRise = (name) => Math.log(columnOf(tables.probes, name)[1] / columnOf(tables.probes, name)[0]);
    const table = reference('mixture-transport');
    const row = table.mass_2.findIndex(
      (each, index) => each === mass && table.diameter_2[index] === diameter,
    );
    holdWithin(
      `Mixture between plates, mass ratio ${1 / mass}: thermal diffusion factor`,
      (logRise('fraction_2') - logRise('fraction_1')) / logRise('temperature'),
      table.thermal_diffusion_factor[row],
      0.01,
    );
  },
);
