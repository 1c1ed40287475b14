import { join } from 'node:path';
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { afterAll, expect, test } from 'vitest';
import { range } from '../../src-core/base/arrays';
import { eigenvaluesOf } from '../../src-core/base/eigenvalues';
import { computeSpectrum } from '../../src-core/results/spectrum';
import { boltzmann, readJson, scratchFolders } from '../support/command';
import { holdBelow } from '../support/figures';
import { expectWithin, largest, largestGap, randomNumbers, readColumns, reference } from '../support/numbers';

const [scratch, cleanUp] = scratchFolders();
afterAll(cleanUp);

const caseOf = (gas, state) => ({
  velocity: { dimensions: 3 },
  gas,
  initial: { type: 'maxwellians', components: [{ temperature: 1, ...state }] },
  time: { end: 1 },
});

const spheres = (...pairs) => pairs.map(([mass, diameter]) => ({ mass, diameter }));

const spectrumOf = (gas, state, request = {}) =>
  computeSpectrum({ draft: caseOf(gas, { density: 1, ...state }), degree: 8, ...request });

const between = (min, max) => fc.double({ min, max, noNaN: true });

test('hard spheres have the diffusion and thermal diffusion of Chapman and Enskog', () => {
  const table = reference('mixture-transport');
  const found = table.mass_2.map((mass, row) =>
    spectrumOf(
      { mixture: spheres([1, 1], [mass, table.diameter_2[row]]) },
      { fractions: [1 - table.fraction_2[row], table.fraction_2[row]] },
    ),
  );
  const gaps = (key, expected) =>
    expected.map((value, row) => (value ? found[row][key] / value - 1 : found[row][key]));
  holdBelow('Mixtures: diffusion, largest relative gap', largest(gaps('diffusion', table.diffusion)), 0.005);
  holdBelow(
    'Mixtures: thermal diffusion factor, largest relative gap',
    largest(gaps('thermalDiffusionFactor', table.thermal_diffusion_factor)),
    0.01,
  );
});

test('Maxwell molecules with VSS have their closed forms, at any masses and fractions', () =>
  fc.assert(
    fc.property(
      between(0.2, 2),
      between(0.5, 2),
      between(0.01, 0.99),
      between(1, 2),
      (mass, diameter, share, alpha) => {
        const [density, temperature, knudsen] = [3, 2, 0.5];
        const [masses, diameters, x] = [
          [2, mass],
          [1, diameter],
          [1 - share, share],
        ];
        const found = spectrumOf(
          {
            mixture: spheres([2, 1], [mass, diameter]),
            exponent: 0,
            constant: 1 / (4 * Math.PI),
            alpha,
            knudsen,
          },
          { density, temperature, fractions: x },
          { count: 1000 },
        );
        // The rates of ∫B (1 − cos χ) and of (3/2) ∫B sin²χ, for each molecule of the partner.
        const rate = (i, j) => ((diameters[i] + diameters[j]) / 2) ** 2 / knudsen;
        const [first, second] = [2 / (alpha + 1), (6 * alpha) / ((alpha + 1) * (alpha + 2))];
        const shares = masses.map((own) => own / (2 + mass));
        const friction = rate(0, 1) * first * 2 * shares[1];
        expectWithin(found.diffusion, temperature / (density * friction), 1e-8);
        expect(found.thermalDiffusionFactor).toBe(0);
        // The two stresses relax as a linear system.
        const cross = rate(0, 1) * shares[0] * shares[1] * (2 * first - second);
        const [a, d] = [0, 1].map(
          (i) => (x[i] * rate(i, i) * second) / 2 + x[1 - i] * (rate(0, 1) * shares[1 - i] * second + cross),
        );
        const [b, c] = [-x[1] * cross, -x[0] * cross];
        expectWithin(
          found.viscosity,
          (temperature * (x[0] * (d - b) + x[1] * (a - c))) / (a * d - b * c),
          1e-8,
        );
        // A difference of the velocities decays at one rate.
        const decay = (temperature * (x[0] * 2 + x[1] * mass)) / (found.diffusion * 2 * mass);
        expect(
          found.modes.filter(({ real }) => Math.abs(real / decay + 1) < 1e-8).length,
        ).toBeGreaterThanOrEqual(3);
      },
    ),
    { numRuns: 6 },
  ));

