import { mapValues } from '../base/arrays';
import { isObject } from '../base/json';
import { valueAt, type Draft, type Path } from '../base/paths';
import { isSwitchedOn, normalChoice, type Circumstances, type Field } from '../base/schema/fields';
import { PLANE_SIDES } from '../physics/boundaries/boundary';
import { CASE_FORM } from './schema';

type Variant = Field & { kind: 'variant' };

/** Each segment but the last needs its end, so that field stays in the form while it is empty. */
const withEnd = (kind: Field & { kind: 'group' }): Field & { kind: 'group' } => ({
  ...kind,
  fields: { ...kind.fields, until: { ...kind.fields.until, when: undefined } },
});

export const segmentOf = (side: Variant, index: number, count: number): Field => ({
  ...side,
  variants: index < count - 1 ? mapValues(side.variants, withEnd) : side.variants,
  label: `Segment ${index + 1}`,
  name: `segment ${index + 1} of the ${side.label.toLowerCase()}`,
  owner: (kind) => `${side.owner?.(kind) ?? kind} in segment ${index + 1}`,
  listable: false,
  removable: false,
  optional: false,
  when: undefined,
});

/** The fields directly inside a field that holds `value`. */
export function childFields(field: Field, value: unknown): [string | number, Field][] {
  if (field.kind === 'group') return Object.entries(field.fields);
  if (field.kind === 'list') return Array.isArray(value) ? value.map((_, index) => [index, field.item]) : [];
  if (field.kind !== 'variant') return [];
  if (field.listable && Array.isArray(value))
    return value.map((_, index) => [index, segmentOf(field, index, value.length)]);
  const type = normalChoice(valueAt(value, ['type']));
  return Object.hasOwn(field.variants, type) ? Object.entries(field.variants[type].fields) : [];
}

/** Every field that a case can hold, given the variants and the list items that it has. */
export function fieldsOf(
  value: unknown,
  field: Field = CASE_FORM,
  path: Path = [],
): { path: Path; field: Field }[] {
  return childFields(field, value).flatMap(([key, child]) => [
    { path: [...path, key], field: child },
    ...fieldsOf(valueAt(value, [key]), child, [...path, key]),
  ]);
}

export const isInSi = (draft: Draft): boolean => normalChoice(draft.units) === 'si';

export const dimensionsOf = (draft: Draft): 2 | 3 =>
  Number(valueAt(draft, ['velocity', 'dimensions'])) === 3 ? 3 : 2;

/** 0 for a single gas. */
export function speciesCountOf(draft: Draft): number {
  const mixture = valueAt(draft, ['gas', 'mixture']);
  return Array.isArray(mixture) ? mixture.length : 0;
}

export const isPlaneDraft = (draft: Draft): boolean =>
  ['bottom', 'top', 'obstacles'].some((key) => valueAt(draft, ['space', key])) ||
  ['length', 'cells'].some(
    (key) => valueAt(draft, ['space', key, 1]) !== undefined && Array.isArray(valueAt(draft, ['space', key])),
  );

/** Whether it is a rectangle with some boundary or obstacle. */
export const isDeviceDraft = (draft: Draft): boolean =>
  isPlaneDraft(draft) && [...PLANE_SIDES, 'obstacles'].some((key) => valueAt(draft, ['space', key]));

/** Whether the numbers at a path are the coordinates of a point. */
export const isProbe = (path: Path): boolean => path[0] === 'probes' && path.length === 2;

/** What the fields of the group at `path` may depend on. */
export function circumstancesOf(draft: Draft, path: Path): Circumstances {
  const siblings = valueAt(draft, path);
  return {
    dimensions: dimensionsOf(draft),
    si: isInSi(draft),
    hasSpace: Boolean(draft.space),
    isPlane: isPlaneDraft(draft),
    isDevice: isDeviceDraft(draft),
    isSteady: isSwitchedOn(draft.steady),
    species: speciesCountOf(draft),
    siblings: isObject(siblings) ? siblings : {},
  };
}
