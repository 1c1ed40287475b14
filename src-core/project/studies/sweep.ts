import { product, range } from '../../base/arrays';
import { blaming, InputError, quote } from '../../base/errors';
import type { Json } from '../../base/json';
import { LIMITS } from '../../base/limits';
import { readNumber } from '../../base/number-text';
import { parsePath, withChanges, type Changes } from '../../base/paths';
import { significant } from '../../base/rounding';
import { readValue, splitAssignment, splitList, writeValue } from '../../case/assignments';
import { planRun, type CaseSource, type Machine, type Plan, type RunOptions } from '../../case/plan';
import type { StudyPoint } from './manifest';

const RANGE = /^([^:?"{]+):([^:]+):([^:]+)(:log)?$/;

function refuseSize(count: number): never {
  throw new InputError('', `${count} points are past the limit of ${LIMITS.sweepPoints}. Split the sweep.`);
}

/** One value, or `from:to:count` for evenly spaced ones; `:log` spaces their logarithms evenly. */
function valuesOf(item: string): Json[] {
  if (item === '')
    throw new InputError('', 'a value is missing. Give a list such as 16,32,64 or a range from:to:count.');
  const parts = RANGE.exec(item);
  if (!parts) return [readValue(item)];
  const [from, to, count] = parts.slice(1, 4).map(readNumber);
  if (!Number.isInteger(count) || count < 2)
    throw new InputError('', `${quote(item)} must be from:to:count, with a whole count of at least 2.`);
  if (count > LIMITS.sweepPoints) refuseSize(count);
  if (parts[4] && !(from > 0 && to > 0))
    throw new InputError('', `${quote(item)} needs positive ends to be logarithmic.`);
  const at = (share: number): number =>
    parts[4] ? from * (to / from) ** share : from * (1 - share) + to * share;
  return range(count).map((index) => significant(at(index / (count - 1)), 15));
}

export const readNumbers = (text: string): number[] =>
  splitList(text)
    .flatMap(valuesOf)
    .map((value) => readNumber(writeValue(value)));

/** `key=a,b,c`, or `key+other=[a,x],[b,y]` for keys that change together. */
function axisOf(assignment: string): Changes[] {
  const [name, text] = splitAssignment('--vary', assignment);
  const keys = name.split('+').map((key) => parsePath(key.trim()).join('.'));
  return blaming(name, () => splitList(text).flatMap(valuesOf)).map((value) => {
    if (keys.length === 1) return { [keys[0]]: value };
    if (!Array.isArray(value) || value.length !== keys.length) {
      throw new InputError(
        name,
        `each point needs ${keys.length} values in brackets, but one is ${quote(value)}.`,
      );
    }
    return Object.fromEntries(keys.map((key, index) => [key, value[index]]));
  });
}

function labelOf(changes: Changes): string {
  const given = Object.entries(changes).filter(([, value]) => value !== null);
  return (
    given
      .map(([key, value]) => `${key.split('.').findLast((part) => !/^\d/.test(part))} = ${writeValue(value)}`)
      .join(', ') || 'defaults'
  );
}

/** Every combination of the values, with the last key changing fastest. */
export function sweepPoints(vary: readonly string[]): StudyPoint[] {
  if (vary.length === 0)
    throw new InputError(
      '--vary',
      'is required. Give a key and its values, such as velocity.points=16,32,64.',
    );
  const axes = vary.map(axisOf);
  const keys = axes.flatMap(([first]) => Object.keys(first));
  const repeated = keys.find((key, index) => keys.indexOf(key) !== index);
  if (repeated) throw new InputError(repeated, 'is varied twice. Give all its values in one list.');
  const count = product(axes.map(({ length }) => length));
  if (count > LIMITS.sweepPoints) blaming('--vary', () => refuseSize(count));
  return axes
    .reduce((points, axis) => points.flatMap((point) => axis.map((changes) => ({ ...point, ...changes }))))
    .map((changes) => ({ label: labelOf(changes), changes }));
}

/** Plans one point. Planning them all before the first runs means that a bad value costs nothing. */
export function planPoint(
  { draft, file }: CaseSource,
  { label, changes }: StudyPoint,
  options: RunOptions,
  machine: Machine,
): Plan {
  try {
    return planRun({ draft: withChanges(draft, changes), file }, options, machine);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map(({ key, message }) => ({ key, message: `${message} (At the point ${label}.)` })),
    );
  }
}
