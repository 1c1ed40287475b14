import { describe, expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
import { problemOf } from '../../src-core/case/assembly';
import { checkCase } from '../../src-core/case/check';
import { toScaled, toSi } from '../../src-core/case/conversion';
import { describeGas } from '../../src-core/case/describe';
import { withDimensions } from '../../src-core/case/dimensions';
import { withTypedFraction } from '../../src-core/case/fractions';
import { hintAt } from '../../src-core/case/hints';
import { PROBLEM_KINDS } from '../../src-core/case/kinds';
import {
  asMixture,
  asSingleGas,
  withModelGases,
  withNewSpecies,
  withoutSpecies,
  withRealGases,
} from '../../src-core/case/mixture-editing';
import { isInOtherUnits } from '../../src-core/case/other-system';
import { withSettings } from '../../src-core/case/rivals';
import { sketchOf } from '../../src-core/case/sketch';
import { describeKey, fieldAt } from '../../src-core/case/wording';
import { EMPTY_PROJECT } from '../../src-core/project/model';
import { runName } from '../../src-core/project/run-name';
import { kernelPortraitOf } from '../../src-core/project/studies/kernel-portrait';
import { edited } from '../../src-renderer/form/editing';
import { switchVariant } from '../../src-renderer/form/starters';
import { parametersOf, suggestedRow } from '../../src-renderer/study/suggestion';
import { plan, run } from '../support/run';

const [BOLTZMANN, DALTON, HELIUM, ARGON] = [1.380649e-23, 1.6605390666e-27, 6.65e-27, 66.3e-27];
const FRACTIONS = 'initial.components[0].fractions';
const real = (...names) => names.map((species) => ({ species }));
const model = (...masses) => masses.map((mass) => ({ mass, diameter: 1 }));
const fractionsIn = (draft) => draft.initial.components[0].fractions;

const uniform = (mixture, fractions, changes = {}) =>
  withChanges(
    {
      velocity: { dimensions: 3, points: 16 },
      gas: { mixture },
      initial: { type: 'maxwellians', components: [{ density: 1, temperature: 1, fractions }] },
      method: { degree: 7 },
      time: { end: 0.1 },
    },
    changes,
  );
const inSi = (mixture, fractions) =>
  uniform(mixture, fractions, {
    units: 'si',
    'initial.components[0]': { pressure: 50, temperature: 300, fractions },
    'time.end': 1e-7,
  });

describe('the species', () => {
  test('of every kind of problem become two, and one again', () => {
    for (const draft of PROBLEM_KINDS.flatMap(({ drafts }) => Object.values(drafts))) {
      if (draft.gas.mixture) continue;
      const mixed = asMixture(draft).draft;
      expect(checkCase(mixed).gas.mixture, draft.name).toHaveLength(2);
      const { gas, initial, space } = asSingleGas(mixed);
      expect([gas.species, initial, space]).toEqual([draft.gas.species, draft.initial, draft.space]);
    }
  });

  test('say what had to make way for them', () => {
    const { draft, notes } = asMixture({
      velocity: { dimensions: 2 },
      initial: { type: 'bkw' },
      method: { type: 'bgk' },
      time: { end: 1 },
    });
    expect(notes).toEqual(
      [/three components/, /cannot do mixtures/, /a Maxwellian takes its place/].map((note) =>
        expect.stringMatching(note),
      ),
    );
    expect(fractionsIn(checkCase(draft))).toEqual([0.5, 0.5]);
  });

  test('keep fractions and constants in step as they come and go', () => {
    const two = uniform(model(1, 2), [0.25, 0.75], {
      'gas.constants': [
        [1, 2],
        [2, 3],
      ],
    });
    const three = checkCase(withNewSpecies(two));
    [1 / 6, 1 / 2, 1 / 3].forEach((share, species) =>
      expect(fractionsIn(three)[species]).toBeCloseTo(share, 6),
    );
    expect(three.gas.constants).toEqual([
      [1, 2, 2],
      [2, 3, 3],
      [2, 3, 3],
    ]);
    const rest = checkCase(withoutSpecies(three, 0));
    expect([fractionsIn(rest), rest.gas.constants]).toEqual([
      [0.6, 0.4],
      [
        [3, 3],
        [3, 3],
      ],
    ]);
    expect(withoutSpecies(inSi(real('helium', 'argon'), [1, 0]), 0).gas).toEqual({ species: 'argon' });
    // Krypton and xenon are too heavy beside helium.
    const four = withNewSpecies(withNewSpecies(inSi(real('helium', 'argon'), [1, 0])));
    expect(checkCase(four).gas.mixture).toHaveLength(4);
  });

  test('of a resolved case can be replaced, and given by mass and diameter', () => {
    const resolved = plan(inSi(real('helium', 'argon'), [0.5, 0.5])).case;
    const swapped = edited(resolved, ['gas', 'mixture', 0, 'species'], 'neon');
    expect(describeGas(plan(swapped).case.gas)).toBe('A mixture of neon and argon');
    const spheres = withModelGases(resolved);
    expect(describeGas(plan(spheres).case.gas, true)).toBe(
      'A mixture of hard spheres, of masses 4.005 u and 39.93 u',
    );
    expect(withRealGases(spheres).gas.mixture).toEqual(real('helium', 'argon'));
  });
});

describe('fractions', () => {
  test('leave the rest to the last, or to the other of two', () => {
    expect(withTypedFraction([0.5, 0.5], 2, 1, 0.9)).toEqual([0.1, 0.9]);
    expect(withTypedFraction([0.2, 0.3, 0.5], 3, 0, 0.6)).toEqual([0.6, 0.3, 0.1]);
    expect(withTypedFraction([0.2, 0.3, 0.5], 3, 0, 0.8)).toEqual([0.8, 0.3, 0.5]);
    expect(withTypedFraction([0.5, 0.5], 2, 0, 'half')).toEqual(['half', 0.5]);
  });

  test('come with a new inflow, and are no vector of velocity', () => {
    const draft = uniform(model(1, 2, 3, 4), [0.1, 0.2, 0.3, 0.4]);
    const inflow = switchVariant(fieldAt(draft, 'space.left').variants.inflow, undefined, draft);
    expect(inflow.fractions).toEqual([0.1, 0.2, 0.3, 0.4]);
    expect(withDimensions(withDimensions(draft, 2), 3).initial).toEqual(draft.initial);
    expect(describeKey(draft, `${FRACTIONS}[3]`)).toEqual({ name: 'fraction of species 4', symbol: 'X_4' });
  });

  test('still sum to 1 in a sweep, which offers them', () => {
    const draft = uniform(model(1, 8, 2), [0.2, 0.2, 0.6]);
    expect(fractionsIn(withSettings(draft, { [`${FRACTIONS}[0]`]: 0.6 }))).toEqual([0.6, 0.1, 0.3]);
    expect(fractionsIn(withSettings(draft, { [`${FRACTIONS}[0]`]: 0.6, [`${FRACTIONS}[2]`]: 0.4 }))).toEqual([
      0.6, 0, 0.4,
    ]);
    expect(() => checkCase(withSettings(draft, { [`${FRACTIONS}[0]`]: 1.5 }))).toThrow(/fractions/);
    const labels = parametersOf(draft).map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(['Fraction of species 3', 'Mass of species 2']));
    expect(suggestedRow(draft, 'gas.mixture[1].mass', plan(draft)).values).toBe('4, 8');
  });
});

