/** How two cases differ, in the form's words. */
import { isObject, type Json } from '../base/json';
import { orFault } from '../base/or-fault';
import { formatPath, valueAt, type Draft, type Path } from '../base/paths';
import { readInUnit } from '../base/quantity-text';
import { isSwitchedOn, normalChoice, type Field } from '../base/schema/fields';
import { childFields, isInSi, speciesCountOf } from './field-tree';
import { CASE_FORM } from './schema';
import { describeValue, digitsToTellApart } from './value-text';
import { describeKey } from './wording';

export interface Difference {
  key: string;
  name: string;
  /** With their units. Undefined where the case leaves it out. */
  first?: string;
  second?: string;
  /** Whether the second case has nothing in its place, where otherwise it has a default. */
  isRemoved?: boolean;
}

/** The value of a group that only one of the cases has. */
export const PRESENT = 'present';

/** What a value means, however it is spelt: "1 mm" is 0.001, and a vector of zeros is none. */
function meaningOf(field: Field, value: Json | undefined): string | undefined {
  if (value === undefined || value === null)
    return field.usual === undefined ? undefined : String(field.usual);
  if (field.kind === 'text') return String(value);
  if (field.kind === 'choice' || field.kind === 'flag') return normalChoice(String(value));
  const numbers = [value].flat().map((item) => {
    const number = typeof item === 'string' ? orFault(() => readInUnit(item, field.unit)) : item;
    return typeof number === 'number' ? number : item;
  });
  return field.kind === 'vector' && numbers.every((number) => number === 0)
    ? undefined
    : JSON.stringify(numbers);
}

const holdsFields = ({ kind }: Field): boolean => kind === 'group' || kind === 'list' || kind === 'variant';

const kindOf = (variant: Json | undefined): string =>
  Array.isArray(variant) ? 'segments' : normalChoice(valueAt(variant, ['type']));

function differencesAt(first: Draft, second: Draft, field: Field, path: Path): Difference[] {
  const [key, values] = [formatPath(path), [valueAt(first, path), valueAt(second, path)]];
  const [one, other] = values;
  const found = (text: (draft: Draft, value: Json) => string): Difference[] => [
    {
      key,
      name: describeKey(other === undefined ? first : second, key).name,
      first: one === undefined || one === null ? undefined : text(first, one),
      second: other === undefined || other === null ? undefined : text(second, other),
      ...(holdsFields(field) && !other && { isRemoved: true }),
    },
  ];
  if (!holdsFields(field) || key === 'gas.constants') {
    if (key === 'name' || meaningOf(field, one) === meaningOf(field, other)) return [];
    const digits = digitsToTellApart(values.filter((value) => value !== undefined));
    return found((draft, value) => describeValue(draft, key, value, digits));
  }
  // A part that comes, goes or changes its kind is one difference, whatever it holds.
  const isRemixed = key === 'gas.mixture' && speciesCountOf(first) !== speciesCountOf(second);
  if (isRemixed || (field.kind === 'variant' && kindOf(one) !== kindOf(other)))
    return found((draft, value) => describeValue(draft, key, value));
  if ((field.removable || typeof path.at(-1) === 'number') && isObject(one) !== isObject(other))
    return found(() => PRESENT);
  return [...new Map(values.flatMap((value) => childFields(field, value)))]
    .filter(([name]) => field.kind !== 'variant' || name !== 'type')
    .flatMap(([name, child]) => differencesAt(first, second, child, [...path, name]));
}

/** In different units no two numbers can be compared, so that is then the only difference. Names do not count. */
export function differencesBetween(first: Draft, second: Draft): Difference[] {
  const either = (key: string, name: string, text: (draft: Draft) => string): Difference[] =>
    text(first) === text(second) ? [] : [{ key, name, first: text(first), second: text(second) }];
  const units = either('units', 'units', (draft) => (isInSi(draft) ? 'in SI' : 'in scaled units'));
  if (units.length > 0) return units;
  const mode = either('steady', 'solution', (draft) => (isSwitchedOn(draft.steady) ? 'steady' : 'in time'));
  const others = differencesAt(first, second, CASE_FORM, []);
  return [...mode, ...others.filter(({ key }) => mode.length === 0 || !/^(time|steady)\./.test(key))];
}
