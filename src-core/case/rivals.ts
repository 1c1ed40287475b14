/** Settings that replace one another. */
import { repeat } from '../base/arrays';
import type { Json } from '../base/json';
import {
  formatPath,
  parsePath,
  valueAt,
  withValue,
  type Changes,
  type Draft,
  type Path,
} from '../base/paths';
import { AMOUNT_KEYS } from '../physics/gases/state';
import { dimensionsOf, isInSi, speciesCountOf } from './field-tree';
import { equalFractions, withFractionsBalanced } from './fractions';
import { withoutDerived } from './mixture-editing';
import { RAREFACTION_KEYS } from './rarefaction';
import { namesNoSegment, withAssigned, withSegments } from './segment-keys';
import { fieldAt } from './wording';

/** A group holds only one of each list. */
const RIVALS: readonly (readonly string[])[] = [RAREFACTION_KEYS, AMOUNT_KEYS, ['angles', 'degree']];

const SETS_REAL_GASES = /^gas\.(alpha|mixture\[\d\]\.species)$/;

function namesReplacedBy(draft: Draft, path: Path): readonly string[] {
  const key = formatPath(path);
  // A constant of 0 turns collisions off, whatever the species.
  const isConstantFixed = isInSi(draft) && Number(valueAt(draft, ['gas', 'constant'])) !== 0;
  const isTyped = valueAt(draft, ['gas', 'kernel']) !== undefined;
  const typed = isTyped ? ['kernel', 'exponent', 'constant'] : [];
  if (key === 'gas.species')
    return [...typed, ...(isConstantFixed ? ['exponent', 'constant'] : ['exponent'])];
  if (key === 'gas.exponent') return isInSi(draft) ? [] : ['species', ...typed];
  if (key === 'gas.kernel')
    return isInSi(draft) ? [] : ['species', 'exponent', 'constant', 'alpha', 'scattering'];
  if (path[1] === 'mixture' && path[3] === 'species') return ['mass', 'diameter'];
  if (key === 'gas.alpha') return ['scattering'];
  return RIVALS.find((names) => names.includes(String(path.at(-1)))) ?? [];
}

/** Removes what a value at `path` replaces: a pressure replaces the density beside it. */
export const withoutRivals = (draft: Draft, path: Path): Draft =>
  namesReplacedBy(draft, path)
    .filter((name) => name !== path.at(-1))
    .reduce(
      (rest, name) => withValue(rest, [...path.slice(0, -1), name], undefined),
      SETS_REAL_GASES.test(formatPath(path)) ? withoutDerived(draft) : draft,
    );

/** A vector that is left out is zero, and fractions are equal, so one of its components can be set alone. */
function withVector(draft: Draft, path: Path): Draft {
  const vector = path.slice(0, -1);
  const field = fieldAt(draft, formatPath(vector));
  if (field?.kind !== 'vector' || valueAt(draft, vector)) return draft;
  return withValue(
    draft,
    vector,
    field.perSpecies ? equalFractions(speciesCountOf(draft)) : repeat(0, dimensionsOf(draft)),
  );
}

/** As `withChanges`, but each new value replaces its rivals in the case. Rivals among the changes stay, to be refused. */
export function withSettings(draft: Draft, changes: Changes): Draft {
  const settings = Object.entries(changes).map(([key, value]): [Path, Json] => [parsePath(key), value]);
  const cleared = settings
    .filter(([path, value]) => value !== null && !namesNoSegment(draft, path))
    .reduce((rest, [path]) => withVector(withoutRivals(withSegments(rest, path), path), path), draft);
  const assigned = settings.reduce((changed, [path, value]) => withAssigned(changed, path, value), cleared);
  return withFractionsBalanced(
    assigned,
    settings.map(([path]) => path),
  );
}
