import { expect, test } from 'vitest';
import { withChanges } from '../../src-core/base/paths';
import { continuedCase } from '../../src-core/results/resume';
import { holdBelow } from '../support/figures';
import { largest, relativeGap } from '../support/numbers';
import { example, plan, run } from '../support/run';
import { plates } from '../support/steady-flows';

const flow = (meanFreePath, left, right, changes) =>
  plates({ meanFreePath }, left, right, {
    'velocity.dimensions': 2,
    steady: null,
    time: { end: 2 },
    ...changes,
  });
const sliding = (speed) => ({ velocity: [0, speed] });
const byHeun = (draft) => withChanges(draft, { 'time.scheme': 'rk2' });
const COUETTE = flow(1, sliding(-0.05), sliding(0.05));

test('it is chosen only where the step is left out, and the cells set it', () => {
  const schemeWith = (changes) => plan(withChanges(COUETTE, changes)).case.time.scheme;
  expect(schemeWith({})).toBe('multirate');
  expect(schemeWith({ 'time.step': 0.001 })).toBe('rk2');
  expect(schemeWith({ 'gas.meanFreePath': 0.02 })).toBe('rk2');
  expect(schemeWith({ gas: { constant: 0 } })).toBe('rk2');
  expect(plan(example('ring')).case.time.scheme).toBe('rk2');
});

test.each([
  ['Couette flow', COUETTE],
  [
    'a nearly free wave in a periodic box',
    withChanges(COUETTE, {
      space: { length: 1 },
      'gas.meanFreePath': 10,
      'initial.modulation': 0.9,
      'time.end': 6,
    }),
  ],
  ['fast walls', flow(0.3, sliding(-1), sliding(1))],
  ['strong heat transfer', flow(0.5, { temperature: 2 }, { temperature: 0.7 })],
  ['a gas that leaves for a vacuum', flow(0.3, { type: 'symmetry' }, { type: 'vacuum' })],
])('%s follows rk2 throughout, in every moment and wall flux', async (name, draft) => {
  const [found, expected] = [await run(draft), await run(byHeun(draft))];
  expect(found.plan.case.time.scheme).toBe('multirate');
  const gaps = expected.series.columns
    .filter(
      (column) =>
        /wall|stress|heat|density|^H|temperature|mass$|energy$/.test(column) && !/edge|negative/.test(column),
    )
    .filter((column) => largest(expected.column(column)) > 1e-9)
    .map((column) => relativeGap(found.column(column), expected.column(column)));
  holdBelow(`Multirate against rk2, ${name}`, Math.max(...gaps), 3e-3);
});

test('it has the steady state of rk2, and keeps the mass', async () => {
  const draft = flow(
    0.3,
    sliding(-0.5),
    { temperature: 1.5 },
    {
      'space.cells': 8,
      'velocity.points': 16,
      method: { type: 'bgk' },
      time: { end: 60, outputEvery: 5, scheme: 'multirate' },
    },
  );
  const [found, expected] = [await run(draft), await run(byHeun(draft))];
  expect(relativeGap(found.final.values, expected.final.values)).toBeLessThan(1e-11);
  expect(found.summary.accuracy.massDrift).toBeLessThan(1e-13);
});

test('it is of second order: stress relaxes as exp(−t p/μ)', async () => {
  const errorWith = async (step) => {
    const draft = example('two-beams-2d', {
      method: { type: 'bgk' },
      time: { end: 4, step, outputEvery: 0.8, scheme: 'multirate' },
    });
    const stress = (await run(draft)).column('stress_xy');
    // Maxwell molecules in 2D have p/μ = ρ/2.
    return largest(stress.map((value, row) => value / stress[0] - Math.exp(-0.4 * row)));
  };
  // At these steps every span is one step.
  const [coarse, fine] = [await errorWith(0.4), await errorWith(0.2)];
  expect(fine).toBeLessThan(0.002);
  expect(coarse / fine).toBeGreaterThan(3.5);
});

test('threads change no bit of it', async () => {
  const draft = withChanges(COUETTE, { 'time.end': 0.3 });
  expect((await run(draft, { threads: 2 })).final.values).toEqual((await run(draft)).final.values);
});

test('a run that was stored with rk2 goes on with it', () => {
  const stored = JSON.parse(JSON.stringify(plan(byHeun(COUETTE)).case));
  const longer = withChanges(COUETTE, { 'time.end': 3 });
  expect(continuedCase({ draft: longer }, stored).time).toEqual({ ...stored.time, end: 3 });
});
