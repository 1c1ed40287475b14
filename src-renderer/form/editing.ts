import type { Fault } from '../../src-core/base/errors';
import { isObject, type Json } from '../../src-core/base/json';
import { formatNumber } from '../../src-core/base/number-format';
import { parseDecimal } from '../../src-core/base/number-text';
import { valueAt, withValue, type Draft, type Path } from '../../src-core/base/paths';
import { normalChoice, type Field } from '../../src-core/base/schema/fields';
import { dimensionsOf, fieldsOf } from '../../src-core/case/field-tree';
import { RAREFACTION_KEYS } from '../../src-core/case/rarefaction';
import { AMOUNT_KEYS } from '../../src-core/physics/gases/state';
import type { UserFile } from '../../src-main/workbench/api';

/** What every field of the form needs. */
export interface FormContext {
  draft: Draft;
  /** The case with its defaults, to show in empty fields. */
  resolved: unknown;
  problems: Fault[];
  set(path: Path, value: Json | undefined): void;
  attach(file: UserFile): Promise<void>;
}

/** A plain number is stored as one. Anything else is kept as typed, for the schema to judge. */
export function valueOfText(text: string): Json | undefined {
  if (text.trim() === '') return undefined;
  const number = parseDecimal(text.trim());
  return number !== undefined && Number.isFinite(number) ? number : text;
}

export function textOf(value: Json | undefined): string {
  if (value === undefined || value === null) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export const hintOf = (value: Json | undefined): string =>
  typeof value === 'number' ? formatNumber(value, 4) : textOf(value);

/** A new group or list, filled with the schema's examples. */
export function starterOf(field: Field): Json | undefined {
  if (field.kind === 'list') return [starterOf(field.item) ?? null];
  if (field.kind === 'variant') return starterOf(Object.values(field.variants)[0]);
  if (field.kind !== 'group') return field.example;
  const entries = Object.entries(field.fields).map(([key, child]) => [
    key,
    child.removable ? undefined : starterOf(child),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Another variant, with the values that it shares with the present one. */
export function switchVariant(field: Field & { kind: 'group' }, present: Json | undefined): Json {
  const shared = Object.entries(isObject(present) ? present : {}).filter(
    ([key]) => key !== 'type' && key in field.fields,
  );
  return { ...(starterOf(field) as Draft), ...Object.fromEntries(shared) };
}

export const variantOf = (value: Json | undefined): string => normalChoice(valueAt(value, ['type']));

/** Keys of which a group holds only one. */
const RIVALS: (readonly string[])[] = [RAREFACTION_KEYS, AMOUNT_KEYS];

/**
 * One edit, with what must follow from it: vectors change their length with the dimensions, and one measure of
 * rarefaction, or of the amount of gas, replaces another.
 */
export function edited(draft: Draft, path: Path, value: Json | undefined): Draft {
  let next = withValue(draft, path, value);
  if (draft.space && !next.space) next = withValue(next, ['initial', 'modulation'], undefined);
  const rivals = RIVALS.find((names) => names.includes(String(path.at(-1)))) ?? [];
  if (value !== undefined)
    for (const name of rivals)
      if (name !== path.at(-1)) next = withValue(next, [...path.slice(0, -1), name], undefined);
  const dimensions = dimensionsOf(next);
  if (dimensions === dimensionsOf(draft)) return next;
  for (const { path: at, field } of fieldsOf(next)) {
    const list = valueAt(next, at);
    if (
      !Array.isArray(list) ||
      !(field.kind === 'vector' || (field.kind === 'perAxis' && at[0] === 'velocity'))
    )
      continue;
    next = withValue(
      next,
      at,
      [...list, field.kind === 'vector' ? 0 : list[list.length - 1]].slice(0, dimensions),
    );
  }
  // The same number of angles means far more directions in 3D.
  return withValue(withValue(next, ['method', 'angles'], undefined), ['method', 'degree'], undefined);
}
