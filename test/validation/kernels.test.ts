import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Random } from '../../src-core/base/random';
import { toScaled, toSi } from '../../src-core/case/conversion';
import { describeGas } from '../../src-core/case/describe';
import { withSettings } from '../../src-core/case/rivals';
import { deflect } from '../../src-core/physics/gases/kernel-scatterer';
import { computeSpectrum } from '../../src-core/results/spectrum';
import { BOX, COARSE, device, wall } from '../support/devices';
import { holdBelow } from '../support/figures';
import { expectWithin, largest } from '../support/numbers';
import { example, plan, run } from '../support/run';
import { PLATE_FLOWS, settle, shock } from '../support/steady-flows';
import { ifThorough } from '../support/thorough';

const { PI, sqrt, exp, log, abs } = Math;

const beams = (dimensions, gas, changes = {}, [speed, temperature] = [0.7, 1]) =>
  withSettings(
    {
      velocity: { dimensions },
      gas,
      initial: {
        type: 'maxwellians',
        components: [speed, -speed].map((each) => ({
          density: 0.5,
          velocity: [each, each, 0].slice(0, dimensions),
          temperature,
        })),
      },
      time: { end: 0.5, outputEvery: 0.25, scheme: 'rk4' },
    },
    changes,
  );

const resting = (dimensions, gas, temperature = 1) => beams(dimensions, gas, {}, [0, temperature]);
const decayOf = ({ column, last }, name) => log(column(name)[0] / last(name)) / last('t');
const nameOf = (gas) => gas.kernel ?? `α = ${gas.alpha}`;

/** For γ = 0, stress relaxes at ρ ∫B sin²χ dσ, times 3/4 in 3D. */
const vssRate = (alpha) => (3 * alpha) / ((alpha + 1) * (alpha + 2));
const MAXWELL_MOLECULES = [
  [3, { exponent: 0, alpha: 1.4 }, vssRate(1.4)],
  ...ifThorough([3, { exponent: 0, alpha: 4 }, vssRate(4)]),
  [3, { kernel: 'cos(chi)^2 / 4' }, PI / 10],
  [3, { kernel: '1 / (16 sin(chi/2))' }, PI / 5],
  // B = (8/3) cos⁴(χ/2)/2π
  [2, { exponent: 0, alpha: 3 }, 5 / 12],
  [2, { kernel: 'chi^2 / 20' }, (PI ** 3 / 3 - PI / 2) / 20],
];

describe.each(MAXWELL_MOLECULES)('Maxwell molecules in %iD with %j', (dimensions, gas, rate) => {
  test('relax stress at the closed-form rate', async () => {
    const result = await run(beams(dimensions, gas, { 'method.degree': dimensions === 3 ? 11 : null }));
    const gap = abs(decayOf(result, 'stress_xy') / rate - 1);
    holdBelow(`Kernels, ${nameOf(gas)} in ${dimensions}D: relative gap of the stress's rate`, gap, 2e-3);
    expect(result.codes).toEqual([]);
  });

  test('have that rate in their spectrum and their viscosity', () => {
    const { modes, viscosity, prandtl } = computeSpectrum({ draft: resting(dimensions, gas), degree: 8 });
    expect(Math.min(...modes.map(({ real }) => abs(real / rate + 1)))).toBeLessThan(1e-8);
    expectWithin(viscosity, 1 / rate, 1e-8);
    expectWithin(prandtl, 1 - 1 / dimensions, 1e-8);
  });
});

test('BKW stays exact with VSS, at the rate of its stress, and is not taken for exact otherwise', async () => {
  const draft = (gas) => ({ velocity: { dimensions: 2 }, gas, initial: { type: 'bkw' }, time: { end: 2 } });
  // The fourth moment is 8 − 8 (1 − K)², where 1 − K = exp(−rate · t/4)/2.
  const { last } = await run(draft({ exponent: 0, alpha: 3 }));
  expectWithin(8 - last('moment_4'), 2 * exp(-5 / 12), 2e-3);
  expect(last('error_l1')).toBeLessThan(2e-3);
  const { series } = await run(draft({ kernel: '(1 + exp(-g)) / 10' }));
  expect(series.columns).not.toContain('error_l1');
});

/** Chapman and Cowling's second approximation, for an isotropic B = Σ c g^p in 3D. */
function secondApproximation(terms, temperature) {
  const factorial = (x) => (x === 0 ? 1 : x === -0.5 ? sqrt(PI) : x * factorial(x - 1));
  // Ω(2, r) = √(T/π) ∫ exp(−u²) u^(2r+3) Q du, with Q = (8π/3) B/g and g = 2u√T.
  const [two, three, four] = [2, 3, 4].map((r) =>
    terms.reduce(
      (total, [c, p]) =>
        total +
        sqrt(temperature / PI) *
          ((4 * PI) / 3) *
          c *
          (2 * sqrt(temperature)) ** (p - 1) *
          factorial(r + (p + 1) / 2),
      0,
    ),
  );
  const link = 7 * two - 2 * three;
  const improved = (diagonal) => 1 / (1 - link ** 2 / (4 * two * diagonal));
  const viscosity = (5 * temperature) / (8 * two);
  return {
    viscosity: viscosity * improved((301 / 12) * two - 7 * three + four),
    conductivity: 3.75 * viscosity * improved((77 / 4) * two - 7 * three + four),
  };
}

