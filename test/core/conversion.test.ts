import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileFormula } from '../../src-core/base/formula';
import { withVariablesDivided } from '../../src-core/base/formula-scaling';
import { withChanges } from '../../src-core/base/paths';
import { flatten } from '../../src-core/case/assignments';
import { checkCase } from '../../src-core/case/check';
import { toScaled, toSi } from '../../src-core/case/conversion';
import { EXAMPLES } from '../../src-core/case/examples';
import { PROBLEM_KINDS } from '../../src-core/case/kinds';
import { isInOtherUnits } from '../../src-core/case/other-system';
import { example, plan, run } from '../support/run';

const ARGON_CONSTANT = 1.380649e-23 / 66.3e-27;
const kind = (name, units, changes = {}) =>
  withChanges(PROBLEM_KINDS.find((each) => each.name === name).drafts[units], changes);
const between = (least, most) =>
  fc.double({ min: Math.log(least), max: Math.log(most), noNaN: true }).map(Math.exp);

test('to scaled units and back gives the values that were typed, with the same Kn, δ and Mach number', () => {
  const values = fc.record({
    species: fc.constantFrom('helium', 'neon', 'argon', 'krypton', 'xenon'),
    pressure: between(1e-2, 1e4),
    temperature: between(50, 2000),
    length: between(1e-5, 1),
    speed: between(1, 50),
    warmer: between(0.5, 2),
  });
  fc.assert(
    fc.property(values, ({ species, pressure, temperature, length, speed, warmer }) => {
      const si = kind('Couette flow', 'si', {
        'gas.species': species,
        'initial.components': [{ pressure, temperature }],
        'space.length': length,
        'space.force': [0, speed ** 2 / length, 0],
        'space.left': { type: 'wall', temperature: warmer * temperature, velocity: [0, speed, 0] },
        'space.right.temperature': temperature,
        method: { type: 'bgk' },
      });
      const { draft: scaled, sizes } = toScaled(si);
      const [before, after] = [plan(si), plan(scaled)];
      expect(after.knudsenNumber / before.knudsenNumber).toBeCloseTo(1, 9);
      expect(after.rarefaction / before.rarefaction).toBeCloseTo(1, 9);
      if (species === 'argon')
        expect(scaled.space.left.velocity[1]).toBeCloseTo(speed / Math.sqrt(ARGON_CONSTANT * temperature), 9);
      const back = new Map(flatten(checkCase(toSi(scaled, sizes).draft)));
      const typed = new Map(flatten(checkCase(si)));
      expect([...back.keys()].sort()).toEqual([...typed.keys()].sort());
      for (const [key, value] of typed)
        [value].flat().forEach((item, index) => {
          const other = [back.get(key)].flat()[index];
          if (typeof item === 'number' && item !== 0) expect(other / item, key).toBeCloseTo(1, 10);
          else expect(other, key).toEqual(item);
        });
    }),
    { numRuns: 25 },
  );
});

test('round values come back round, whatever their units and however the amount was given', () => {
  const si = kind('Couette flow', 'si', {
    'space.length': '2 mm',
    'initial.components[0].pressure': '0.3 mbar',
  });
  const { draft, sizes } = toScaled(si);
  expect(draft).toMatchObject({
    initial: { components: [{ density: 1, temperature: 1 }] },
    space: { length: 1 },
  });
  expect(toSi(draft, sizes).draft).toMatchObject({
    initial: { components: [{ pressure: 30, temperature: 300 }] },
    space: { length: 0.002, right: { velocity: [0, 25, 0] } },
  });
  const counted = withChanges(si, { 'initial.components[0]': { numberDensity: 1e21, temperature: 300 } });
  expect(toScaled(counted).sizes.density / (1e21 * 66.3e-27)).toBeCloseTo(1, 12);
});

