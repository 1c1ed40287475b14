import { expect, test } from 'vitest';
import { changeBetween } from '../../src-core/project/changes';
import { append, remove, rename } from '../../src-core/project/edits';
import { EMPTY_PROJECT } from '../../src-core/project/model';

const PROJECT = {
  ...EMPTY_PROJECT,
  cases: [{ id: 'case', draft: { name: 'Couette' } }],
  runs: ['first', 'second'].map((id) => ({ id, name: id, case: {} })),
  studies: [{ id: 'study', name: 'Kn', points: [{ runId: 'first' }, { runId: 'second' }] }],
};

test.each([
  ['deleting the study "Kn"', 'study', remove(PROJECT, ['study'])],
  ['deleting 2 items', 'case', remove(PROJECT, ['case', 'first'])],
  ['adding the table "DSMC"', 'table', append(PROJECT, { datasets: [{ id: 'table', name: 'DSMC' }] })],
  ['renaming the case "Couette" to "Plates"', 'case', rename(PROJECT, 'case', 'Plates')],
  [
    'a change to the case "Couette"',
    'case',
    { ...PROJECT, cases: [{ id: 'case', draft: { name: 'Couette', steady: true } }] },
  ],
  ['a change to the notes', undefined, { ...PROJECT, notes: 'Both agree.' }],
])('an edit is told as %s', (text, id, after) => {
  const change = changeBetween(PROJECT, after);
  expect([change.text, change.id]).toEqual([text, id]);
});

test('a copy is no change', () => expect(changeBetween(PROJECT, structuredClone(PROJECT))).toBeUndefined());
