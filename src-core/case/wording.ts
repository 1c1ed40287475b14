/** The form's words for the keys of a case. */
import { InputError } from '../base/errors';
import { orFault } from '../base/or-fault';
import { parsePath, valueAt, type Draft, type Path } from '../base/paths';
import { normalChoice, type Field } from '../base/schema/fields';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { isInSi, segmentOf, speciesCountOf } from './field-tree';
import { CASE_FORM } from './schema';

export interface KeyWords {
  /** As it stands inside a sentence, and different from that of every other key of the case. */
  name: string;
  symbol?: string;
  /** Only in SI. */
  unit?: string;
}

/** Where a key leads: its field, what that belongs to, and the axis if it is one component. */
interface Location {
  field: Field;
  owner?: string;
  axis?: string;
}

const nameOf = ({ name, label }: Field): string => name ?? label.toLowerCase();

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

const isItem = ({ field, owner }: Location): boolean => owner?.startsWith(`${nameOf(field)} `) ?? false;

/** One number of a list that has one for each species. */
function speciesPartOf(field: Field, count: number): Field {
  const name = `${field.symbol ? 'fraction of' : 'constant with'} species ${count}`;
  return {
    ...field,
    kind: 'number',
    name,
    label: capitalised(name),
    symbol: field.symbol && `${field.symbol}_${count}`,
  };
}

/** In scaled units, the density of a mixture's state counts its molecules. */
export const fieldIn = (draft: Draft, field: Field): Field =>
  field.unit === 'kg/m³' && !isInSi(draft) && speciesCountOf(draft) > 0
    ? { ...field, symbol: 'n', help: 'It counts the molecules of all species.' }
    : field;

function step({ field, owner }: Location, value: unknown, part: Path[number]): Location | undefined {
  switch (field.kind) {
    case 'group':
      return Object.hasOwn(field.fields, part) ? { field: field.fields[part], owner } : undefined;
    case 'list': {
      if (typeof part !== 'number') return undefined;
      // The only state of the gas needs no name. An only obstacle does, to be told from the gas.
      const isAlone = !field.optional && part === 0 && !(Array.isArray(value) && value.length > 1);
      return { field: field.item, owner: isAlone ? owner : `${nameOf(field.item)} ${part + 1}` };
    }
    case 'variant': {
      if (typeof part === 'number')
        return field.listable ? { field: segmentOf(field, part, [value].flat().length) } : undefined;
      if (part === 'type') return { field: { ...field, name: `kind of ${nameOf(field)}` } };
      // A remedy may speak of a key of a variant that the case does not have yet.
      const holders = Object.entries(field.variants).filter(([, { fields }]) => Object.hasOwn(fields, part));
      const [, kind] =
        holders.find(([type]) => type === normalChoice(valueAt(value, ['type']))) ?? holders[0] ?? [];
      return kind && { field: kind.fields[part], owner: field.owner?.(nameOf(kind)) };
    }
    case 'vector':
    case 'perAxis':
      if (field.perSpecies)
        return typeof part === 'number' ? { field: speciesPartOf(field, part + 1), owner } : undefined;
      if (field.ends) {
        const name = typeof part === 'number' ? field.ends[part] : undefined;
        return name ? { field: { ...field, kind: 'number', name, ends: undefined }, owner } : undefined;
      }
      return typeof part === 'number' && part < AXIS_NAMES.length
        ? { field: { ...field, kind: 'number' }, owner, axis: AXIS_NAMES[part] }
        : undefined;
    default:
      return undefined;
  }
}

function locate(draft: Draft, key: string): Location | undefined {
  const path = orFault(() => parsePath(key));
  if (path instanceof InputError) return undefined;
  return path.reduce<Location | undefined>(
    (location, part, depth) => location && step(location, valueAt(draft, path.slice(0, depth)), part),
    { field: CASE_FORM },
  );
}

/** The field that a dotted key stands for, if any. */
export const fieldAt = (draft: Draft, key: string): Field | undefined => locate(draft, key)?.field;

/** As the form labels it, in quotes: “Temperature” of the left wall. Undefined for a key that no case has. */
export function quoteLabel(draft: Draft, key: string): string | undefined {
  const location = locate(draft, key);
  if (!location) return undefined;
  const { field, owner, axis } = location;
  const words = isItem(location)
    ? [`“${capitalised(owner ?? field.label)}”`]
    : [`“${field.label.replace(/ =$/, '')}”`, owner && `of ${owner}`];
  return [...words, axis && `along ${axis}`].filter(Boolean).join(' ');
}

/** Such as "pressure", or "temperature of the left wall". A key that no case has keeps its own spelling. */
export function describeKey(draft: Draft, key: string): KeyWords {
  const location = locate(draft, key);
  if (!location) return { name: key };
  const [{ owner, axis }, field] = [location, fieldIn(draft, location.field)];
  const words = isItem(location) ? [owner] : [nameOf(field), owner && `of ${owner}`];
  return {
    name: [...words, axis && `along ${axis}`].filter(Boolean).join(' '),
    ...(field.symbol && { symbol: axis ? `${field.symbol}_${axis}` : field.symbol }),
    ...(field.unit && isInSi(draft) && { unit: field.unit }),
  };
}
