import { readFileSync } from 'node:fs';
import { withChanges } from '../../src-core/base/paths';

/** A case that is easy to get wrong without noticing. */
export const trap = (name, changes = {}) =>
  withChanges(JSON.parse(readFileSync(`test/fixtures/faults/${name}.json`, 'utf8')), changes);
