/** Builders of schemas. Each gives a zod schema, and records the description from which the form is drawn. */
import { z } from 'zod';
import { InputError, quote } from '../errors';
import { isObject, type JsonObject } from '../json';
import { didYouMean, listOf } from '../spelling';
import type { SiUnit } from '../unit-table';
import { fail, isAboutSpace, readBounded, type Bounds } from './numbers';

export { POSITIVE, type Bounds } from './numbers';

// Zod would otherwise compile its checks with `new Function`, which the window's policy forbids.
z.config({ jitless: true });

/** What decides whether a field applies, and whether its value makes sense. */
export interface Circumstances {
  dimensions: number;
  si: boolean;
  hasSpace: boolean;
  /** Whether space has two dimensions. */
  isPlane: boolean;
  /** Whether space is a rectangle with some boundary or obstacle. */
  isDevice: boolean;
  isSteady: boolean;
  /** The number of species of a mixture; 0 for a single gas. */
  species: number;
  /** The values beside the field, in the same group. */
  siblings: JsonObject;
}

export interface About {
  label: string;
  /** Inside a sentence, away from its group. By default the label in lower case. */
  name?: string;
  /** For a variant: what its fields belong to, given the name of the kind chosen. */
  owner?: (kind: string) => string;
  /** For a variant: what to do about a value that is to vary in space. */
  toVary?: string;
  symbol?: string;
  help?: string;
  /** In SI. A value may be typed in any unit of the same kind. */
  unit?: SiUnit;
  /** Where a value with another kind of unit belongs. */
  otherKinds?: string;
  /** What its one value serves, where users may try a list. */
  forAll?: string;
  advanced?: boolean;
  /** A setting of the method and not of the problem. The form folds those away. */
  numerical?: boolean;
  /** Whether the field applies. The form hides those that do not. */
  when?: (circumstances: Circumstances) => boolean;
  optional?: boolean;
  switchable?: boolean;
  /** A variant that may also be a list of such. */
  listable?: boolean;
  /** The variables of which its value may be a formula. */
  variables?: readonly string[];
  /** For a span [from, to]: what its two numbers are called. */
  ends?: readonly [string, string];
  /** A vector with a number for each species, and not for each dimension. */
  perSpecies?: boolean;
  /** A group that the form can add and remove as a whole. */
  removable?: boolean;
  /** Text that names a file, which the form lets the user choose. */
  file?: boolean;
  /** What it is when left out, where a resolved case leaves it out too. */
  usual?: boolean | string;
  /** What the form puts into a new item or variant. */
  example?: number | string;
}

export type Field = About &
  (
    | { kind: 'number' | 'vector' | 'text' | 'flag' }
    | { kind: 'perAxis'; choices?: readonly number[] }
    | { kind: 'choice'; choices: readonly (readonly [string | number, string])[] }
    | { kind: 'group'; fields: Record<string, Field> }
    | { kind: 'list'; item: Field }
    | { kind: 'variant'; variants: Record<string, Field & { kind: 'group' }> }
  );

/** Schemas by key, and the values that they give. */
export type Fields = Record<string, z.ZodType>;
export type ValuesOf<Shape extends Fields> = z.output<z.ZodObject<Shape>>;

const descriptions = new WeakMap<object, Field>();

export function describe(schema: object): Field {
  const field = descriptions.get(schema);
  if (!field) throw new Error('This schema was not made by a field builder.');
  return field;
}

export function described<Schema extends object>(schema: Schema, field: Field): Schema {
  descriptions.set(schema, field);
  return schema;
}

