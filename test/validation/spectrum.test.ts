import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { range } from '../../src-core/base/arrays';
import { computeSpectrum } from '../../src-core/results/spectrum';
import { seriesModes } from '../../src-core/solvers/spectrum/series-modes';
import { boltzmann, readJson, scratchFolders } from '../support/command';
import { integrate } from '../support/direct-sum';
import { holdBelow, holdWithin } from '../support/figures';
import { expectWithin, largestGap, readColumns, reference } from '../support/numbers';
import { example, run } from '../support/run';

const [scratch, cleanUp] = scratchFolders();
afterAll(cleanUp);

const gasAt = (dimensions, gas = {}, state = { density: 1, temperature: 1 }) => ({
  velocity: { dimensions },
  gas,
  initial: { type: 'maxwellians', components: [state] },
  time: { end: 1 },
});

test('2D Maxwell molecules have their closed-form rates, each as often as it occurs', () => {
  const rate = (n, l) => {
    const power = 2 * n + l;
    const gain = (angle) =>
      Math.cos(angle / 2) ** power * Math.cos((l * angle) / 2) +
      Math.sin(angle / 2) ** power * Math.cos((l * (Math.PI - angle)) / 2);
    return 1 + Number(power === 0) - integrate(gain, 0, Math.PI) / Math.PI;
  };
  const rates = range(10)
    .flatMap((n) => range(10).flatMap((l) => Array(l ? 2 : 1).fill(rate(n, l))))
    .sort((left, right) => left - right);
  const { modes, viscosity, prandtl } = computeSpectrum({
    draft: gasAt(2, { knudsen: 0.5 }, { density: 3, temperature: 7 }),
  });
  expect(modes).toHaveLength(30);
  const found = modes.map(({ real }) => -real / 6);
  holdBelow('Eigenvalues of Maxwell molecules: largest gap', largestGap(found, rates.slice(0, 30)), 5e-10);
  expect([viscosity, prandtl]).toEqual([expect.closeTo(7, 9), expect.closeTo(0.5, 9)]);
});

test('hard spheres have the known viscosity, conductivity and gap', () => {
  const { viscosity, conductivity, modes } = computeSpectrum({
    draft: gasAt(3, { knudsen: 0.1 }, { density: 2, temperature: 4 }),
  });
  holdWithin('Hard spheres: viscosity', viscosity / 0.2, 0.56277, 1e-4);
  holdWithin('Hard spheres: conductivity', conductivity / 0.2, 2.1295, 1e-4);
  expect(modes.slice(0, 5).map(({ real }) => real)).toEqual([0, 0, 0, 0, 0]);
  expectWithin(modes[5].real, -1.07 * 40, 5e-3);
});

test.each([
  [2, 0.6],
  [3, 0],
  [3, 0.4],
])(
  'in %iD with γ = %f, the separable kernel has the viscosity of the isotropic one',
  (dimensions, exponent) => {
    const viscosity = (scattering) =>
      computeSpectrum({ draft: gasAt(dimensions, { exponent, scattering }), degree: 8 }).viscosity;
    expectWithin(viscosity('separable'), viscosity('isotropic'), 1e-3);
  },
);

test('argon has its measured viscosity and conductivity in SI', () => {
  const draft = { ...gasAt(3, { species: 'argon' }, { pressure: 101325, temperature: 300 }), units: 'si' };
  const { viscosity, conductivity, density } = computeSpectrum({ draft, degree: 8 });
  // Handbook values at 300 K and one atmosphere.
  expectWithin(viscosity, 22.7e-6, 0.01);
  expectWithin(conductivity, 0.0177, 0.015);
  expectWithin(density, 1.623, 0.002);
});

test('the command writes the spectrum, slowest first', () => {
  const out = scratch();
  expect(
    boltzmann('spectrum', 'torus-near', '--wavenumbers', '0:1:3', '--degree', '16', '--out', out).status,
  ).toBe(0);
  const table = readColumns(join(out, 'spectrum.csv'));
  expect(Object.keys(table)).toEqual(['wavenumber', 'real', 'imag']);
  expect([...new Set(table.wavenumber)]).toEqual([0, 0.5, 1]);
  expect(table.real).toEqual([...table.real].sort((left, right) => right - left));
  expect(readJson(out, 'spectrum.json').conductivity).toBeCloseTo(0.8, 9);
});

test('rates and frequencies are recovered from a series', async () => {
  const times = range(400).map((row) => row / 40);
  const modes = seriesModes(
    times,
    times.map((t) => 3 * Math.exp(-0.2 * t) * Math.cos(5 * t + 1) + Math.exp(-t)),
  );
  expect(modes).toEqual(
    [
      [-0.2, 5, 3],
      [-1, 0, 1],
    ].map(([real, imag, amplitude]) => ({
      real: expect.closeTo(real, 8),
      imag: expect.closeTo(imag, 8),
      amplitude: expect.closeTo(amplitude, 8),
    })),
  );

  const { column } = await run(
    example('torus-near', {
      'velocity.points': 32,
      'velocity.halfWidth': 8.5,
      'space.cells': 48,
      'initial.modulation': 0.001,
      'time.end': 6,
    }),
  );
  const sound = seriesModes(column('t'), column('density_mode'), 1).find(({ imag }) => imag > 0);
  expectWithin(sound.real, reference('oscillations').sound_real[2], 0.01);
  expectWithin(sound.imag, reference('oscillations').sound_imag[2], 0.01);
});
