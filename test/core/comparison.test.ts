import { expect, test } from 'vitest';
import { differingSettings } from '../../src-core/project/studies/settings-table';
import { example, plan } from '../support/run';

test('the table of runs has only the settings that differ', () => {
  const cases = [{}, { 'gas.knudsen': 2, name: 'other' }].map(
    (changes) => plan(example('bkw-2d', changes)).case,
  );
  expect(differingSettings(cases)).toEqual({ columns: ['gas.knudsen'], rows: [[1], [2]] });
});
