import type { z } from 'zod';
import { isObject, parseJson, type Json } from '../formats/json';
import { decodeText } from '../formats/text';
import { LIMITS } from '../limits';
import { InputError, type Problem } from '../problems';
import { normalChoice, type Field } from './fields';
import { formatPath, valueAt, type Draft, type Path } from './paths';
import { CASE_FORM, caseSchema, GRID_SIZES, LARGEST_3D_SIZE, type Case } from './schema';
import { listOf, nearest } from './spelling';

export function readDraft(bytes: Uint8Array): Draft {
  if (bytes.length > LIMITS.caseFileBytes)
    throw new InputError('', 'is over 1 MB, too large for a case file.');
  const value = parseJson(decodeText(bytes));
  if (!isObject(value))
    throw new InputError('', 'must hold one JSON object { … }, with velocity, initial and time.');
  return value;
}

/** The fields directly inside a field that holds `value`. */
export function childFields(field: Field, value: unknown): [string | number, Field][] {
  if (field.kind === 'group') return Object.entries(field.fields);
  if (field.kind === 'list') return Array.isArray(value) ? value.map((_, index) => [index, field.item]) : [];
  if (field.kind !== 'variant') return [];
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

function unknownKey(draft: Draft, parent: Path, key: string): Problem {
  const paths = fieldsOf(draft).map(({ path }) => path);
  const siblings = paths.filter((path) => formatPath(path.slice(0, -1)) === formatPath(parent));
  const names = siblings.map((path) => String(path.at(-1)));
  const misplaced = paths.find((path) => path.at(-1) === key);
  const meant = formatPath(misplaced ?? [...parent, nearest(key, names)]);
  return {
    key: formatPath([...parent, key.slice(0, 100)]),
    message: `unknown key. Did you mean "${meant}"? The keys here are ${listOf(names, 'and')}.`,
  };
}

function problemsOf(draft: Draft, issue: z.core.$ZodIssue): Problem[] {
  if (issue.code !== 'unrecognized_keys') return [{ key: formatPath(issue.path), message: issue.message }];
  return issue.keys.slice(0, 10).map((key) => unknownKey(draft, issue.path as Path, key));
}

/** What no single value shows: lists that do not fit the dimensions, and keys that exclude each other. */
function conflicts(checked: Case): Problem[] {
  const { dimensions, points = [] } = checked.velocity;
  const problems: Problem[] = [];
  for (const { path, field } of fieldsOf(checked)) {
    const value = valueAt(checked, path);
    const perDimension = field.kind === 'vector' || (field.kind === 'perAxis' && path[0] === 'velocity');
    if (perDimension && Array.isArray(value) && value.length !== dimensions) {
      const message = `must have ${dimensions} numbers, one for each velocity dimension, but has ${value.length}.`;
      problems.push({ key: formatPath(path), message });
    } else if (
      field.kind === 'perAxis' &&
      !perDimension &&
      Array.isArray(value) &&
      ![1, 2].includes(value.length)
    ) {
      problems.push({
        key: formatPath(path),
        message: `must be one number, or two for the 2D torus, but has ${value.length}.`,
      });
    }
  }
  if (dimensions === 3 && Math.max(...[points].flat()) > LARGEST_3D_SIZE) {
    const sizes = GRID_SIZES.filter((size) => size <= LARGEST_3D_SIZE);
    problems.push({ key: 'velocity.points', message: `must be one of ${listOf(sizes)} in 3D.` });
  }
  const { angles, degree } = checked.method ?? {};
  if (degree !== undefined && dimensions === 2) {
    problems.push({ key: 'method.degree', message: 'is for 3D only. Remove it, and use method.angles.' });
  } else if (degree !== undefined && angles !== undefined) {
    problems.push({
      key: 'method.degree',
      message: 'cannot be given with method.angles. Remove one of them.',
    });
  }
  return problems;
}

/** `null` means the same as leaving a key out. */
function withoutNulls(value: Json | undefined): Json | undefined {
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item) ?? null);
  if (!isObject(value)) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== null);
  return Object.fromEntries(entries.map(([key, item]) => [key, withoutNulls(item)]));
}

export function checkCase(draft: Draft): Case {
  // With these groups present, a missing one is reported by the key that it lacks.
  const result = caseSchema.safeParse({ velocity: {}, time: {}, ...(withoutNulls(draft) as Draft) });
  if (!result.success) {
    const misspeltFirst = (issue: z.core.$ZodIssue): number => (issue.code === 'unrecognized_keys' ? 0 : 1);
    const issues = result.error.issues.sort((left, right) => misspeltFirst(left) - misspeltFirst(right));
    throw new InputError(issues.slice(0, 20).flatMap((issue) => problemsOf(draft, issue)));
  }
  const problems = conflicts(result.data);
  if (problems.length > 0) throw new InputError(problems);
  return result.data;
}
