import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range, sum } from '../../src-core/base/arrays';
import { withChanges } from '../../src-core/base/paths';
import { approachOf } from '../../src-core/case/approaches';
import { gridOf } from '../../src-core/case/resolved';
import { mergeBatches } from '../../src-core/project/studies/batches';
import { readCheckpoint, writeCheckpoint } from '../../src-core/results/checkpoint';
import { planResumption } from '../../src-core/results/resume';
import { columnOf } from '../../src-core/results/tables/table';
import { runPlan } from '../../src-main/solver/crew';
import { thisMachine } from '../../src-main/solver/machine';
import { holdAbove, holdBelow } from '../support/figures';
import { expectWithin, largest, largestGap, reference } from '../support/numbers';
import { example, plan, run } from '../support/run';
import { ifThorough } from '../support/thorough';

/** Each of `parts` is a species: its mass and diameter, and its own Maxwellian. */
function mixtureOf(parts, end, [runs, particles], gas = {}) {
  const components = parts.map(({ density, speed = 0, temperature }, species) => ({
    density,
    velocity: [speed, 0, 0],
    temperature,
    fractions: parts.map((_, other) => Number(other === species)),
  }));
  return {
    velocity: { dimensions: 3 },
    gas: { mixture: parts.map(({ mass, diameter = 1 }) => ({ mass, diameter })), ...gas },
    initial: { type: 'maxwellians', components: components.filter(({ density }) => density > 0) },
    method: { type: 'monte-carlo', runs, particles },
    time: { end, outputEvery: end / 2 },
  };
}

const BEAMS = [
  { mass: 1, density: 0.6, speed: 0.3, temperature: 1 },
  { mass: 0.25, diameter: 0.7, density: 0.4, speed: -1.8, temperature: 1.5 },
];
const beams = (size) => withChanges(mixtureOf(BEAMS, 2.4, size), { 'time.outputEvery': 0.4 });

/** Departures from the expected values, in standard errors. */
const scores = ({ column }, name, expected) =>
  expected.map((value, row) => (column(name)[row] - value) / column(`${name}_stderr`)[row]);

test.each([[[30, 10000]], ...ifThorough([[200, 50000]])])(
  'two beams relax as in an independent code: %j',
  async (size) => {
    const result = await run(beams(size));
    const table = reference('mixture-relaxation');
    // The reference has a million particles, so its own errors are ours times this.
    const noise = Math.sqrt((size[0] * size[1]) / 1e6);
    const names = Object.keys(table).slice(1);
    const all = names.flatMap((name) =>
      scores(result, name, table[name]).map((score) => score / Math.hypot(1, noise)),
    );
    holdBelow(
      `Monte Carlo, mixture, ${size.join(' × ')}: largest gap in joint standard errors`,
      largest(all),
      4,
    );
    if (noise < 1) return;
    // The light species' velocity is −6 times the heavy one's, and its noise in the reference is 0.0035.
    for (const name of names.filter((each) => each !== 'velocity_x_2'))
      holdBelow(`Monte Carlo, mixture: gap in ${name}`, largestGap(result.column(name), table[name]), 0.005);
  },
);

test.each([
  [2, 0.5],
  [4, 0.5],
  [10, 0.5],
  [4, 1e-6],
])('at the mass ratio %i and the fraction %f, energy passes at the closed-form rate', async (mass, share) => {
  const parts = [
    { mass: 1, density: 1 - share, temperature: 4 },
    { mass, density: share, temperature: 0.02 },
  ];
  const end = 0.02;
  const result = await run(
    withChanges(mixtureOf(parts, end, [20, share < 0.1 ? 40000 : 20000]), { 'time.outputEvery': end }),
  );
  // 8σ n μ/(m₁ + m₂) √(2(T₁/m₁ + T₂/m₂)/π) (T₁ − T₂) for each molecule, with σ = 1, taken at the middle of the run.
  const [hot, cold] = [1, 2].map((species) => sum(result.column(`temperature_${species}`)) / 2);
  const power =
    ((8 * (1 - share) * mass) / (1 + mass) ** 2) *
    Math.sqrt((2 * (hot + cold / mass)) / Math.PI) *
    (hot - cold);
  const [score] = scores(result, 'temperature_2', [
    0,
    result.column('temperature_2')[0] + (power * end) / 1.5,
  ]).slice(1);
  holdBelow(
    `Monte Carlo, exchange of energy at ratio ${mass}, fraction ${share}: standard errors`,
    Math.abs(score),
    4,
  );
  expect(result.last('temperature_2_stderr')).toBeLessThan((0.025 * power * end) / 1.5);
});