test.each([0.3, 2.5])(
  'a kernel that is no power law has the coefficients of its Ω integrals at T = %f',
  (temperature) => {
    const found = computeSpectrum({ draft: resting(3, { kernel: '1 + g/2' }, temperature), degree: 8 });
    const expected = secondApproximation(
      [
        [1, 0],
        [0.5, 1],
      ],
      temperature,
    );
    const gaps = ['viscosity', 'conductivity'].map((name) => found[name] / expected[name] - 1);
    holdBelow(
      `Kernels, 1 + g/2 at T = ${temperature}: relative gap to two Sonine terms`,
      largest(gaps),
      1e-3,
    );
    // The mean relative speed is 4√(T/π), and the mean speed is 1/√2 of that.
    const speed = 4 * sqrt(temperature / PI);
    expectWithin(found.meanFreePath, speed / sqrt(2) / (4 * PI * (1 + speed / 2)), 1e-6);
  },
);

/** Hard spheres, but not to the program, which therefore takes the paths of any kernel. */
const DISGUISED = { kernel: 'g (1 + 1e-8 / (1 + g)) / (4 pi)' };

test('the quadratures of any kernel give the spectrum of hard spheres', () => {
  const [found, expected] = [DISGUISED, { exponent: 1 }].map((gas) =>
    computeSpectrum({ draft: resting(3, gas, 1.7), degree: 12, wavenumbers: [0.2], count: 8 }),
  );
  // Pekeris and Alterman's factor over the first approximation, of which five Sonine terms give five decimals.
  expectWithin(found.viscosity, 1.016034 * (5 / 16) * sqrt(1.7 * PI), 1e-5);
  expectWithin(found.conductivity, expected.conductivity, 1e-7);
  expect(found.modes.length).toBeGreaterThanOrEqual(5);
  found.modes.forEach(({ real }, mode) => expectWithin(real, expected.modes[mode].real, 1e-6));
});

test.each([
  [3, { kernel: '(1 + g^2/4) (1 + cos(chi)^2 g/(1 + g)) / 50' }],
  [2, { kernel: 'g/(1 + g) * exp(-g chi/3)' }],
  [3, { exponent: 0.5, alpha: 3 }],
  ...ifThorough([3, { kernel: 'g^0.5 / sin(chi/2) / 30' }], [2, { kernel: '(g < 3) (chi > 1)' }]),
])('Monte Carlo and the fast method agree in %iD for %j', async (dimensions, gas) => {
  const draft = (method) =>
    beams(
      dimensions,
      gas,
      {
        'initial.components[0].temperature': 0.7,
        'initial.components[1].temperature': 1.5,
        'time.end': 1,
        'time.outputEvery': 0.5,
        method,
      },
      [1, 1],
    );
  const grid = await run(draft(dimensions === 3 ? { degree: 11 } : {}));
  const { column, summary } = await run(draft({ type: 'monte-carlo', runs: 24, particles: 20000 }));
  const scores = ['stress_xy', 'heat_flux_x', 'moment_4'].flatMap((name) =>
    [1, 2].map((row) => (column(name)[row] - grid.column(name)[row]) / column(`${name}_stderr`)[row]),
  );
  holdBelow(`Kernels, ${nameOf(gas)}: Monte Carlo's largest gap in standard errors`, largest(scores), 4);
  expect(column('stress_xy_stderr')[2]).toBeLessThan(0.015 * (1 - grid.last('stress_xy')));
  expect(summary.accuracy.energyDrift).toBeLessThan(1e-12);
});

test('a deflection keeps the length of a vector, and turns it by its angle', () => {
  const random = new Random(new Int32Array(4)).seed(1, 0);
  const part = fc.integer({ min: -50, max: 50 });
  const vectors = fc.array(part, { minLength: 2, maxLength: 3 }).filter((parts) => parts.some(Boolean));
  fc.assert(
    fc.property(vectors, fc.double({ min: 0, max: PI, noNaN: true }), (before, chi) => {
      const after = Float64Array.from(before);
      deflect(after, chi, random, new Float64Array(before.length));
      const length = Math.hypot(...before);
      expectWithin(Math.hypot(...after), length, 1e-11);
      const cosine = before.reduce((total, each, axis) => total + each * after[axis], 0) / length ** 2;
      expect(cosine).toBeCloseTo(Math.cos(chi), 11);
    }),
  );
});