test('identical species have the coefficients and the eigenvalues of the single gas', () => {
  const request = { wavenumbers: [0, 0.1], degree: 12, count: 60 };
  const single = spectrumOf({}, {}, request);
  const mixed = spectrumOf({ mixture: spheres([1, 1], [1, 1]) }, { fractions: [0.3, 0.7] }, request);
  for (const key of ['viscosity', 'conductivity', 'prandtl', 'meanFreePath'])
    expectWithin(mixed[key], single[key], 1e-10);
  for (const wavenumber of request.wavenumbers) {
    const [own, all] = [single, mixed].map(({ modes }) =>
      modes.filter((mode) => mode.wavenumber === wavenumber),
    );
    // The top degree absorbs at each species' own rate, which the slow modes hardly feel.
    for (const { real, imag } of own.slice(0, wavenumber ? 5 : 15))
      expect(Math.min(...all.map((mode) => Math.hypot(mode.real - real, mode.imag - imag)))).toBeLessThan(
        1e-9,
      );
  }
  expect(mixed.modes.filter(({ real }) => real === 0)).toHaveLength(6);
});

test('long waves decay as the coefficients say, with heat and diffusion coupled', () => {
  const [k, x, density, temperature] = [0.004, [0.7, 0.3], 2, 1.5];
  const found = spectrumOf(
    { mixture: spheres([2, 1], [0.2, 0.6]) },
    { density, temperature, fractions: x },
    { wavenumbers: [k], degree: 18, count: 6 },
  );
  const rates = found.modes.filter(({ imag }) => imag === 0).map(({ real }) => -real / k ** 2);
  const massDensity = density * (2 * x[0] + 0.2 * x[1]);
  expectWithin(rates[0], found.viscosity / massDensity, 1e-3);
  expectWithin(rates[1], found.viscosity / massDensity, 1e-3);
  // At a uniform pressure, the two rates are the eigenvalues of a 2 × 2 matrix, with c_p = 5n/2.
  const [heat, { diffusion, thermalDiffusionFactor: factor }] = [found.conductivity / (2.5 * density), found];
  expectWithin(rates[2] * rates[3], heat * diffusion, 1e-3);
  expectWithin(rates[2] + rates[3], heat + diffusion * (1 + 0.4 * x[0] * x[1] * factor ** 2), 1e-3);
  const sound = largest(found.modes.map(({ imag }) => imag)) / k;
  expectWithin(sound, Math.sqrt((5 * density * temperature) / (3 * massDensity)), 1e-4);
  expect(found.notes).toEqual([]);
});

test('splitting a species, or adding one that is absent, changes nothing', () => {
  const [heavy, light, other] = [
    [1, 1],
    [0.25, 0.5],
    [2, 0.8],
  ];
  const two = spectrumOf({ mixture: spheres(heavy, light) }, { fractions: [0.6, 0.4] });
  const four = spectrumOf(
    { mixture: spheres(light, heavy, other, light) },
    { fractions: [0.1, 0.6, 0, 0.3] },
  );
  const pair = (name) => four.pairs.find(({ species }) => species.join('') === name);
  expect(four.pairs).toHaveLength(6);
  expect(four.diffusion).toBeUndefined();
  for (const key of ['viscosity', 'conductivity']) expectWithin(four[key], two[key], 1e-10);
  for (const name of ['12', '24']) expectWithin(pair(name).diffusion, two.diffusion, 1e-10);
  expectWithin(pair('24').thermalDiffusionFactor, two.thermalDiffusionFactor, 1e-10);
  expectWithin(pair('12').thermalDiffusionFactor, -two.thermalDiffusionFactor, 1e-10);
  expect(pair('14').thermalDiffusionFactor).toBe(0);
});

