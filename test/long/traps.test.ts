/** Cases in which a wrong number is easy to miss. Each gets its right value, or a warning. */
import { describe, expect, test } from 'vitest';
import { writeNpy } from '../../src-core/base/npy';
import { withChanges } from '../../src-core/base/paths';
import { quantityOf } from '../../src-core/figures/quantities';
import { convergencePoints, convergenceReport } from '../../src-core/project/studies/convergence';
import { findingsOf } from '../../src-core/results/outcome-text';
import { bgkChannel } from '../support/bgk-channel';
import { trap } from '../support/faults';
import { holdBelow, holdWithin } from '../support/figures';
import { expectWithin, largest, relativeGap } from '../support/numbers';
import { example, plan, run } from '../support/run';

const warningOf = ({ summary }, code) => summary.warnings.find((warning) => warning.code === code);

/** The slope of a periodic field, to fourth order. */
const slopesOf = (field, width) =>
  field.map(
    (_, cell) =>
      [1, -8, 0, 8, -1].reduce(
        (total, weight, index) => total + weight * field.at((cell + index - 2) % field.length),
        0,
      ) /
      (12 * width),
  );

describe('imex, with steps far above the collision time', () => {
  test.each([1e-8, 1e-4, 1e-3, 1e-2])('gives the viscous stress at ε = %s', async (knudsen) => {
    const { field, codes } = await run(trap('imex-stress', { 'gas.knudsen': knudsen, 'method.angles': 8 }));
    const viscosity = 2 * knudsen;
    holdWithin(
      `imex: shear stress at ε = ${knudsen}`,
      field('stress_xy')[0],
      -viscosity * 0.01 * Math.cos(Math.PI / 32) * Math.exp(-viscosity / 2),
      0.002,
    );
    expect(codes).toEqual([]);
  });

  // Those of hard spheres are Chapman and Enskog's.
  test.each([
    ['Maxwell molecules in 2D', {}, 2, 8],
    ['BGK', { method: { type: 'bgk' } }, 2, 4],
    [
      'hard spheres',
      {
        velocity: { dimensions: 3, points: 24, halfWidth: 8.2 },
        method: { degree: 11 },
        'space.cells': 24,
        'time.end': 0.6,
      },
      0.56277,
      2.1295,
    ],
  ])('gives the stress and heat flux of sound in %s', async (name, changes, viscosity, conductivity) => {
    const { field } = await run(example('acoustic-wave', { 'time.end': 1, ...changes }));
    const slopes = (column, factor) =>
      slopesOf(field(column), (2 * Math.PI) / field('x').length).map((slope) => -1e-6 * factor * slope);
    const normal = field('stress_xx').map((stress, cell) => stress - field('stress_yy')[cell]);
    holdBelow(
      `imex, ${name}: gap to the Navier-Stokes stress`,
      relativeGap(normal, slopes('velocity_x', 2 * viscosity)),
      0.01,
    );
    holdBelow(
      `imex, ${name}: gap to Fourier's heat flux`,
      relativeGap(field('heat_flux_x'), slopes('temperature', conductivity)),
      0.01,
    );
  });

  test('relaxes a gas that starts far from equilibrium within its first step', async () => {
    const { column } = await run(
      example('two-beams-2d', { 'gas.knudsen': 1e-5, time: { end: 2, step: 1, scheme: 'imex' } }),
    );
    // The Maxwellian of T = 3.5 has ∫|v|⁴ f = 8T².
    expectWithin(column('moment_4')[1], 98, 1e-4);
  });

  test('says that its cells are too wide for the wall fluxes, and steady then gives them', async () => {
    const draft = trap('dense-wall');
    const { changes, message } = warningOf(await run(draft), 'wall-cells');
    expect(message).toContain('steady');
    const { summary, codes } = await run(withChanges(draft, changes));
    expect(codes).toEqual([]);
    // −μU/L, and half of the viscous heat. The gas is up to U²/16 warmer than the walls.
    expectWithin(summary.results.wall_left_stress_xy.value, -2e-5, 0.002);
    expectWithin(summary.results.wall_left_heat_flux_x.value, -1e-6, 0.002);
  });
});

describe('steadiness', () => {
  const expected = -bgkChannel(Math.SQRT1_2 / 0.1).stress;
  const walls = (speed) => ({ 'space.left.velocity': [0, -speed], 'space.right.velocity': [0, speed] });

  test.each([
    [5e-5, 0.1, 1e-5],
    [5e-9, 0.01, 1e-5],
    [0.01, 0.1, 10],
    [5e-5, 3, 1],
  ])(
    'waits for walls at ±%s, with outputs every %s and a threshold of %s',
    async (speed, outputEvery, steady) => {
      const { summary, last } = await run(
        trap('steady-too-early', { ...walls(speed), 'time.outputEvery': outputEvery, 'time.steady': steady }),
      );
      expect(summary.steady).toBe(true);
      expectWithin(last('wall_left_stress_xy') / (2 * speed), expected, 0.005);
    },
  );

  test('is not claimed for a weak flow that has not settled, and the advice settles it', async () => {
    const draft = trap('steady-too-early', { 'time.end': 1 });
    const { changes, message } = warningOf(await run(draft), 'not-steady');
    expect(message).toContain('so is the disturbance');
    expect((await run(withChanges(draft, changes))).summary.steady).toBe(true);
  });
});