test.each([
  [{ alpha: 1.6 }, 2 / 2.6],
  [{ kernel: '1 + cos(chi)^2 + cos(chi)' }, 1],
])('Maxwell molecules with %j lose their relative velocity at its exact rate', async (law, transfer) => {
  const parts = [
    { mass: 3, density: 1.96, temperature: 1 },
    { mass: 1, density: 0.04, speed: 3, temperature: 1 },
  ];
  const gas = { ...(law.kernel ? {} : { exponent: 0 }), ...law };
  const draft = mixtureOf(parts, 1, [20, 6000], { ...gas, constants: range(2).map(() => [0.1, 0.1]) });
  const result = await run(draft);
  const [density, momentum] = [3 * 1.96 + 0.04, 0.04 * 3];
  const rate = (0.4 * Math.PI * transfer * density) / 4;
  const expected = result
    .column('t')
    .map((t) => momentum / density + (3 - momentum / density) * Math.exp(-rate * t));
  expect(largest(scores(result, 'velocity_x_2', expected))).toBeLessThan(4);
  expect(result.last('velocity_x_2_stderr')).toBeLessThan(0.025);
});

test('identical species, one of them rare, relax as the single gas of an independent solver', async () => {
  const single = example('vhs-3d');
  const result = await run({
    ...single,
    gas: { ...single.gas, mixture: range(2).map(() => ({ mass: 1, diameter: 1 })) },
    initial: {
      type: 'maxwellians',
      components: single.initial.components.map((part, index) => ({
        ...part,
        fractions: index ? [1, 0] : [0.95, 0.05],
      })),
    },
    method: { type: 'monte-carlo', runs: 24, particles: 3000 },
  });
  const all = Object.entries(reference('vhs-3d'))
    .slice(2)
    .filter(([name]) => !name.startsWith('H'))
    .flatMap(([name, expected]) => scores(result, name, expected));
  holdBelow('Monte Carlo, vhs-3d as two species: largest gap in standard errors', largest(all), 4.5);
  holdAbove(
    'Monte Carlo, vhs-3d as two species: root mean square gap',
    Math.hypot(...all) / Math.sqrt(all.length),
    0.5,
  );
});

test('the moments and entropies of the start are those of its Maxwellians', async () => {
  const start = (size) => run(withChanges(beams(size), { time: { end: 1e-3, outputEvery: 1e-3 } }));
  const [few, many] = [await start([1500, 100]), await start([6, 40000])];
  const total = (value) => sum(BEAMS.map((part) => part.density * value(part)));
  const common = total(({ mass, speed, temperature }) => temperature + (mass * speed ** 2) / 3);
  const expected = {
    temperature: common,
    temperature_2: 1.5,
    stress_xx: total(({ mass, speed, temperature }) => temperature + mass * speed ** 2),
    stress_yy: total(({ temperature }) => temperature),
    heat_flux_x: total(({ mass, speed, temperature }) => (speed * (5 * temperature + mass * speed ** 2)) / 2),
  };
  for (const [name, value] of Object.entries(expected))
    expect(largest(scores(few, name, [value])), name).toBeLessThan(4);
  const entropy = total(
    ({ mass, density, temperature }) =>
      Math.log(density) - 1.5 * Math.log((2 * Math.PI * Math.E * temperature) / mass),
  );
  expect(Math.abs(many.column('H')[0] - entropy)).toBeLessThan(0.008);
  expectWithin(
    many.column('H_local')[0],
    total(({ temperature }) => 1.5 * Math.log(common / temperature)),
    0.03,
  );
});

test('any mixture keeps each number, and the momentum and the energy, and its f counts molecules', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const part = fc.record({
    mass: between(1, 10),
    diameter: between(0.5, 1.5),
    density: fc.constantFrom(0, 1e-7, 0.02, 0.4, 1),
    speed: between(-0.3, 0.3),
    temperature: between(0.7, 1.5),
  });
  return fc.assert(
    fc.asyncProperty(fc.array(part, { minLength: 1, maxLength: 3 }), async (others) => {
      const parts = [{ mass: 1, density: 1, temperature: 1 }, ...others];
      const result = await run(withChanges(mixtureOf(parts, 1, [2, 500]), { 'velocity.halfWidth': 9 }));
      expect(result.series.columns.flatMap(result.column).every(Number.isFinite)).toBe(true);
      for (const name of ['momentum_x', 'momentum_y', 'energy', 'temperature'])
        expect(Math.abs(result.last(name) - result.column(name)[0]), name).toBeLessThan(
          1e-13 * result.last('energy'),
        );
      const { volume, count, points } = gridOf(result.plan.case);
      expect(result.final.shape).toEqual([parts.length, ...points]);
      parts.forEach(({ density }, species) => {
        const counted = volume * sum(result.final.values.subarray(species * count, (species + 1) * count));
        for (const found of [counted, result.last(`number_${species + 1}`)])
          expect(Math.abs(found - density)).toBeLessThanOrEqual(1e-12 * density);
      });
    }),
    { numRuns: 12 },
  );
});

