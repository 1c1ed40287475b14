import type { z } from 'zod';
import { InputError, type Fault } from '../base/errors';
import { isObject, parseJson, type Json } from '../base/json';
import { LIMITS } from '../base/limits';
import { formatPath, type Draft, type Path } from '../base/paths';
import { isSwitchedOn } from '../base/schema/fields';
import { listOf, nearMiss } from '../base/spelling';
import { decodeText } from '../base/text';
import { conflicts } from './conflicts';
import { fieldsOf } from './field-tree';
import { caseSchema, type Case } from './schema';
import { unitsInScaledCase } from './typed-units';

export function readDraft(bytes: Uint8Array): Draft {
  if (bytes.length > LIMITS.caseFileBytes)
    throw new InputError('', 'is over 1 MB, too large for a case file.');
  const value = parseJson(decodeText(bytes));
  if (!isObject(value))
    throw new InputError('', 'must hold one JSON object { … }, with velocity, initial and time or steady.');
  return value;
}

function unknownKey(draft: Draft, parent: Path, key: string): Fault {
  const paths = fieldsOf(draft).map(({ path }) => path);
  const siblings = paths.filter((path) => formatPath(path.slice(0, -1)) === formatPath(parent));
  const names = siblings.map((path) => String(path.at(-1)));
  const misplaced = paths.find((path) => path.at(-1) === key);
  const near = nearMiss(key, names);
  const place = misplaced ?? (near === undefined ? undefined : [...parent, near]);
  // Kn is the start of gas.knudsen, which is not λ/L.
  const meant = /^kn$/i.test(key) ? 'gas.meanFreePath' : place && formatPath(place);
  const question = meant ? ` Did you mean "${meant}"?` : '';
  return {
    key: formatPath([...parent, key.slice(0, 100)]),
    message: `unknown key.${question} The keys here are ${listOf(names, 'and')}.`,
  };
}

function faultsOf(draft: Draft, issue: z.core.$ZodIssue): Fault[] {
  if (issue.code !== 'unrecognized_keys') return [{ key: formatPath(issue.path), message: issue.message }];
  return issue.keys.slice(0, 10).map((key) => unknownKey(draft, issue.path as Path, key));
}

/** `null` means the same as leaving a key out. */
function withoutNulls(value: Json | undefined): Json | undefined {
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item) ?? null);
  if (!isObject(value)) return value;
  const entries = Object.entries(value).filter(([, item]) => item !== null);
  return Object.fromEntries(entries.map(([key, item]) => [key, withoutNulls(item)]));
}

export function checkCase(draft: Draft): Case {
  const strayUnits = unitsInScaledCase(draft).slice(0, 20);
  // With these groups present, a missing one is reported by the key that it lacks.
  const result = caseSchema.safeParse({
    velocity: {},
    ...(!isSwitchedOn(draft.steady) && { time: {} }),
    ...(withoutNulls(draft) as Draft),
  });
  if (!result.success) {
    const misspeltFirst = (issue: z.core.$ZodIssue): number => (issue.code === 'unrecognized_keys' ? 0 : 1);
    const issues = result.error.issues.sort((left, right) => misspeltFirst(left) - misspeltFirst(right));
    const faults = issues.slice(0, 20).flatMap((issue) => faultsOf(draft, issue));
    // While `units` is itself at fault, the case is not known to be scaled.
    const unreported = strayUnits.filter(
      ({ key }) => !faults.some((fault) => [key, 'units'].includes(fault.key)),
    );
    throw new InputError([...faults, ...unreported]);
  }
  const problems = [...strayUnits, ...conflicts(result.data)];
  if (problems.length > 0) throw new InputError(problems);
  return result.data;
}
