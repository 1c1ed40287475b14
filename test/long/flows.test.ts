import { describe, expect, test } from 'vitest';
import { range } from '../../src-core/base/arrays';
import { holdBelow, holdWithin, note } from '../support/figures';
import { largest, reference, relativeGap } from '../support/numbers';
import { example, run, runFlow } from '../support/run';

const PLATES = {
  couette: ['couette', 'wall_left_stress_xy', 0.1],
  fourier: ['heat-transfer', 'wall_left_heat_flux_x', 0.05],
};

describe('between plates', () => {
  const { flow, knudsen, flux } = reference('plates');

  test.each(range(8))('row %i has the published flux', async (row) => {
    const [name, column, difference] = PLATES[flow[row]];
    const { last, summary } = await runFlow(
      example(name, {
        'gas.knudsen': knudsen[row],
        'velocity.points': [48, 16, 16],
        'velocity.halfWidth': 7,
        'space.cells': knudsen[row] < 0.5 ? 12 : 6,
        'time.steady': 3e-5,
      }),
    );
    const figure = `Plates, ${name}, Knudsen ${knudsen[row].toPrecision(3)}`;
    holdWithin(
      `${figure}: flux`,
      Math.abs(last(column)) / difference,
      flux[row],
      knudsen[row] < 1.6 ? 0.01 : 0.02,
    );
    expect(summary).toMatchObject({ status: 'completed', steady: true });
    holdBelow(`${figure}: mass drift`, summary.accuracy.massDrift, 1e-12);
  });

  test.each([1, 0.6])(
    'without collisions and with accommodation %f, the fluxes are those of free flight',
    async (accommodation) => {
      const free = {
        'velocity.points': [64, 12, 12],
        'velocity.halfWidth': 5,
        'gas.constant': 0,
        'space.cells': 4,
        time: { end: 25 },
        'space.left.accommodation': accommodation,
        'space.right.accommodation': accommodation,
      };
      for (const [kind, limit] of [
        ['couette', 1],
        ['fourier', 2],
      ]) {
        const [name, column, difference] = PLATES[kind];
        const { last, summary } = await runFlow(example(name, free));
        holdWithin(
          `Free flight, ${name}, accommodation ${accommodation}: flux`,
          Math.abs(last(column)) / difference,
          (limit * accommodation) / (2 - accommodation) / Math.sqrt(2 * Math.PI),
          0.005,
        );
        expect(summary.accuracy.massDrift).toBeLessThan(1e-12);
      }
    },
  );
});

test("the shock at Mach 1.59 lies within 0.02 of Ohwada's", async () => {
  const { field, summary } = await runFlow(example('shock-structure'));
  const { x_over_mean_free_path: places, ...profiles } = reference('shock-mach-1.59');
  const x = field('x');
  const [square, speed] = [1.59 ** 2, 1.59 * Math.sqrt(5 / 3)];
  const compression = (4 * square) / (square + 3);
  const ends = {
    density: [1, compression],
    temperature: [1, (5 * square - 1) / 4 / compression],
    velocity: [speed / compression, speed],
  };
  const gapAt = (shift) =>
    largest(
      Object.entries(profiles).flatMap(([name, expected]) => {
        const scaled = field(name).map((value) => (value - ends[name][0]) / (ends[name][1] - ends[name][0]));
        return places.map((place, row) => {
          const position = (place + shift - x[0]) / (x[1] - x[0]);
          const cell = Math.floor(position);
          return scaled[cell] + (position - cell) * (scaled[cell + 1] - scaled[cell]) - expected[row];
        });
      }),
    );
  const gap = Math.min(...range(200).map((step) => gapAt(11 + step / 100)));
  holdBelow('Shock at Mach 1.59: largest gap', gap, 0.02);
  expect(summary.steady).toBe(true);
});

/** The density in Sod's tube, by the exact solution of the Riemann problem for a ratio of heats of 2. */
function sodDensity(speed) {
  const [left, right] = [Math.sqrt(2), Math.sqrt(1.6)];
  const behindFan = (pressure) => 2 * left * (1 - pressure ** 0.25);
  const behindShock = (pressure) => (pressure - 0.1) * Math.sqrt(2 / (3 * 0.125) / (pressure + 0.1 / 3));
  let [low, high] = [0.1, 1];
  while (high - low > 1e-12)
    [low, high] =
      behindFan((low + high) / 2) > behindShock((low + high) / 2)
        ? [(low + high) / 2, high]
        : [low, (low + high) / 2];
  const contact = behindFan(low);
  if (speed < -left) return 1;
  if (speed < contact - left * low ** 0.25) return ((2 * left - speed) / (3 * left)) ** 2;
  if (speed < contact) return Math.sqrt(low);
  return speed < right * Math.sqrt(7.5 * low + 0.25) ? (0.125 * (30 * low + 1)) / (10 * low + 3) : 0.125;
}

describe('imex', () => {
  test.each(['fast', 'bgk'])(
    'follows a sound wave at a Knudsen number of 1e-6 with the %s method',
    async (type) => {
      const { column, summary } = await run(example('acoustic-wave', { 'method.type': type }), {
        threads: 2,
      });
      const gap = relativeGap(
        column('density_mode'),
        column('t').map((time) => (0.01 * (1 + Math.cos(Math.SQRT2 * time))) / 2),
      );
      holdBelow(`Sound wave, ${type}: relative gap`, gap, 0.02);
      holdBelow(`Sound wave, ${type}: steps`, summary.steps, 1000);
      expect(summary.accuracy.energyDrift).toBeLessThan(1e-11);
    },
  );

  test("converges to Euler's solution of the shock tube", async () => {
    const errors = [];
    for (const cells of [25, 50, 100]) {
      const { field } = await runFlow(
        example('shock-tube', { 'space.cells': cells, 'time.outputEvery': 0.05 }),
      );
      const x = field('x');
      errors.push(
        field('density').reduce(
          (total, density, cell) => total + Math.abs(density - sodDensity((x[cell] - 0.5) / 0.15)),
          0,
        ) / cells,
      );
    }
    note('Shock tube, 25 cells: L¹ error', errors[0]);
    holdBelow('Shock tube, 50 cells: L¹ error', errors[1], 0.7 * errors[0]);
    holdBelow('Shock tube, 100 cells: L¹ error', errors[2], Math.min(0.01, 0.7 * errors[1]));
  });
});