test('the form, the sketch and the names of runs speak of the mixture', () => {
  const draft = { name: 'Gas', ...inSi(real('helium', 'argon'), [0.75, 0.25]) };
  const number = 50 / (BOLTZMANN * 300);
  const hint = (name) => hintAt(plan(draft), ['initial', 'components', 0, name]);
  expect(hint('numberDensity') / number).toBeCloseTo(1, 10);
  expect(hint('density') / (number * (0.75 * HELIUM + 0.25 * ARGON))).toBeCloseTo(1, 10);
  // At Mach 2 the gas is compressed 16/7 times, and heated 133/64 times. Its mean mass is 3.
  const shock = { type: 'shock', mach: 2, fractions: [0.5, 0.5] };
  const { regions } = sketchOf(checkCase(uniform(model(2, 4), [], { initial: shock, space: { length: 9 } })));
  expect(regions.map(({ values }) => values)).toEqual([
    ['n = 1', 'T = 1', 'u = 1.49', 'X = (0.5, 0.5)'],
    ['n = 2.29', 'T = 2.08', 'u = 0.652'],
  ]);
  const project = { ...EMPTY_PROJECT, runs: [{ id: 'r', caseId: 'c', name: 'Gas', startedFrom: draft }] };
  expect(runName(project, 'c', withChanges(draft, { [FRACTIONS]: [0.5, 0.5] }))).toBe(
    'Gas, fractions = (0.5, 0.5)',
  );
  expect(runName(project, 'c', withNewSpecies(draft))).toBe(
    'Gas, X = (0.5, 0.167, 0.333), helium, argon and neon',
  );
});

