/** Turns a case in time into a steady one, and back. */
import { isObject, type Json } from '../base/json';
import { valueAt, withChanges, type Draft } from '../base/paths';
import { normalChoice } from '../base/schema/fields';
import { DEFAULT_COLLISIONS, INITIAL_CONDITIONS } from './models';

/** Its numerical settings were chosen for marching, so they are left to `accuracy`. */
export function asSteady(draft: Draft): Draft {
  return withChanges(draft, {
    time: null,
    steady: true,
    method: Object.fromEntries(
      Object.entries(isObject(draft.method) ? draft.method : {}).filter(
        ([key]) => !(key in DEFAULT_COLLISIONS.fields),
      ),
    ),
    'velocity.points': null,
    'velocity.halfWidth': null,
    'space.cells': null,
    ...(INITIAL_CONDITIONS.find(normalChoice(valueAt(draft, ['initial', 'type'])))?.naturalLength &&
      valueAt(draft, ['gas', 'rarefaction']) === undefined && {
        'space.length': null,
        'initial.position': null,
      }),
  });
}

/** `end` is a first suggestion for the user to change. */
export const asMarching = (draft: Draft, end: number, length?: Json): Draft =>
  withChanges(draft, {
    steady: null,
    accuracy: null,
    'velocity.nodes': null,
    'space.order': null,
    'space.gradient': null,
    ...(length !== undefined && { 'space.length': valueAt(draft, ['space', 'length']) ?? length }),
    time: { end },
  });
