import { expect, test } from 'vitest';
import { createOrdering } from '../../src-renderer/state/ordering';

const state = (sequence, statuses) => ({ kind: 'state', state: { sequence, statuses } });
const status = (sequence, value) => ({ kind: 'status', sequence, runId: 'a', status: value });

test('a late reply does not take a run back to an earlier status', () => {
  const inOrder = createOrdering();
  inOrder(status(2, 'completed'));
  expect(inOrder(state(1, { a: 'running', b: 'queued' })).state.statuses).toEqual({
    a: 'completed',
    b: 'queued',
  });
  expect(inOrder(state(5, { a: 'running' })).state.statuses).toEqual({ a: 'running' });
  expect(inOrder(status(3, 'queued'))).toBeUndefined();
  expect(inOrder(state(4, {}))).toBeUndefined();
});
