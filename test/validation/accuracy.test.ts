import { expect, test } from 'vitest';
import { writeNpy } from '../../src-core/base/npy';
import { withChanges } from '../../src-core/base/paths';
import { profileCards } from '../../src-core/project/figures/run-cards';
import { seriesCards } from '../../src-core/project/figures/series-cards';
import { composeLayers, dataOf } from '../support/composing';
import { convergencePoints } from '../../src-core/project/studies/convergence';
import { holdBelow } from '../support/figures';
import { largest, relativeGap } from '../support/numbers';
import { plan, run } from '../support/run';

const bkw = (accuracy, changes = {}) =>
  withChanges({ accuracy, velocity: { dimensions: 2 }, initial: { type: 'bkw' }, time: { end: 5 } }, changes);

const FLIGHT = {
  accuracy: 2e-3,
  velocity: { dimensions: 2 },
  gas: { constant: 0 },
  initial: { type: 'maxwellians', components: [{ density: 1, temperature: 1 }], modulation: 0.1 },
  space: { length: '2pi' },
  time: { end: 2, outputEvery: 0.25 },
};

test.each([1e-6, 1e-9])(
  'BKW meets an accuracy of %s, and its error bars cover the truth',
  async (accuracy) => {
    const { column, codes } = await run(bkw(accuracy));
    expect(codes).toEqual([]);
    holdBelow(`BKW with an accuracy of ${accuracy}: L1 error`, largest(column('error_l1')), accuracy);
    const bars = column('moment_4_error');
    column('t').forEach((time, row) =>
      expect(Math.abs(column('moment_4')[row] - 8 + 2 * Math.exp(-time / 4))).toBeLessThan(bars[row] + 1e-13),
    );
    expect(largest(bars)).toBeLessThan(8 * accuracy);
  },
);

test.each([
  ['rk2', 2],
  ['rk3', 3],
  ['rk4', 4],
])(
  'the controlled step of %s meets its tolerance, at a cost that follows its order',
  async (scheme, order) => {
    const beams = [1, -1].map((sign) => ({ density: 0.5, velocity: [sign, sign], temperature: 1 }));
    const steps = [];
    for (const tolerance of [1e-3 ** (order / 2), 1e-5 ** (order / 2)]) {
      const { column, summary } = await run({
        velocity: { dimensions: 2, points: 24 },
        method: { type: 'bgk' },
        initial: { type: 'maxwellians', components: beams },
        time: { end: 12, outputEvery: 3, scheme, tolerance },
      });
      const [start] = column('stress_xy');
      expect(
        relativeGap(
          column('stress_xy'),
          column('t').map((time) => start * Math.exp(-time / 2)),
        ),
      ).toBeLessThan(tolerance);
      steps.push(summary.steps);
    }
    expect(steps[1] / steps[0]).toBeGreaterThan(6);
    expect(steps[1] / steps[0]).toBeLessThan(13);
  },
);

test('a flow refines itself, gives the same on two threads, and its case then repeats it at once', async () => {
  const draft = withChanges(FLIGHT, { 'space.cells': 8, 'time.refine': 'space.cells' });
  const { tries, plan: last, field, column, series, history } = await run(draft);
  expect(tries).toBeGreaterThan(1);
  const gaps = field('x').map((x, cell) =>
    Math.abs(field('density')[cell] - 1 - 0.1 * Math.exp(-2) * Math.cos(x)),
  );
  expect(largest(gaps)).toBeLessThan(0.1 * FLIGHT.accuracy);
  expect(gaps.every((gap, cell) => gap < field('density_error')[cell])).toBe(true);
  const again = await run(last.case, { threads: 2 });
  expect(again.tries).toBe(1);
  expect(again.column('density_mode_error')).toEqual(column('density_mode_error'));

  const shown = { id: 'run', case: last.case, series, profiles: history };
  const cards = [...seriesCards(shown, series.columns), ...profileCards(shown, history.columns)];
  const plotted = cards.filter(({ id }) => !/conservation|error/.test(id));
  const layers = plotted.flatMap(({ description }) => description.panels[0].layers);
  const { lines } = await composeLayers(dataOf([shown]), layers);
  expect(lines.length).toBeGreaterThan(10);
  expect(lines.filter(({ y, band }) => band?.length !== y.length).map(({ label }) => label)).toEqual([]);
});

test.each([
  [bkw(1e-5, { 'velocity.points': 24 }), 'velocity.points'],
  [bkw(1e-5, { 'velocity.halfWidth': 5.5 }), 'velocity.halfWidth'],
  [withChanges(FLIGHT, { 'space.cells': 8 }), 'space.cells'],
])(
  'a setting that the case fixes stays, is named where it limits the accuracy, and may be let go (%#)',
  async (draft, key) => {
    const { summary, plan: last } = await run(draft);
    const [group, name] = key.split('.');
    expect(last.case[group][name]).toBe(draft[group][name]);
    expect(summary.warnings).toMatchObject([{ code: 'accuracy-missed', key }]);
    expect((await run(withChanges(draft, summary.warnings[0].changes))).codes).toEqual([]);
  },
);

test('an array says what its errors leave out, Monte Carlo keeps its own, and a study takes even steps', async () => {
  const { final, plan: first } = await run(bkw(null, { 'time.end': 0.1 }));
  const stored = bkw(0.01, { velocity: first.case.velocity, initial: { type: 'file', path: 'f.npy' } });
  expect((await run(stored, { file: writeNpy(final) })).codes).toEqual(['accuracy-partial']);
  expect(plan(bkw(0.01, { 'method.type': 'monte-carlo' })).case).not.toHaveProperty('accuracy');
  const resolved = plan(bkw(0.01)).case;
  for (const { changes } of convergencePoints(resolved)) {
    const point = plan(withChanges(resolved, changes)).case;
    expect([point.accuracy, point.time.tolerance]).toEqual([undefined, undefined]);
  }
});
