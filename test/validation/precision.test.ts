import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sum } from '../../src-core/base/arrays';
import { withChanges } from '../../src-core/base/paths';
import { Maxwellian } from '../../src-core/phase-space/maxwellian';
import { gridOf } from '../../src-core/case/resolved';
import { instructionSets } from '../../src-main/native/addon';
import { holdBelow } from '../support/figures';
import { largest, largestGap, relativeGap } from '../support/numbers';
import { collide, randomCell, resolve } from '../support/operator';
import { example, run } from '../support/run';
import { PLATE_FLOWS, settle } from '../support/steady-flows';

const inSingles = (draft) => withChanges(draft, { 'method.precision': 'single' });

/** A Maxwellian with a shear stress and a heat flux of a given size. */
const disturbed = (size, changes) =>
  withChanges(
    {
      velocity: { dimensions: 3, points: 24, halfWidth: 8 },
      initial: {
        type: 'expression',
        f: `exp(-(vx^2+vy^2+vz^2)/2)/15.75*exp(${size}*(vx*vy/3+sin(vz)*vx^2/9))`,
      },
      method: { degree: 11 },
      time: { end: 0.5, step: 0.05 },
    },
    changes,
  );

describe.each(['auto', 'wasm'])('on %s', (engine) => {
  test.each([
    [1, {}],
    [0.3, {}],
    [1e-2, {}],
    [1e-6, {}],
    [1e-6, { 'method.balanced': true, 'method.conserve': true }],
    [1e-6, { 'method.balanced': true, 'method.equilibrium': 'global' }],
  ])('single follows double for a departure of %f, with %j', async (size, changes) => {
    const draft = disturbed(size, changes);
    let departure;
    const double = await run(draft, {}, (output) => {
      const f = output.distribution().values;
      const equilibrium = new Float64Array(f.length);
      new Maxwellian(gridOf(draft)).fit(f).fill(equilibrium);
      departure ??= largestGap(f, equilibrium);
    });
    const single = await run(inSingles(draft), { engine, threads: 2 });
    expect([double, single].map(({ summary }) => summary.precision)).toEqual(['double', 'single']);
    const gap = largestGap(single.final.values, double.final.values);
    expect(gap).toBeGreaterThan(0);
    const label = `Single against double on ${engine}, departure ${size}${Object.keys(changes).length ? ', balanced' : ''}`;
    holdBelow(`${label}: f`, gap / departure, 1e-5);
    holdBelow(`${label}: stress`, relativeGap(single.column('stress_xy'), double.column('stress_xy')), 1e-5);
    expect(single.summary.accuracy.massDrift).toBeLessThan(1e-13);
  });
});

test.each(['wasm', ...instructionSets()])(
  'singles on %s follow reference on any grid, and keep the mass',
  (engine) => {
    const points = fc.array(fc.constantFrom(8, 12, 16, 24, 32), { minLength: 2, maxLength: 3 });
    fc.assert(
      fc.property(
        points,
        fc.boolean(),
        fc.constantFrom(0, 1e-4),
        fc.nat(),
        (sizes, dealias, nearness, seed) => {
          const resolved = resolve({
            velocity: { dimensions: sizes.length, points: sizes, halfWidth: 6 },
            initial: { type: 'maxwellians', components: [{ density: 1, temperature: 2 }] },
            method: { angles: 2, dealias: dealias && !nearness && sizes.length === 2, precision: 'single' },
          });
          const f = randomCell(resolved, seed);
          if (nearness) {
            const equilibrium = f.slice();
            new Maxwellian(gridOf(resolved))
              .set({ density: 1, velocity: sizes.map(() => 0), temperature: 2 })
              .fill(equilibrium);
            f.set(equilibrium.map((value, point) => value * (1 + nearness * f[point])));
          }
          const [[found], [expected]] = [collide(resolved, engine, f), collide(resolved, 'reference', f)];
          expect(relativeGap(found, expected)).toBeLessThan(1e-5);
          expect(Math.abs(sum(found)) / found.length).toBeLessThan(1e-11 * largest(found));
        },
      ),
      { numRuns: 10 },
    );
  },
);

test('singles have the range for SI units', async () => {
  const draft = example('argon-plates', { 'time.end': 1e-7, 'time.steady': null });
  const [double, single] = [await run(draft), await run(inSingles(draft))];
  const name = 'wall_left_heat_flux_x';
  expect(relativeGap(single.column(name), double.column(name))).toBeLessThan(1e-7);
});

test('a steady flow at 1e-6 of the thermal speed is the same in singles', async () => {
  const { draft, result } = PLATE_FLOWS.couette;
  const weak = draft({ meanFreePath: 0.1 }, 1e-6, { accuracy: 0.05 });
  const [double, single] = [await settle(weak), await settle(inSingles(weak))];
  expect(Math.abs(single.results[result].value / double.results[result].value - 1)).toBeLessThan(1e-5);
});

test('an entropy that falls to the floor of singles is warned of, with advice that works', async () => {
  const draft = inSingles(example('ring', { 'time.end': 40 }));
  const warning = (await run(draft)).summary.warnings.find(({ code }) => code === 'single-precision');
  expect(warning.key).toBe('method.precision');
  expect((await run(withChanges(draft, warning.changes))).codes).not.toContain('single-precision');
});