export function leaf<Value>(field: Field, read: (value: unknown) => Value): z.ZodType<Value> {
  const schema = z.unknown().transform((value, context) => {
    try {
      return value === undefined || value === null
        ? fail(`is required. ${field.help ?? ''}`.trim())
        : read(value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.addIssue({ code: 'custom', message: error.message });
      return z.NEVER;
    }
  });
  return described(schema, field);
}

/** Adds a remedy to the faults of values that were given as formulas in space. */
const withRemedy =
  (remedy: string) =>
  (_: unknown, { issues }: z.RefinementCtx): void => {
    for (const issue of issues)
      if (isAboutSpace(issue.message ?? '')) Object.assign(issue, { message: `${issue.message} ${remedy}` });
  };

export const number = (about: About, bounds: Bounds = {}): z.ZodType<number> =>
  leaf(
    bounds.among
      ? { ...about, kind: 'choice', choices: bounds.among.map((value) => [value, String(value)]) }
      : { ...about, kind: 'number' },
    (value) => readBounded(value, about, bounds),
  );

export const perAxis = (about: About, bounds: Bounds): z.ZodType<number | number[]> =>
  leaf({ ...about, kind: 'perAxis', choices: bounds.among }, (value) =>
    Array.isArray(value)
      ? value.map((item) => readBounded(item, about, bounds))
      : readBounded(value, about, bounds),
  );

export const vector = (about: About, bounds: Bounds = {}): z.ZodType<number[]> =>
  leaf({ ...about, kind: 'vector' }, (value) =>
    Array.isArray(value)
      ? value.map((item) => readBounded(item, about, bounds))
      : fail(
          `must be a list with one number for each ${about.perSpecies ? 'species' : 'dimension'}, such as [1, 0], but is ${quote(value)}.`,
        ),
  );

export const span = (about: About): z.ZodType<number[]> =>
  leaf({ ...about, kind: 'perAxis' }, (value) =>
    Array.isArray(value) && value.length === 2
      ? value.map((item) => readBounded(item, about))
      : fail(`must be two numbers [from, to], such as [1, 2], but is ${quote(value)}.`),
  );

export const text = (about: About): z.ZodType<string> =>
  leaf({ ...about, kind: 'text' }, (value) =>
    typeof value === 'object'
      ? fail(`must be text in double quotes, but is ${quote(value)}.`)
      : String(value),
  );

export const flag = (about: About): z.ZodType<boolean> =>
  leaf({ ...about, kind: 'flag' }, (value) => {
    const word = typeof value === 'object' ? '' : String(value).trim().toLowerCase();
    return (
      word === 'true' || (word === 'false' ? false : fail(`must be true or false, but is ${quote(value)}.`))
    );
  });

/** A choice as it is meant, whatever its letter case. */
export const normalChoice = (value: unknown): string =>
  typeof value === 'string' ? value.trim().toLowerCase().replace(/[ _]/g, '-') : '';

function unknownChoice(value: unknown, names: string[], otherwise = ''): string {
  const demand = `must be ${listOf(names.map(quote))}`;
  if (value === undefined) return `is required, and ${demand}.`;
  return `${demand}, but is ${quote(value)}.${didYouMean(normalChoice(value), names) || ` ${otherwise}`}`.trim();
}

/** `otherwise` is said of a value that is near none of the names. */
export const choice = <Name extends string>(
  about: About,
  labels: Record<Name, string>,
  otherwise?: string,
): z.ZodType<Name> =>
  leaf({ ...about, kind: 'choice', choices: Object.entries(labels) }, (value) =>
    Object.hasOwn(labels, normalChoice(value))
      ? (normalChoice(value) as Name)
      : fail(unknownChoice(value, Object.keys(labels), otherwise)),
  );

export const optional = <Schema extends z.ZodType>(schema: Schema): z.ZodOptional<Schema> =>
  described(schema.optional(), { ...describe(schema), optional: true });

/** A copy of a field that applies only when `test` holds too, with `more` added to its description. */
export function onlyWhen<Schema extends z.ZodType>(
  schema: Schema,
  test: (circumstances: Circumstances) => boolean,
  more: Partial<About> = {},
): Schema {
  const field = describe(schema);
  return described(schema.clone(), {
    ...field,
    ...more,
    when: (circumstances) => test(circumstances) && (field.when?.(circumstances) ?? true),
  });
}

export function group<Shape extends Fields>(about: About, shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const fields = Object.fromEntries(Object.entries(shape).map(([key, schema]) => [key, describe(schema)]));
  const keys = listOf(Object.keys(shape), 'and');
  const schema = z.strictObject(shape, {
    error: ({ input }) =>
      input === undefined
        ? `is required: an object with the keys ${keys}.`
        : `must be an object { … } with the keys ${keys}, but is ${quote(input)}.`,
  });
  return described(schema as z.ZodObject<Shape, z.core.$strict>, { ...about, kind: 'group', fields });
}

/** Whether a switchable group is there, before it is checked. */
export const isSwitchedOn = (value: unknown): boolean => Boolean(value) && normalChoice(value) !== 'false';

/** A group that may also be written as `true`, for its defaults, or as `false`, to leave it out. */
export function switchable<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodOptional<z.ZodType<z.output<Schema> | undefined>> {
  const expand = (value: unknown, context: z.RefinementCtx): unknown => {
    if (value === undefined || typeof value === 'object') return value;
    const word = normalChoice(String(value));
    if (word !== 'true' && word !== 'false')
      context.addIssue(`must be true, false or an object { … } of its settings, but is ${quote(value)}.`);
    return word === 'true' ? {} : undefined;
  };
  return optional(
    described(z.preprocess(expand, schema.optional()), { ...describe(schema), switchable: true }),
  );
}

export function list<Item extends z.ZodType>(about: About, item: Item, most: number): z.ZodArray<Item> {
  const error = `must be a list [ … ] of 1 to ${most} items.`;
  return described(z.array(item, { error }).min(1).max(most), {
    ...about,
    kind: 'list',
    item: describe(item),
  });
}

/** One of several groups, told apart by their `type`. `common` holds the fields that all of them have. */
export function variant<Value>(
  about: About,
  kinds: readonly { type: string; label: string; fields: Fields }[],
  common: Fields = {},
): z.ZodType<Value> {
  const tag = (type: string): z.ZodLiteral =>
    described(z.literal(type), { kind: 'text', label: 'Type', example: type, when: () => false });
  const groups = kinds.map(({ type, label, fields }) =>
    group({ label }, { type: tag(type), ...fields, ...common }),
  );
  const names = kinds.map(({ type }) => type);
  const union = z.discriminatedUnion('type', [groups[0], ...groups.slice(1)], {
    error: ({ input }) =>
      isObject(input)
        ? unknownChoice(input.type, names)
        : `${input === undefined ? 'is required:' : 'must be'} an object { … } whose "type" is ${listOf(names.map(quote))}.`,
  });
  const schema = z.preprocess(
    (value) =>
      isObject(value) && typeof value.type === 'string'
        ? { ...value, type: normalChoice(value.type) }
        : value,
    about.toVary ? union.superRefine(withRemedy(about.toVary), { when: () => true }) : union,
  );
  const variants = Object.fromEntries(
    names.map((name, index) => [name, describe(groups[index]) as Field & { kind: 'group' }]),
  );
  return described(schema as z.ZodType as z.ZodType<Value>, { ...about, kind: 'variant', variants });
}