test('an absent species diffuses as a trace, and has a mode that shows it', () => {
  const gas = { mixture: spheres([1, 1], [0.1, 0.5]) };
  const absent = spectrumOf(
    gas,
    { fractions: [1, 0] },
    { wavenumbers: [0.002], degree: undefined, count: 6 },
  );
  const trace = spectrumOf(gas, { fractions: [1 - 1e-6, 1e-6] });
  for (const key of ['diffusion', 'thermalDiffusionFactor']) expectWithin(absent[key], trace[key], 1e-5);
  expectWithin(absent.viscosity, 0.56277, 1e-4);
  expectWithin(-absent.modes[5].real / 0.002 ** 2, absent.diffusion, 1e-3);
});

test('in SI, spheres scale by their size and speed, and a named species alone is that gas', () => {
  const [mass, diameter, numberDensity, temperature] = [6e-26, 3e-10, 2e25, 300];
  const inSi = (gas, state) =>
    computeSpectrum({
      draft: { ...caseOf(gas, { numberDensity, temperature, ...state }), units: 'si' },
      degree: 8,
    });
  const found = inSi(
    { mixture: spheres([mass, diameter], [mass / 4, diameter / 2]) },
    { fractions: [0.5, 0.5] },
  );
  const speed = Math.sqrt((1.380649e-23 * temperature) / mass);
  expectWithin(found.diffusion, (1.9704 * speed) / (numberDensity * Math.PI * diameter ** 2), 0.005);
  expectWithin(found.thermalDiffusionFactor, 0.6099, 0.01);
  const names = ['argon', 'helium'];
  names.forEach((species, index) => {
    const alone = inSi(
      { mixture: names.map((name) => ({ species: name })) },
      { fractions: [1 - index, index] },
    );
    const single = inSi({ species }, {});
    // The single gas has fewer Sonine terms, which moves the fifth digit.
    for (const key of ['viscosity', 'conductivity', 'density', 'temperature'])
      expectWithin(alone[key], single[key], 5e-5);
  });
});

test('what has no answer, or would take hours, is refused', () => {
  const apart = {
    mixture: [{ mass: 1 }, { mass: 2 }],
    constants: [
      [1, 0],
      [0, 1],
    ],
  };
  expect(() => spectrumOf(apart, { fractions: [0.5, 0.5] })).toThrow(
    /gas\.constants.*between species 1 and 2/,
  );
  expect(() =>
    spectrumOf({ mixture: spheres([1, 1], [2, 1]) }, { fractions: [0.5, 0.5] }, { degree: 60 }),
  ).toThrow(/degree.*at most 40/);
});

test('the command writes the coefficients of each pair', () => {
  const [file, out] = [join(scratch(), 'gas.json'), scratch()];
  writeFileSync(
    file,
    JSON.stringify(caseOf({ mixture: spheres([1, 1], [0.5, 1]) }, { density: 1, fractions: [0.5, 0.5] })),
  );
  expect(boltzmann('spectrum', file, '--degree', '8', '--out', out).stderr).toMatch(
    /diffusion 0\.836.*1 gathers in the cold/,
  );
  const [table, written] = [readColumns(join(out, 'diffusion.csv')), readJson(out, 'spectrum.json')];
  expectWithin(written.diffusion, 0.83603, 0.005);
  expectWithin(written.thermalDiffusionFactor, 0.2973, 0.01);
  expect(table).toEqual({
    first_species: [1],
    second_species: [2],
    diffusion: [written.diffusion],
    thermal_diffusion_factor: [written.thermalDiffusionFactor],
  });
});

test('the QR steps find the eigenvalues that a library does, of full matrices and of cycles', () =>
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 14 }), fc.integer(), fc.boolean(), (size, seed, isCycle) => {
      const random = randomNumbers(seed);
      const rows = range(size).map((row) =>
        range(size).map((column) => (isCycle ? Number((column + 1) % size === row) : random() - 0.5)),
      );
      const found = eigenvaluesOf(rows.map((row) => Float64Array.from(row)));
      const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(new Matrix(rows));
      const sorted = (values) => [...values].sort((left, right) => left - right);
      expect(largestGap(sorted(found.map(({ real }) => real)), sorted(realEigenvalues))).toBeLessThan(1e-9);
      expect(largestGap(sorted(found.map(({ imag }) => imag)), sorted(imaginaryEigenvalues))).toBeLessThan(
        1e-9,
      );
    }),
  ));