test('threads, batches and a resumption change nothing', async () => {
  const draft = withChanges(beams([5, 500]), { 'initial.components.1.density': 0.03, 'time.step': 0.1 });
  const [whole, three] = [await run(draft), await run(draft, { threads: 3 })];
  expect(three.series).toEqual(whole.series);
  expect(largestGap(three.final.values, whole.final.values)).toBe(0);

  const batches = [];
  for (const batch of [1, 2])
    batches.push(await run(withChanges(draft, { 'method.batches': 2, 'method.batch': batch })));
  const sizes = batches.map(({ plan: own }) => approachOf(own.case).independentRuns);
  const merged = mergeBatches(batches, sizes);
  for (const name of whole.series.columns)
    expect(largestGap(columnOf(merged.series, name), whole.column(name)), name).toBeLessThan(1e-9);
  expect(largestGap(merged.final.values, whole.final.values)).toBeLessThan(1e-14);

  let stored;
  const listener = {
    begin() {},
    output() {},
    checkpoint: (saved) => (stored = writeCheckpoint(saved)),
    proceed: async () => true,
  };
  await runPlan(plan(withChanges(draft, { 'time.end': 0.8 })), listener);
  const checkpoint = readCheckpoint(stored);
  const rest = await runPlan(planResumption({ draft }, checkpoint, { threads: 2 }, thisMachine()), listener, {
    checkpoint,
  });
  expect(largestGap(rest.final.values, whole.final.values)).toBe(0);
});

test('helium in argon, in SI, is slowed at the rate of Bird’s cross-section', async () => {
  const [k, temperature, numberDensity, end] = [1.380649e-23, 300, 1e22, 1e-7];
  const state = (fractions, amount, speed) => ({
    numberDensity: amount,
    temperature,
    velocity: [speed, 0, 0],
    fractions,
  });
  const result = await run({
    units: 'si',
    velocity: { dimensions: 3 },
    gas: { mixture: [{ species: 'argon' }, { species: 'helium' }] },
    initial: {
      type: 'maxwellians',
      components: [state([1, 0], numberDensity, 0), state([0, 1], numberDensity, 300)],
    },
    method: { type: 'monte-carlo', runs: 10, particles: 20000 },
    time: { end, outputEvery: end },
  });
  // Bird's (1994) diameters at 273 K and exponents ω, whose means the pair takes.
  const [argon, helium, diameter, omega] = [66.3e-27, 6.65e-27, (4.17e-10 + 2.33e-10) / 2, (0.81 + 0.66) / 2];
  const reduced = (argon * helium) / (argon + helium);
  const frequency =
    2 *
    numberDensity *
    diameter ** 2 *
    (temperature / 273) ** (1 - omega) *
    Math.sqrt((2 * Math.PI * k * 273) / reduced);
  const rate = (frequency * (5 - 2 * omega)) / 3;
  const [before, after] = result
    .column('velocity_x_2')
    .map((speed, row) => speed - result.column('velocity_x_1')[row]);
  expectWithin(Math.log(before / after) / end, rate, 0.05);
  expect(largest(scores(result, 'temperature_2', [temperature]))).toBeLessThan(4);
  expectWithin(result.last('number_2'), numberDensity, 1e-12);
});

test('a formula gives each species its own particles, however rare and light', async () => {
  const draft = withChanges(beams([20, 5000]), {
    'gas.mixture.1.mass': 0.1,
    initial: {
      type: 'expression',
      f: '(m/(2 pi species))^1.5 exp(-m (vx^2+vy^2+vz^2)/(2 species))',
      fractions: [0.999999, 1e-6],
    },
    time: { end: 1e-3, outputEvery: 1e-3 },
  });
  const result = await run(draft);
  for (const species of [1, 2])
    expect(largest(scores(result, `temperature_${species}`, [species]))).toBeLessThan(4);
  expectWithin(result.last('number_2'), 1e-6, 1e-4);
});

test('too few particles are refused, with a number that will do', () => {
  expect(() => plan(beams([2, 50]))).toThrow(/method\.particles.*at least 100/);
  const fast = [
    { mass: 1, density: 1, temperature: 1 },
    { mass: 1, density: 1e-3, temperature: 1000 },
  ];
  expect(() => plan(mixtureOf(fast, 1, [2, 1000]))).toThrow(
    /method\.particles.*rare species.*Raise it to 110000/,
  );
  expect(() => plan(mixtureOf(fast, 1, [2, 110000]))).not.toThrow();
});
