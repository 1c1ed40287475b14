import { describe, expect, test } from 'vitest';
import { InputError } from '../../src-core/base/errors';
import { orFault } from '../../src-core/base/or-fault';
import { formatPath, withChanges } from '../../src-core/base/paths';
import { checkCase } from '../../src-core/case/check';
import { differencesBetween } from '../../src-core/case/differences';
import { EXAMPLES } from '../../src-core/case/examples';
import { fieldsOf } from '../../src-core/case/field-tree';
import { PROBLEM_KINDS } from '../../src-core/case/kinds';
import { sketchOf } from '../../src-core/case/sketch';
import { describeKey } from '../../src-core/case/wording';
import { EMPTY_PROJECT } from '../../src-core/project/model';
import { runName, sweepName } from '../../src-core/project/run-name';
import { differencesFromCase } from '../../src-core/project/run-settings';
import { planPoint, sweepPoints } from '../../src-core/project/studies/sweep';
import { errorInFormWords, faultInFormWords, inFormWords } from '../../src-core/results/form-words';
import { thisMachine } from '../../src-main/solver/machine';
import { edited } from '../../src-renderer/form/editing';
import { assignmentOf, parametersOf, suggestedKey, suggestedRow } from '../../src-renderer/study/suggestion';
import { example, plan } from '../support/run';

const PRESSURE = 'initial.components[0].pressure';
const kind = (name, units) => PROBLEM_KINDS.find((each) => each.name === name).drafts[units];
const couette = (changes = {}) => withChanges(kind('Couette flow', 'si'), changes);

describe('a key', () => {
  test.each([
    [PRESSURE, { name: 'pressure', symbol: 'p', unit: 'Pa' }],
    ['initial.components.0.pressure', { name: 'pressure', symbol: 'p', unit: 'Pa' }],
    ['space.left.temperature', { name: 'temperature of the left wall', symbol: 'T', unit: 'K' }],
    ['space.right.velocity[1]', { name: 'velocity of the right wall along y', symbol: 'u_y', unit: 'm/s' }],
    ['no.such', { name: 'no.such' }],
    ['gas.constructor', { name: 'gas.constructor' }],
  ])('%s has plain words', (key, words) => expect(describeKey(couette(), key)).toEqual(words));

  test('has a name of its own in every example', () => {
    for (const { id, draft } of EXAMPLES) {
      const names = fieldsOf(draft)
        .filter(({ path, field }) => field.kind !== 'group' && path.at(-1) !== 'refine')
        .map(({ path }) => describeKey(draft, formatPath(path)).name);
      expect(
        names.filter((name, index) => names.indexOf(name) !== index),
        id,
      ).toEqual([]);
    }
  });
});

describe('a message in the window', () => {
  test.each([
    ['Raise velocity.halfWidth to 8.', 'Raise “Half-width of the box” to 8.'],
    ['Lower space.left.temperature.', 'Lower “Temperature” of the left wall.'],
    ['The error of wall_left_stress_xy is 0.1', 'The error of “Shear stress xy, left wall” is 0.1'],
    ['but is "time.end". See space.csv.', 'but is "time.end". See space.csv.'],
  ])('%s', (message, words) => expect(inFormWords(couette(), message)).toBe(words));

  test.each([
    { 'space.right': null },
    { 'space.left': null, 'space.right': null },
    { 'gas.species': null },
    { 'gas.exponent': 1 },
    { 'initial.components[0].pressure': null },
    { 'method.type': 'classical' },
    { 'space.cells': 1000 },
    { units: 'scaled', 'space.length': '1 mm' },
    { time: { end: 1 } },
  ])('names no key for %j', (changes) => {
    const draft = couette(changes);
    const { problems } = orFault(() => plan(draft));
    const text = problems.map((fault) => faultInFormWords(draft, fault)).join(' ');
    expect(text).toMatch(/^“/);
    expect(text).not.toMatch(/[a-z\]]\.[a-z]|[a-z][A-Z]|--set|"steady"/);
  });
});

test('a notice rewords the faults of a case, and leaves those of a file', () => {
  expect(errorInFormWords(new InputError('time.end', 'is past time.step.'))).toBe(
    '“End time”: is past “Largest step”.',
  );
  expect(errorInFormWords(new InputError('a.csv', 'has no time.end.'))).toBe('a.csv: has no time.end.');
});