describe('a convergence study', () => {
  async function study(draft) {
    const resolved = plan(draft).case;
    const [points, runs] = [convergencePoints(resolved), []];
    for (const { changes } of points) runs.push(await run(withChanges(resolved, changes)));
    const { rows } = convergenceReport(points, (index) => ({
      case: runs[index].plan.case,
      result: { ...runs[index], profiles: runs[index].history },
    })).table;
    return {
      runs,
      changes: Object.fromEntries(rows.map(([setting, , change, name]) => [setting, { change, name }])),
    };
  }

  test('gives one figure in SI and in scaled units, which is no less than the wall fluxes move', async () => {
    const [si, scaled] = [await study(trap('converge-si')), await study(trap('converge-scaled'))];
    for (const [setting, { change }] of Object.entries(si.changes))
      expectWithin(scaled.changes[setting].change, change, 1e-4);
    const fluxes = [0, 1, 2, 3, 4].map((index) => si.runs[index].last('wall_left_heat_flux_x'));
    expect(si.changes['space.cells'].change).toBeGreaterThan(0.99 * Math.abs(fluxes[4] / fluxes[1] - 1));
    expect(largest(Object.values(si.changes).map(({ change }) => change))).toBeGreaterThan(0.04);
  });

  test('sees a wall flux that is a millionth of the pressure', async () => {
    const { change, name } = (
      await study(trap('dense-wall', { method: { type: 'bgk' }, 'velocity.points': 16 }))
    ).changes['space.cells'];
    expect(name).toMatch(/^wall_.*heat_flux/);
    expect(change).toBeGreaterThan(0.5);
  });
});

describe('every cell counts', () => {
  test('for the box, in a formula', async () => {
    const { field } = await run(trap('hot-spot', { time: { end: 1e-9, step: 1e-9 } }));
    expectWithin(largest(field('temperature')), 15, 0.002);
    expect(largest(field('density').map((density) => density - 1))).toBeLessThan(1e-3);
  });

  test('for the box, in a thin layer of thin gas', async () => {
    const states = [
      { until: 0.01, density: 0.01, temperature: 12 },
      { density: 1, temperature: 1 },
    ];
    const { field } = await run({
      velocity: { dimensions: 2 },
      method: { type: 'bgk' },
      initial: { type: 'piecewise', states },
      space: { length: 1, cells: 100 },
      time: { end: 1e-12, step: 1e-12 },
    });
    expectWithin(field('temperature')[0], 12, 0.002);
  });

  test('for a box that is too small in one of them', async () => {
    expect((await run(trap('hot-spot', { 'velocity.halfWidth': 9 }))).codes).toContain('edge-mass');
  });

  test('for the step, in a formula and in an array', async () => {
    const draft = trap('dense-spot', { 'time.end': 0.015 });
    const anisotropy = ({ field }) =>
      (field('stress_xx')[50] - field('stress_yy')[50]) / field('density')[50];
    const [chosen, fine] = [await run(draft), await run(withChanges(draft, { 'time.step': 5e-5 }))];
    expectWithin(anisotropy(chosen), anisotropy(fine), 0.002);
    // Collisions alone leave exp(−ρt/2), and the fast particles that leave the spot take a little more.
    expectWithin(anisotropy(chosen), Math.exp(-150 * 0.015), 0.05);
    const stored = plan(
      { ...draft, initial: { type: 'file', path: 'f.npy' } },
      { file: writeNpy(chosen.final) },
    );
    expect(stored.case.time.step).toBeLessThan(2 * chosen.plan.case.time.step);
  });
});

test.each(
  [0, 0.5, 1].flatMap((accommodation) =>
    ['rk2', 'rk3', 'multirate'].map((scheme) => [accommodation, scheme]),
  ),
)(
  'f stays non-negative beside a wall of accommodation %s with %s, up to a Courant number of 1',
  async (accommodation, scheme) => {
    for (const courant of [0.85, 0.999]) {
      const step = courant / 96;
      const draft = trap('mirror-wall', {
        'space.left.accommodation': accommodation,
        time: { end: 4 * step, step, outputEvery: step, scheme },
      });
      await run(draft, {}, (output) =>
        expect(output.distribution().values.every((value) => value >= 0)).toBe(true),
      );
    }
  },
);

test('a shock that feels the ends of its domain is flagged, and the advice gives its far states', async () => {
  const draft = trap('short-shock', { 'time.end': 60 });
  const { changes } = warningOf(await run(draft), 'domain-short');
  const { field, codes } = await run(withChanges(draft, { ...changes, 'time.end': 150 }));
  expect(codes).toEqual([]);
  // Rankine and Hugoniot, at Mach 1.2 with γ = 2.
  expectWithin(field('density')[0], 1, 0.002);
  expectWithin(field('density').at(-1), 4.32 / 3.44, 0.002);
});

test('the temperature of a shock is the mean of its components', async () => {
  const { series, column } = await run({
    velocity: { dimensions: 2 },
    method: { type: 'bgk' },
    initial: { type: 'shock', mach: 3 },
    space: { length: 20, cells: 16 },
    time: { end: 1 },
  });
  const [along, across] = ['temperature_x', 'temperature_y'].map((name) => quantityOf(series, name));
  expect(
    relativeGap(
      along.map((value, row) => (value + across[row]) / 2),
      column('temperature'),
    ),
  ).toBeLessThan(1e-14);
  expect(along.at(-1)).toBeGreaterThan(across.at(-1));
});

test('a period is given where there is one, and only there', async () => {
  const sound = await run(example('acoustic-wave', { method: { type: 'bgk' }, 'velocity.points': 16 }));
  expectWithin(sound.summary.wavePeriod, (2 * Math.PI) / Math.SQRT2, 0.002);
  expect(findingsOf(sound.summary, {})).toEqual([
    expect.stringMatching(/^The density wave has a period of 4\.44\d\.$/),
  ]);
  const patch = await run(
    example('torus-2d', { 'space.cells': [12, 12], 'velocity.points': 24, 'velocity.halfWidth': 6.5 }),
  );
  expect([patch.summary.oscillation, patch.summary.wavePeriod]).toEqual([undefined, undefined]);
});