test.each(['bgk', 'shakhov'])('%s takes a typed kernel at the temperature of the gas', async (type) => {
  const draft = beams(
    3,
    { kernel: '(1 + g/2) / 20' },
    { 'method.type': type, 'velocity.points': 24 },
    [0.6, 2.3],
  );
  draft.initial.components[1].temperature = 2.7;
  const [result, temperature] = [await run(draft), 2.5 + 0.24];
  const { viscosity, conductivity } = secondApproximation(
    [
      [1 / 20, 0],
      [1 / 40, 1],
    ],
    temperature,
  );
  expectWithin(decayOf(result, 'stress_xy'), temperature / viscosity, 1e-3);
  const heatRate = type === 'bgk' ? temperature / viscosity : (2.5 * temperature) / conductivity;
  expectWithin(decayOf(result, 'heat_flux_x'), heatRate, 1e-3);
});

test('with an accuracy, the error covers the products and the directions of a peaked kernel', async () => {
  // ∫ exp(−aχ²) sin²χ dχ over the line, since the ends add nothing.
  const rate = 100 * sqrt(PI / 60) * ((1 - exp(-1 / 60)) / 2);
  const { summary } = await run(
    beams(2, { kernel: '100 exp(-60 chi^2)' }, { accuracy: 1e-4, 'time.scheme': null }),
  );
  const { value, error } = summary.results.stress_xy;
  expect(abs(value - 0.49 * exp(-rate / 2))).toBeLessThan(error);
  expect(error).toBeLessThan(1e-4);
});

describe('on nodes', () => {
  const expectAgreement = (first, second, name) =>
    expect(abs(first.results[name].value - second.results[name].value), name).toBeLessThan(
      first.results[name].error + second.results[name].error,
    );

  test('a gas that friction heats takes a typed kernel at its own temperature', async () => {
    // Where the gas is dense, a model with the same μ(T) and Pr has the same flow.
    const [full, model] = await Promise.all(
      ['fast', 'shakhov'].map((type) =>
        settle(
          PLATE_FLOWS.couette.draft({ kernel: '1 + g^2/4', rarefaction: 100 }, 5, {
            accuracy: 1e-2,
            'method.type': type,
          }),
        ),
      ),
    );
    expect(full.results.mean_temperature.value).toBeGreaterThan(1.5);
    const gap = abs(full.results.wall_left_stress_xy.value / model.results.wall_left_stress_xy.value - 1);
    holdBelow('Kernels, 1 + g^2/4 in Couette flow at δ = 100: relative gap to Shakhov', gap, 5e-3);
    expect(full.codes).toEqual([]);
  });

  test('a kernel that mostly grazes raises a warning, and the softest VSS none', () => {
    const codesOf = (gas) => plan(PLATE_FLOWS.heat.draft(gas, 0.5)).warnings.map(({ code }) => code);
    expect(codesOf({ kernel: 'exp(-10 chi^2)' })).toEqual(['grazing-kernel']);
    expect(codesOf({ kernel: 'cos(chi/2)^18' })).toEqual([]);
  });

  const FLOWS = {
    'heat transfer': [
      (gas) => PLATE_FLOWS.heat.draft({ ...gas, knudsen: 0.3 }, 0.8, { accuracy: 1e-2 }),
      'wall_left_heat_flux_x',
    ],
    'a shock': [(gas) => shock(2.5, { gas, accuracy: 1e-2 }), 'shock_thickness'],
    'a cavity': [
      (gas) =>
        device(
          { ...BOX, top: wall({ velocity: [1, 0, 0], temperature: 1.5 }) },
          {
            ...COARSE,
            gas: { ...gas, knudsen: 0.5 },
            method: { type: 'fast' },
            velocity: { dimensions: 3 },
            accuracy: 0.1,
          },
        ),
      'wall_top_stress_xy',
    ],
  };

  test.each(ifThorough(...Object.keys(FLOWS)))(
    'a collision grid of fixed size gives %s as the scaled one does',
    async (flow) => {
      const [draft, name] = FLOWS[flow];
      expectAgreement(await settle(draft(DISGUISED)), await settle(draft({ exponent: 1 })), name);
    },
  );
});

