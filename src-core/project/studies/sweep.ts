import { product, range } from '../../base/arrays';
import { blaming, InputError, quote } from '../../base/errors';
import type { Json } from '../../base/json';
import { LIMITS } from '../../base/limits';
import { parsePath, type Changes, type Draft } from '../../base/paths';
import { readInUnit, readQuantity, type Quantity } from '../../base/quantity-text';
import { significant } from '../../base/rounding';
import { readValue, splitAssignment, splitList, writeValue } from '../../case/assignments';
import { planRun, type CaseSource, type Machine, type Plan, type RunOptions } from '../../case/plan';
import { withSettings } from '../../case/rivals';
import { SPECTRUM_LIMITS, tooManyWavenumbers } from '../../results/spectrum';
import type { StudyPoint } from './manifest';
import { pointLabels } from './point-labels';

const RANGE = /^([^:?"{]+):([^:]+):([^:]+)(:log)?$/;

function checkPoints(count: number): void {
  if (count > LIMITS.sweepPoints)
    throw new InputError('', `${count} points are past the limit of ${LIMITS.sweepPoints}. Split the sweep.`);
}

function checkWavenumbers(count: number): void {
  if (count > SPECTRUM_LIMITS.wavenumbers) throw new InputError('', tooManyWavenumbers(count));
}

/** The ends of a range in one unit: their own if they share it, and otherwise in SI. Only 0 may go without. */
function endsOf(item: string, ends: Quantity[], isLogarithmic: boolean): [number, number, string?] {
  const [from, to] = ends;
  const unit = from.unit ?? to.unit;
  if (!unit) return [from.value, to.value];
  if (!ends.every((end) => (end.unit ? end.unit.si === unit.si : end.value === 0 && unit.offset === 0)))
    throw new InputError('', `${quote(item)} needs a unit of the same kind at each end, as in 1mm:5mm:5.`);
  const isShared = ends.every((end) => (end.unit ?? unit) === unit) && !(isLogarithmic && unit.offset);
  return isShared ? [from.amount, to.amount, unit.symbol] : [from.value, to.value, unit.si];
}

/**
 * One value, or `from:to:count` for evenly spaced ones; `:log` spaces their logarithms evenly. They keep their unit,
 * for the field to judge.
 */
function valuesOf(item: string, checkCount: (count: number) => void): Json[] {
  if (item === '')
    throw new InputError('', 'a value is missing. Give a list such as 16,32,64 or a range from:to:count.');
  const parts = RANGE.exec(item);
  if (!parts) return [readValue(item)];
  const ends = parts.slice(1, 3).map((end) => readQuantity(end));
  const [[from, to, symbol], count] = [endsOf(item, ends, Boolean(parts[4])), readInUnit(parts[3])];
  if (!Number.isInteger(count) || count < 2)
    throw new InputError('', `${quote(item)} must be from:to:count, with a whole count of at least 2.`);
  checkCount(count);
  if (parts[4] && !(from > 0 && to > 0))
    throw new InputError('', `${quote(item)} needs positive ends to be logarithmic.`);
  const at = (share: number): number =>
    parts[4] ? from * (to / from) ** share : from * (1 - share) + to * share;
  return range(count)
    .map((index) => significant(at(index / (count - 1)), 15))
    .map((value) => (symbol ? `${value} ${symbol}` : value));
}

/** The wavenumbers of a spectrum, in the notation of a sweep's values. */
export const readNumbers = (text: string): number[] =>
  splitList(text)
    .flatMap((item) => valuesOf(item, checkWavenumbers))
    .map((value) => readInUnit(writeValue(value)));

/** `key=a,b,c`, or `key+other=[a,x],[b,y]` for keys that change together. */
function axisOf(assignment: string): Changes[] {
  const [name, text] = splitAssignment('--vary', assignment);
  const keys = name.split('+').map((key) => parsePath(key.trim()).join('.'));
  return blaming(name, () => splitList(text).flatMap((item) => valuesOf(item, checkPoints))).map((value) => {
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

/** Every combination of the values, with the last key changing fastest. With `draft`, labels use the form's words. */
export function sweepPoints(vary: readonly string[], draft?: Draft): StudyPoint[] {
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
  blaming('--vary', () => checkPoints(count));
  const all = axes.reduce((points, axis) =>
    points.flatMap((point) => axis.map((changes) => ({ ...point, ...changes }))),
  );
  const labels = pointLabels(all, draft);
  return all.map((changes, index) => ({ label: labels[index], changes }));
}

/** Plans one point. Planning them all before the first runs means that a bad value costs nothing. */
export function planPoint(
  { draft, file }: CaseSource,
  { label, changes }: StudyPoint,
  options: RunOptions,
  machine: Machine,
): Plan {
  try {
    return planRun({ draft: withSettings(draft, changes), file }, options, machine);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map(({ key, message }) => ({ key, message: `${message} (At the point ${label}.)` })),
    );
  }
}
