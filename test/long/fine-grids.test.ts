import { expect, test } from 'vitest';
import { holdAbove, note } from '../support/figures';
import { expectReferenceSeries, relativeGap } from '../support/numbers';
import { example, run } from '../support/run';
import { ifThorough } from '../support/thorough';

test.each(['torus-near', ...ifThorough('torus-far')])('%s matches its reference', async (name) => {
  const result = await run(example(name));
  expectReferenceSeries(result, name);
  expect(result.summary.accuracy.massDrift).toBeLessThan(1e-12);
  expect(result.codes).toEqual([]);
});

test.each(['isotropic', 'separable'])(
  'BKW in 3D converges spectrally with %s scattering',
  async (scattering) => {
    const errors = [];
    for (const points of [16, 24, 32]) {
      const changes = {
        'velocity.points': points,
        'gas.scattering': scattering,
        'method.tolerance': 1e-7,
        'method.degree': 17,
        time: { end: 1, step: 0.25, scheme: 'rk4' },
      };
      errors.push((await run(example('bkw-3d', changes))).last('error_l1'));
    }
    // A fixed order would gain less on the second, smaller refinement than on the first.
    const order = (index, ratio) => Math.log(errors[index] / errors[index + 1]) / Math.log(ratio);
    holdAbove(`BKW in 3D, ${scattering}: order from 16³ to 24³`, order(0, 1.5), 5);
    holdAbove(`BKW in 3D, ${scattering}: order from 24³ to 32³`, order(1, 4 / 3), order(0, 1.5));
    note(`BKW in 3D, ${scattering}: L¹ error at 32³`, errors[2]);
  },
);

test('classical and fast agree on the two beams in 3D', async () => {
  const short = { time: { end: 0.2, step: 0.1 } };
  const [classical, fast] = [
    await run(example('two-beams-3d-classical', short)),
    await run(example('two-beams-3d', short)),
  ];
  for (const name of ['stress_xx', 'stress_xy', 'stress_zz', 'moment_4', 'H'])
    expect(relativeGap(classical.column(name), fast.column(name))).toBeLessThan(1e-3);
});