describe('the results agree', () => {
  test('in a steady flow', async () => {
    const si = kind('Couette flow', 'si', { method: { type: 'bgk' } });
    const [real, scaled] = [await run(si), await run(toScaled(si).draft)].map(
      ({ summary }) => summary.results.wall_left_stress_xy.value,
    );
    expect(real / 50 / scaled).toBeCloseTo(1, 4);
  });

  test('in time, with the Boltzmann operator and a formula', async () => {
    const scaled = {
      velocity: { dimensions: 3, points: 16, halfWidth: 7 },
      gas: { species: 'argon', knudsen: 2, scattering: 'separable' },
      method: { degree: 5 },
      initial: { type: 'expression', f: 'exp(-vx^2/3 - vy^2/2 - vz^2/2) / 5' },
      time: { end: 1, step: 0.1, outputEvery: 0.5 },
    };
    const { draft, sizes, notes } = toSi(scaled);
    const [before, after] = [await run(scaled), await run(draft)];
    expect(notes).toEqual([]);
    expect(after.column('t')).toHaveLength(3);
    expect(after.last('temperature') / sizes.temperature).toBeCloseTo(before.last('temperature'), 8);
    const pressure = sizes.density * ARGON_CONSTANT * sizes.temperature;
    expect(after.last('stress_xx') / pressure / before.last('stress_xx')).toBeCloseTo(1, 7);
    expect(before.last('stress_xx')).toBeLessThan(0.95 * before.column('stress_xx')[0]);
  });
});

test.each(['x / 2 y', 'pi x^2', 'x (1 + y)^2', '2x < y ? exp(-x y) : -x ** 2', '1/2 x - (y - π)', '2^-x^y'])(
  'the variables of %s are rescaled',
  (text) => {
    const valueOf = (formula, at) => compileFormula(formula, ['x', 'y']).evaluate(at);
    const divided = withVariablesDivided(text, { x: 1e-3, y: 249.94612345678 });
    expect(valueOf(divided, [0.7e-3, 1.9 * 249.94612345678])).toBeCloseTo(valueOf(text, [0.7, 1.9]), 12);
  },
);

test('the examples keep their Kn in SI, and none looks scaled there', () => {
  const scaled = EXAMPLES.filter(({ draft }) => draft.units !== 'si' && draft.initial.type !== 'disc');
  // Those in time take long to plan, and most differ only in their method.
  const byProblem = new Map(
    scaled.map((each) => [
      `${each.draft.initial.type} ${Object.keys(each.draft.space ?? {})} ${Boolean(each.draft.gas?.mixture)}`,
      each,
    ]),
  );
  for (const { id, draft } of byProblem.values()) {
    const type = draft.gas?.mixture ? 'fast' : 'bgk';
    const { draft: si, sizes } = toSi(withChanges(draft, { 'method.type': type, 'velocity.points': 32 }));
    const converted = plan(si);
    expect(converted.meanFreePath / sizes.length / plan(draft).meanFreePath, id).toBeCloseTo(1, 2);
    expect(
      converted.warnings.filter(({ code }) => /si$|count/.test(code)),
      id,
    ).toEqual([]);
  }
});

test('a change of gas is said, and a blank case runs in SI', () => {
  const blank = { accuracy: 0.01, velocity: { dimensions: 2 }, initial: { type: 'bkw' }, time: { end: 10 } };
  const { draft, notes } = toSi(blank);
  expect(notes.join(' ')).toMatch(/argon takes the place of Maxwell molecules.*three components.*two beams/);
  expect(plan(draft).warnings).toEqual([]);
  expect(plan(draft).cost.seconds).toBeLessThan(120);
  expect(toSi(example('shock-structure-steady')).draft.initial).toMatchObject({
    mach: 1.59,
    temperature: 300,
  });
});

test('a dense gas gets a longer domain, and not the density of a liquid', () => {
  const { draft } = toSi(example('acoustic-wave'));
  expect(draft.initial.components[0].pressure).toBeLessThan(2e5);
});

test('what cannot be converted says why', () => {
  expect(() => toSi(example('disc'))).toThrow(/is a disc/);
  expect(() => toSi(example('bkw-2d', { initial: { type: 'file', path: 'f.npy' } }))).toThrow(/is a file/);
  expect(() => toSi(example('bkw-2d', { 'time.end': -1 }))).toThrow(/^time.end/);
});

test('numbers that were typed for the other system are not converted again', () => {
  expect(isInOtherUnits(kind('Couette flow', 'si', { units: 'scaled' }))).toBe(true);
  expect(isInOtherUnits(kind('Couette flow', 'scaled', { 'space.length': '1 mm' }))).toBe(true);
  expect(isInOtherUnits(kind('Couette flow', 'scaled', { units: 'si', gas: { species: 'argon' } }))).toBe(
    true,
  );
  for (const { drafts } of PROBLEM_KINDS) expect(Object.values(drafts).some(isInOtherUnits)).toBe(false);
});
