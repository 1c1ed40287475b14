import { expect, test } from 'vitest';
import { range } from '../../src-core/base/arrays';
import { comparisonFigure } from '../../src-core/figures/comparison';
import { differingSettings } from '../../src-core/project/studies/settings-table';
import { appendRows, emptyTable } from '../../src-core/results/tables/table';
import { example, plan } from '../support/run';

function runOf(name, times, curve) {
  const table = emptyTable(['t', 'H']);
  appendRows(
    table,
    times.flatMap((time) => [time, curve(time)]),
  );
  return { id: name, name, case: {}, table };
}

test('a difference is exact for cubics on other times, and absent where one run has ended', () => {
  const dense = runOf(
    'dense',
    range(8).map((row) => row / 7),
    (t) => t ** 3,
  );
  const sparse = runOf('sparse', [0, 0.3, 0.6, 1.2], (t) => t ** 3 + t);
  const [line] = comparisonFigure([dense, sparse], {
    table: 'series',
    columns: ['H'],
    difference: true,
  }).lines;
  expect([...line.y]).toEqual([0, expect.closeTo(0.3, 14), expect.closeTo(0.6, 14), NaN]);
});

test('the table of runs has only the settings that differ', () => {
  const cases = [{}, { 'gas.knudsen': 2, name: 'other' }].map(
    (changes) => plan(example('bkw-2d', changes)).case,
  );
  expect(differingSettings(cases)).toEqual({ columns: ['gas.knudsen'], rows: [[1], [2]] });
});
