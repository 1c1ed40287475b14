/** Keeps the fractions of a case's states in step with its species, and with each other. They work on any draft. */
import { range, repeat, sum } from '../base/arrays';
import type { Json } from '../base/json';
import { orFault } from '../base/or-fault';
import { valueAt, withValue, type Draft, type Path } from '../base/paths';
import { readInUnit } from '../base/quantity-text';
import { tidy } from '../base/rounding';
import { fieldsOf, speciesCountOf } from './field-tree';

/** NaN for what is no number. */
function shareIn(value: Json | undefined): number {
  const number = typeof value === 'string' ? orFault(() => readInUnit(value)) : value;
  return typeof number === 'number' ? number : NaN;
}

/** In proportion, or alike where there is no proportion to keep. */
export function scaledTo(total: number, values: readonly Json[]): number[] {
  const shares = values.map((value) => Math.max(0, shareIn(value)) || 0);
  return shares.map((share) => tidy(total * (sum(shares) > 0 ? share / sum(shares) : 1 / shares.length)));
}

export const equalFractions = (count: number): number[] => scaledTo(1, repeat(1, count));

export const fractionPaths = (draft: Draft): Path[] =>
  fieldsOf(draft).flatMap(({ path }) => (path.at(-1) === 'fractions' ? [path] : []));

/** For a new state: those of the first that has any. None for a single gas. */
export function usualFractions(draft: Draft): Json | undefined {
  const count = speciesCountOf(draft);
  const given = fractionPaths(draft).map((path) => valueAt(draft, path));
  return count > 0
    ? (given.find((list) => Array.isArray(list) && list.length === count) ?? equalFractions(count))
    : undefined;
}

export const withEachFractions = (draft: Draft, change: (given?: Json[]) => Json[] | undefined): Draft =>
  fractionPaths(draft).reduce((next, path) => {
    const given = valueAt(draft, path);
    return withValue(next, path, change(Array.isArray(given) ? given : undefined));
  }, draft);

/** One box is typed in, and the last takes the rest. Of two, the other does. */
export function withTypedFraction(
  given: readonly Json[],
  count: number,
  index: number,
  value?: Json,
): Json[] {
  const typed = range(count).map((each) => (each === index ? value : given[each]) ?? 0);
  const taker = count === 2 ? 1 - index : count - 1;
  const rest = 1 - sum(typed.filter((_, each) => each !== taker).map(shareIn));
  return taker !== index && rest > -1e-12 && rest <= 1
    ? typed.with(taker, Number(Math.abs(rest).toFixed(12)))
    : typed;
}

/** After single fractions were set at `paths`, as by a sweep: the others of each state share the rest, in their proportions. */
export function withFractionsBalanced(draft: Draft, paths: readonly Path[]): Draft {
  const single = paths.filter((path) => path.at(-2) === 'fractions');
  return single.reduce((next, path) => {
    const [list, given] = [path.slice(0, -1), valueAt(draft, path.slice(0, -1))];
    if (!Array.isArray(given)) return next;
    const isSet = (index: number): boolean => single.some((each) => each.join() === [...list, index].join());
    const rest = 1 - sum(given.filter((_, index) => isSet(index)).map(shareIn));
    // The check of the case names such a fault.
    if (!(rest > -1e-12 && rest <= 1)) return next;
    const free = range(given.length).filter((index) => !isSet(index));
    const shares = scaledTo(
      Math.abs(rest) < 1e-12 ? 0 : rest,
      free.map((index) => given[index]),
    );
    return withValue(
      next,
      list,
      given.map((value, index) => shares[free.indexOf(index)] ?? value),
    );
  }, draft);
}
