import { quote, type Fault } from '../base/errors';
import { formatPath, valueAt, type Draft } from '../base/paths';
import { quantityWithUnit } from '../base/quantity-text';
import { fieldsOf, isInSi, speciesCountOf } from './field-tree';

/** The values that were typed with a unit, in the fields that take one. */
export const valuesWithUnits = (draft: Draft): { key: string; text: unknown }[] =>
  fieldsOf(draft).flatMap(({ path, field }) => {
    const text = field.unit && [valueAt(draft, path) as unknown].flat().find(quantityWithUnit);
    return text ? { key: formatPath(path), text } : [];
  });

/** A scaled case has no metre or second to convert to. */
export const unitsInScaledCase = (draft: Draft): Fault[] =>
  (isInSi(draft) ? [] : valuesWithUnits(draft)).map(({ key, text }) => ({
    key,
    message: `${quote(text)} has a unit, but the case is in scaled units. Set units to "si"${speciesCountOf(draft) > 0 ? '' : ' and choose gas.species'}, or give a plain number.`,
  }));
