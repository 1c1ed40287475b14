import { describe, expect, test } from 'vitest';
import { holdBelow } from '../support/figures';
import { expectReferenceSeries, expectWithin, largest, relativeGap } from '../support/numbers';
import { example, plan, run } from '../support/run';

test('vhs-3d matches its reference with at most 6 products per direction', async () => {
  const result = await run(example('vhs-3d'), { threads: 2 });
  expectReferenceSeries(result, 'vhs-3d');
  expect(result.summary.productsPerDirection).toBeLessThanOrEqual(6);
  expect(result.summary.accuracy.massDrift).toBeLessThan(1e-12);
});

test.each([0.3, 1])(
  'in 2D with γ = %f, the split kernel agrees with the classical method',
  async (exponent) => {
    const stress = async (type) =>
      (
        await run(
          example('two-beams-2d', {
            gas: { exponent },
            method: { type },
            velocity: { dimensions: 2, points: 48, halfWidth: 14 },
            time: { end: 0.5, step: 0.05 },
          }),
        )
      ).column('stress_xy');
    expect(relativeGap(await stress('fast'), await stress('classical'))).toBeLessThan(1e-4);
  },
);

test('a separable kernel in 2D relaxes stress at first as the isotropic one does', async () => {
  const components = [0.2, -0.2].map((speed) => ({ density: 0.5, velocity: [speed, speed], temperature: 1 }));
  const loss = async (scattering) => {
    const draft = {
      velocity: { dimensions: 2, points: 48 },
      gas: { exponent: 0.7, scattering },
      initial: { type: 'maxwellians', components },
      time: { end: 0.01 },
    };
    return 0.04 - (await run(draft)).last('stress_xy');
  };
  expectWithin(await loss('separable'), await loss('isotropic'), 1e-4);
});

describe.each([
  // For Maxwell molecules, the stress decays at ρ/2, and the heat flux at the Prandtl number times that.
  ['bgk', 2, 1],
  ['es-bgk', 2, 1 / 2],
  ['shakhov', 2, 1 / 2],
  ['es-bgk', 3, 2 / 3],
  ['shakhov', 3, 2 / 3],
])('%s in %iD', (type, dimensions, prandtl) => {
  const components = [
    { density: 1.2, velocity: [0.9, 0.5, -0.3].slice(0, dimensions), temperature: 0.8 },
    { density: 0.8, velocity: [-0.6, -0.2, 0.4].slice(0, dimensions), temperature: 1.3 },
  ];
  const draft = (points) => ({
    velocity: { dimensions, points },
    gas: { exponent: 0 },
    method: { type },
    initial: { type: 'maxwellians', components },
    time: { end: 1, scheme: 'rk4' },
  });

  test('has the viscosity and the Prandtl number of the gas', async () => {
    const { column, last } = await run(draft(32));
    const gapOf = (name, rate) => last(name) / (column(name)[0] * Math.exp(-rate)) - 1;
    const stresses = dimensions === 2 ? ['stress_xy'] : ['stress_xy', 'stress_xz', 'stress_yz'];
    const gaps = [...stresses.map((name) => gapOf(name, 1)), gapOf('heat_flux_y', prandtl)];
    holdBelow(`Models, ${type} in ${dimensions}D: relative gap of stress and heat flux`, largest(gaps), 1e-4);
  });

  test('conserves to rounding on a coarse grid', async () => {
    const { massDrift, momentumDrift, energyDrift } = (await run(draft(12), { threads: 2 })).summary.accuracy;
    expect(largest([massDrift, momentumDrift, energyDrift])).toBeLessThan(1e-13);
  });
});

test('BGK takes the viscosity of hard spheres at their temperature', async () => {
  const { column, last } = await run(
    example('two-beams-3d', { method: { type: 'bgk' }, time: { end: 0.5, scheme: 'rk4' } }),
  );
  expectWithin(
    last('stress_xy'),
    column('stress_xy')[0] * Math.exp((-0.5 * Math.sqrt(8 / 3)) / 0.56277),
    1e-4,
  );
});

test('a case in SI is read in SI', async () => {
  const components = [30, -30].map((speed) => ({
    pressure: 50,
    velocity: [speed, speed, 0],
    temperature: 273,
  }));
  const draft = {
    units: 'si',
    velocity: { dimensions: 3 },
    gas: { species: 'Argon', scattering: 'separable' },
    initial: { type: 'maxwellians', components },
    time: { end: 2e-7 },
  };
  const { last, column, summary } = await run(draft);
  const [gasConstant, viscosity] = [1.380649e-23 / 66.3e-27, 2.117e-5];
  const [density, temperature] = [100 / (gasConstant * 273), 273 + 600 / gasConstant];
  expectWithin(last('mass'), density, 1e-9);
  expectWithin(last('temperature'), temperature, 1e-5);
  expectWithin(column('stress_xy')[0], 900 * density, 1e-9);
  // Stress decays at about p/μ, and Bird's mean free path for variable hard spheres is a multiple of μ/ρc.
  expectWithin(Math.log(column('stress_xy')[0] / last('stress_xy')), (100 * 2e-7) / viscosity, 0.01);
  const omega = 0.81;
  expectWithin(
    summary.meanFreePath,
    (2 * (5 - 2 * omega) * (7 - 2 * omega) * viscosity) /
      (15 * density * Math.sqrt(2 * Math.PI * gasConstant * 273)),
    0.01,
  );
  expect(summary.warnings).toEqual([]);
});

test.each([
  [{ 'gas.species': null }, /^gas.species: is required in SI/],
  [{ 'gas.exponent': 1 }, /^gas.exponent: is 0.38 for argon/],
  [
    { 'initial.components.0.density': 1 },
    /^initial.components\[0\].density: cannot be given with the pressure/,
  ],
  [{ 'method.type': 'classical' }, /^gas.scattering: must be "isotropic"/],
])('%j is refused', (changes, message) =>
  expect(() => plan(example('argon-plates', changes))).toThrow(message),
);
