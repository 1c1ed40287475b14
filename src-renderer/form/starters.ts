/** What the form puts into a new wall, state or group. */
import { isObject, type Json } from '../../src-core/base/json';
import { valueAt, type Draft } from '../../src-core/base/paths';
import type { Field } from '../../src-core/base/schema/fields';
import type { SiUnit } from '../../src-core/base/unit-table';
import { fieldsOf, isInSi } from '../../src-core/case/field-tree';
import { usualFractions } from '../../src-core/case/fractions';
import { AMOUNT_KEYS } from '../../src-core/physics/gases/state';

/** The schema's examples are scaled. */
const EXAMPLES_IN_SI: Partial<Record<SiUnit, number>> = { K: 300, Pa: 50, m: 1e-3, '1/m': -1, 'm/s': 500 };

const firstIn = (draft: Draft, unit: SiUnit): Json | undefined =>
  fieldsOf(draft)
    .filter(({ field }) => field.unit === unit)
    .map(({ path }) => valueAt(draft, path) ?? undefined)
    .find((value) => value !== undefined);

/** A new wall or state is as warm as the gas, and has its pressure. */
function exampleOf({ example, unit }: Field, draft: Draft): Json | undefined {
  if (!unit) return example;
  if (!isInSi(draft)) return (unit === 'K' ? firstIn(draft, unit) : undefined) ?? example;
  if (unit === 'K' || unit === 'Pa') return firstIn(draft, unit) ?? EXAMPLES_IN_SI[unit];
  return example === undefined ? undefined : EXAMPLES_IN_SI[unit];
}

export function starterOf(field: Field, draft: Draft): Json | undefined {
  if (field.perSpecies) return usualFractions(draft);
  if (field.kind === 'list') return [starterOf(field.item, draft) ?? null];
  if (field.kind === 'variant') return starterOf(Object.values(field.variants)[0], draft);
  if (field.kind !== 'group') return exampleOf(field, draft);
  const entries = Object.entries(field.fields).map(([key, child]) => [
    key,
    child.removable || (child.kind === 'list' && child.optional) ? undefined : starterOf(child, draft),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Another variant, with the values that it shares with the present one. */
export function switchVariant(
  field: Field & { kind: 'group' },
  present: Json | undefined,
  draft: Draft,
): Json {
  const shared = Object.entries(isObject(present) ? present : {}).filter(
    ([key]) => key !== 'type' && key in field.fields,
  );
  const isAmount = ([key]: [string, unknown]): boolean => AMOUNT_KEYS.some((amount) => amount === key);
  const fresh = Object.entries(starterOf(field, draft) as Draft).filter(
    (entry) => !(isAmount(entry) && shared.some(isAmount)),
  );
  return Object.fromEntries([...fresh, ...shared]);
}