describe('in the other system of units', () => {
  const beams = [
    { density: 0.7, temperature: 1.3, velocity: [0.3, 0, 0], fractions: [0.9, 0.1] },
    { density: 0.5, temperature: 0.9, fractions: [0, 1] },
  ];
  const spheres = [
    { mass: 1.5, diameter: 2 },
    { mass: 3, diameter: 1.2 },
  ];

  test.each([
    ['model gases', uniform(spheres, [], { 'initial.components': beams })],
    ['real gases', uniform(real('neon', 'argon'), [], { 'initial.components': beams })],
    [
      'a formula',
      uniform(spheres, [], {
        initial: { type: 'expression', f: 'm^1.5 exp(-m (vx^2 + vy^2 + vz^2) / (1 + species)) / 20' },
      }),
    ],
  ])('%s relax alike', async (_name, given) => {
    const scaled = withChanges(given, {
      'time.step': 0.05,
      'time.outputEvery': 0.1,
      'velocity.halfWidth': 7,
    });
    const { draft: si, sizes, notes } = toSi(scaled);
    const again = toScaled(si);
    expect([notes, [scaled, si, again.draft].filter(isInOtherUnits)]).toEqual([[], []]);
    const [first, second, third] = [await run(scaled), await run(si), await run(again.draft)];
    const cooling = ({ column, last }) => last('temperature_1') / column('temperature_1')[0] - 1;
    expect(Math.abs(cooling(first))).toBeGreaterThan(1e-3);
    for (const other of [second, third]) expect(cooling(other) / cooling(first)).toBeCloseTo(1, 5);
    expect(second.last('temperature_2') / first.last('temperature_2') / sizes.temperature).toBeCloseTo(1, 6);
    expect(second.last('number_2') / first.last('number_2') / (sizes.density / sizes.mass)).toBeCloseTo(1, 6);
    expect(third.last('number_1') + third.last('number_2')).toBeCloseTo(1, 2);
    expect(second.codes).toEqual(first.codes);
  });

  test('masses are in u and diameters in nm, and an inflow keeps its molecules', () => {
    const inflow = { type: 'inflow', density: '2 + t', temperature: 1, fractions: [0.25, 0.75] };
    const space = { length: 1, cells: 4, left: inflow, right: { type: 'vacuum' } };
    const { draft, sizes } = toSi(uniform(spheres, [0.5, 0.5], { space }));
    expect(draft.gas.mixture).toEqual([
      { mass: '4 u', diameter: '0.3 nm' },
      { mass: '8 u', diameter: '0.18 nm' },
    ]);
    expect(sizes.speed / Math.sqrt((BOLTZMANN * 300 * 1.5) / (4 * DALTON))).toBeCloseTo(1, 10);
    // The gas inside has one molecule in a scaled volume.
    const number = draft.initial.components[0].pressure / (BOLTZMANN * 300);
    expect(parseFloat(draft.space.left.numberDensity) / number).toBeCloseTo(1, 8);
    expect(toSi(uniform(spheres, [0.5, 0.5], { 'gas.exponent': 0 })).notes).toEqual([
      expect.stringMatching(/hard spheres/),
    ]);
  });

  test('real gases at room temperature are known for SI', () => {
    expect(isInOtherUnits({ ...inSi(real('neon', 'argon'), [0.5, 0.5]), units: 'scaled' })).toBe(true);
    const cold = withChanges(uniform(real('neon', 'argon'), [0.5, 0.5]), { units: 'si' });
    expect(isInOtherUnits(cold)).toBe(true);
  });
});

describe('the card of a mixture’s kernel', () => {
  const portraitOf = (draft, alpha) => {
    const resolved = plan(withChanges(draft, { 'gas.alpha': alpha })).case;
    return kernelPortraitOf(resolved, problemOf(resolved));
  };

  test('has the viscosity of the gas that is there, at the temperature that was typed', () => {
    const facts = Object.fromEntries(portraitOf(inSi(real('neon', 'argon'), [0, 1]), 1.4).facts);
    // Argon has 2.117e-5 Pa s at 273 K, and ω = 0.81.
    expect(parseFloat(facts['Mixture’s viscosity']) / (2.117e-5 * (300 / 273) ** 0.81)).toBeCloseTo(1, 1);
    expect(facts['Mixture’s viscosity']).toMatch(/Pa s at T = 300 K$/);
    expect(Number(facts['Prandtl number'])).toBeCloseTo(2 / 3, 2);
    expect(facts['Drawn for']).toBe('neon with argon');
  });

  test('gives no viscosity where a species never collides', () => {
    const draft = uniform([{ mass: 1 }, { mass: 2 }], [0.5, 0.5], {
      'gas.constants': [
        [0, 0],
        [0, 1],
      ],
    });
    expect(portraitOf(draft, 2).facts.join()).not.toMatch(/Infinity|NaN/);
  });

  test('draws the unlike pair, with its diameter and its speeds', () => {
    const spheres = [
      { mass: 1, diameter: 1 },
      { mass: 2, diameter: 3 },
    ];
    const { overSpeed, overAngle } = portraitOf(uniform(spheres, [0.5, 0.5], { 'gas.constant': 1 }), 2);
    expect(overSpeed.lines[0].y[9] / overSpeed.lines[0].x[9]).toBeCloseTo(4, 10);
    // The mean of g is √(8T/πμ), for the reduced mass 2/3.
    expect(overAngle.lines[1].label).toBe('g = 2');
  });
});
