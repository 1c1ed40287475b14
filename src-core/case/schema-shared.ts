/** What the parts of the schema have in common. */
import { normalChoice } from './fields';
import { valueAt, type Draft } from './paths';

/** The defaults that do not depend on the rest of the case. */
export const DEFAULTS = {
  points: 32,
  cells: 32,
  knudsen: 1,
  angles: 16,
  degree: 17,
  scheme: 'rk2',
  method: 'fast',
} as const;

export const POSITIVE = { above: 0 };

export const isInSi = (draft: Draft): boolean => normalChoice(draft.units) === 'si';

export const dimensionsOf = (draft: Draft): 2 | 3 =>
  Number(valueAt(draft, ['velocity', 'dimensions'])) === 3 ? 3 : 2;
