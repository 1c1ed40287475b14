import { valueAt, withChanges, withValue, type Draft } from '../base/paths';
import { dimensionsOf, fieldsOf } from './field-tree';

/** The case with another number of velocity components: vectors change their length with it. */
export function withDimensions(draft: Draft, dimensions: 2 | 3): Draft {
  if (dimensions === dimensionsOf(draft)) return draft;
  const resized = fieldsOf(draft).reduce((next, { path, field }) => {
    const list = valueAt(next, path);
    const isPerDimension = field.kind === 'vector' || (field.kind === 'perAxis' && path[0] === 'velocity');
    if (!Array.isArray(list) || !isPerDimension || field.perSpecies) return next;
    const added = field.kind === 'vector' ? 0 : list[list.length - 1];
    return withValue(next, path, [...list, added].slice(0, dimensions));
  }, draft);
  // The same number of angles means far more directions in 3D.
  return withChanges(resized, {
    'velocity.dimensions': dimensions,
    'method.angles': null,
    'method.degree': null,
  });
}