describe('runs', () => {
  const namesOf = (...drafts) =>
    drafts
      .reduce(
        (runs, draft, index) => [
          ...runs,
          {
            id: `${index}`,
            caseId: 'c',
            startedFrom: draft,
            name: runName({ ...EMPTY_PROJECT, runs }, 'c', draft),
          },
        ],
        [],
      )
      .map(({ name }) => name.replace('Couette flow', '~'));

  test('are named by how they differ from the first', () => {
    const changes = [
      {},
      { [PRESSURE]: 20 },
      { [PRESSURE]: null, 'initial.components[0].density': '1 g/m3' },
      { 'method.type': 'bgk', 'gas.species': 'neon' },
      { 'space.right': { type: 'vacuum' } },
      { accuracy: null },
      { [PRESSURE]: '1,5', 'space.left.temperature': 310 },
      { 'space.length': '1 mm' },
      {},
      { name: 'Mine', accuracy: 0.1 },
    ];
    expect(namesOf(...changes.map((each) => couette(each)), kind('Couette flow', 'scaled'))).toEqual([
      '~',
      '~, pressure = 20 Pa',
      '~, density = 1 g/m3',
      '~, Neon, BGK model',
      '~, right boundary = Vacuum',
      '~, default accuracy',
      '~, p = 1.5 Pa, T left = 310 K',
      '~, again',
      '~, again, run 2',
      'Mine',
      '~, in scaled units',
    ]);
  });

  test('show a difference in the last digit', () => {
    const [one, other] = [1 / 3, 1 / 3 + 1e-9].map((pressure) => couette({ [PRESSURE]: pressure }));
    expect(differencesBetween(one, other)).toMatchObject([
      { first: '0.333333333 Pa', second: '0.333333334 Pa' },
    ]);
  });

  test('are compared with their case, even when extended or stored without it', () => {
    const draft = example('two-beams-2d');
    const stored = { case: plan(draft).case };
    expect(differencesFromCase(stored, draft)).toEqual([]);
    expect(differencesFromCase(stored, withChanges(draft, { 'gas.knudsen': 2 }))).toContainEqual({
      key: 'gas.knudsen',
      name: 'Knudsen scale',
      first: '1',
      second: '2',
    });
    const extended = { startedFrom: draft, case: plan(withChanges(draft, { 'time.end': 20 })).case };
    expect(differencesFromCase(extended, draft)).toMatchObject([
      { name: 'end time', first: '20', second: '10' },
    ]);
  });
});

describe('a sweep', () => {
  const labels = (text, draft) => sweepPoints([text], draft).map(({ label }) => label);
  const planned = (draft, text) =>
    sweepPoints([text]).map((point) => planPoint({ draft }, point, {}, thisMachine()));

  test('rounds its labels, as far as they stay different', () => {
    expect(labels(`${PRESSURE}=1:10:3:log`, couette())[1]).toBe('pressure = 3.16 Pa');
    expect(labels(`${PRESSURE}=1mbar:10mbar:3:log`)[1]).toBe('pressure = 3.16 mbar');
    expect(labels('a=1:1.001:4')).toEqual(['a = 1', 'a = 1.0003', 'a = 1.0007', 'a = 1.001']);
    expect(labels('method.type=bgk,shakhov', couette())[1]).toBe('collision method = Shakhov model');
  });

  test('opens on the pressures from slip flow to free flight', () => {
    const draft = couette();
    const knudsen = planned(draft, assignmentOf(suggestedRow(draft, suggestedKey(draft), plan(draft)))).map(
      ({ knudsenNumber }) => knudsenNumber,
    );
    expect(knudsen[0] / 10).toBeCloseTo(1, 1);
    expect(knudsen.at(-1) / 0.03).toBeCloseTo(1, 1);
  });

  test('of an open flow varies the gap, since the initial pressure is only a guess', () =>
    expect(suggestedKey(kind('Evaporation', 'si'))).toBe('space.length'));

  test('after the first is named by what it varies', () => {
    const project = { ...EMPTY_PROJECT, studies: [{ name: 'Couette flow' }] };
    expect(sweepName(project, couette(), sweepPoints(['space.length=1,2']))).toBe(
      'Couette flow, over length',
    );
  });

  test('offers what applies, by name and unit', () => {
    const offered = parametersOf(couette()).map(({ label }) => label);
    expect(offered).toEqual(
      expect.arrayContaining(['Pressure (Pa)', 'Velocity of the left wall along y (m/s)']),
    );
    expect(offered.join()).not.toMatch(/Mean free path|End time|wall along x|gradient/);
  });

  test('replaces the density by a pressure, and sets one component of a vector', () => {
    const dense = couette({ 'initial.components[0]': { density: 1e-3, temperature: 300 } });
    expect(planned(dense, `${PRESSURE}=7`)[0].case.initial.components).toEqual([
      { pressure: 7, temperature: 300 },
    ]);
    expect(planned(dense, 'space.force[1]=5')[0].case.space.force).toEqual([0, 5, 0]);
    expect(() => planned(dense, `${PRESSURE}+initial.components[0].density=[7,1e-3]`)).toThrow(/Keep one/);
  });

  test('reads a decimal comma at the ends of a range', () => {
    const row = { key: 'a', spacing: 'even', from: '0,125', to: '1,5', count: '2' };
    expect(labels(assignmentOf(row))).toEqual(['a = 0.125', 'a = 1.5']);
  });
});

test('another species replaces the kernel of the one before', () => {
  expect(plan(edited(plan(couette()).case, ['gas', 'species'], 'helium')).case.gas.exponent).toBe(0.68);
});

test('the sketch of a shock has the states of Rankine and Hugoniot', () => {
  // At Mach 3 a monatomic gas is compressed threefold, and its pressure rises elevenfold.
  expect(sketchOf(checkCase(kind('Normal shock', 'si'))).regions[1].values).toEqual([
    'p = 550 Pa',
    'T = 1100 K',
    'u = 323 m/s',
  ]);
});