describe('in a case', () => {
  test('VSS keeps the measured viscosity of a species, and survives a change of units', () => {
    const draft = example('argon-plates', { 'gas.scattering': null, 'gas.alpha': 1.4 });
    const { viscosity, temperature } = computeSpectrum({ draft, degree: 8, wavenumbers: [0] });
    expectWithin(viscosity, 2.117e-5 * (temperature / 273) ** 0.81, 1e-8);
    const scaled = toScaled(draft).draft;
    expectWithin(plan(scaled).rarefaction, plan(draft).rarefaction, 1e-5);
    expect(describeGas(plan(toSi(scaled).draft).case.gas)).toBe('Argon, with VSS scattering of α = 1.4');
  });

  test('a typed kernel gives way to a real gas in SI, and says so', () => {
    const { draft, notes } = toSi(beams(3, { kernel: 'g^0.38 (1 + cos(chi))' }));
    expect(draft.gas).toEqual({ species: 'argon' });
    expect(notes[0]).toContain('argon takes the place of a gas with B = g^0.38 (1 + cos(chi))');
  });

  test.each(['g/(1 + g)', 'g^(1/3) χ', 'g^2'])(
    'the resolved case of %s is a case, and takes another kernel',
    (kernel) => {
      const resolved = plan(beams(2, { kernel, meanFreePath: 2 })).case;
      expect(plan(resolved).case).toEqual(resolved);
      expectWithin(plan(resolved).meanFreePath, 2, 1e-12);
      expect(plan(withSettings(resolved, { 'gas.kernel': 'g' })).case.gas).toMatchObject({
        kernel: 'g',
        exponent: 1,
      });
      expect(describeGas(plan(withSettings(resolved, { 'gas.exponent': 0 })).case.gas)).toBe(
        'Maxwell molecules',
      );
    },
  );

  test.each([
    ['g > 3', 'rough-kernel'],
    ['(1 + tanh(2 (g - 8))) / 2', 'truncation'],
  ])('%s raises %s', (kernel, code) =>
    expect(plan(resting(2, { kernel })).warnings.map((each) => each.code)).toContain(code),
  );

  test.each([
    [{ kernel: 'g cos(chi)' }, /^gas.kernel: is negative at g = .* max\(0, …\)/],
    [{ kernel: '10 - g' }, /^gas.kernel: is negative at g = 10/],
    [{ kernel: 'sqrt(g - 1)' }, /^gas.kernel: is not a number at .* roots/],
    [{ kernel: 'exp(g^2)' }, /^gas.kernel: is infinite at/],
    [{ kernel: '0 g' }, /^gas.kernel: is zero everywhere.* gas.constant to 0/],
    [{ kernel: 'g > 100' }, /^gas.kernel: is zero at the speeds of a gas at the temperature/],
    [{ kernel: 'g theta' }, /^gas.kernel: unknown name "theta".* g, chi/],
    [{ kernel: 'g / sin(chi/2)^4' }, /^gas.kernel: is not integrable: towards chi = 0 .* max\(chi, 0.1\)/],
    [{ kernel: '1 / (1 + cos(chi))' }, /^gas.kernel: is not integrable: towards chi = pi .* min\(chi, 3\)/],
    [{ kernel: '1 / abs(chi - 1)' }, /^gas.kernel: is (not integrable over chi|infinite)/],
    [{ kernel: '1 / (g - 2)^2' }, /^gas.kernel: is (not integrable over g|infinite)/],
    [{ kernel: 'g/(4 pi) (2 + cos(chi))' }, /^gas.kernel: is unclear at .* Write \*/],
    [{ kernel: 'g^-3' }, /^gas.kernel: is not integrable: .* max\(g, 0.1\)/],
    [{ kernel: 'g^3' }, /^gas.kernel: grows as g\^3 .* min\(g, 10\)/],
    [{ kernel: 'g', exponent: 1 }, /^gas.exponent: cannot be given with gas.kernel/],
    [{ kernel: 'g', constant: 2 }, /^gas.constant: cannot be given with gas.kernel/],
    [{ kernel: 'g', alpha: 2 }, /^gas.alpha: cannot be given with gas.kernel/],
    [{ kernel: 'g', species: 'argon' }, /^gas.species: cannot be given with gas.kernel/],
    [{ kernel: 'g', scattering: 'separable' }, /^gas.scattering: cannot be given with gas.kernel/],
    [{ alpha: 2, scattering: 'separable' }, /^gas.scattering: cannot be "separable" with gas.alpha/],
    [{ alpha: 0.5 }, /^gas.alpha: .*1.*10/],
    [{ alpha: 2 }, /^gas.alpha: is beyond the classical method.* "fast"/, { 'method.type': 'classical' }],
    [{ kernel: 'g' }, /^gas.kernel: is beyond the classical method/, { 'method.type': 'classical' }],
    [{ kernel: '1/g' }, /^gas.kernel: has no bound .* max\(g, 0.1\)/, { 'method.type': 'monte-carlo' }],
    [{ kernel: 'g', species: 'argon' }, /^gas.kernel: is for scaled units.* gas.alpha/, { units: 'si' }],
  ])('%j is refused', (gas, message, changes = {}) =>
    expect(() => plan(beams(3, gas, changes))).toThrow(message),
  );
});
