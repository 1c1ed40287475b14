/** A number or a formula, with or without a unit after it: "1 mm", "2pi us", "1e20 m^-3". */
import { InputError, quote } from './errors';
import { CONSTANT_NAMES } from './formula';
import { readNumber } from './number-text';
import { orFault } from './or-fault';
import { significant } from './rounding';
import { didYouMean, listOf, nearMiss } from './spelling';
import { findUnit, kindName, usualSymbols, type SiUnit, type Unit } from './unit-table';

export interface Quantity {
  /** As typed, and in SI. */
  amount: number;
  value: number;
  unit?: Unit;
}

const NUMBER_OR_WORD = /[\d.]+(?:[ed][+-]?\d+)?|π|([\p{L}°˚℃℉][\p{L}\d_]*)(\s*\()?/giu;

/** Cuts before the first word that is no part of a formula. */
function split(text: string): [formula: string, unit: string] | undefined {
  const start = [...text.matchAll(NUMBER_OR_WORD)].find(
    ([, word, call]) => word && !call && ![...CONSTANT_NAMES, 'and', 'or'].includes(word.toLowerCase()),
  )?.index;
  if (!start) return undefined;
  const [before, unit] = [text.slice(0, start).trimEnd(), text.slice(start)];
  if (!before.endsWith('/')) return [before, unit];
  // The 1 of "5 1/s" belongs to the unit, and that of "51/s" to the number.
  const formula = before.slice(0, -1).trimEnd();
  const shorter = formula.slice(0, -1).trimEnd();
  return [/\s1$/.test(formula) && /[\w.)π]$/.test(shorter) ? shorter : formula, `1/${unit}`];
}

function unknownUnit(spelling: string, expected?: SiUnit): InputError {
  const symbols = expected ? usualSymbols(expected) : [];
  const remedy = expected ? `End with one of ${listOf(symbols)}.` : 'Give a number or a formula.';
  return new InputError('', `unknown unit ${quote(spelling)}.${didYouMean(spelling, symbols)} ${remedy}`);
}

/** Whatever is a number or a formula as it stands has no unit. `expected` only chooses the advice. */
export function readQuantity(text: string, expected?: SiUnit): Quantity {
  const plain = orFault(() => readNumber(text));
  if (typeof plain === 'number') return { amount: plain, value: plain };
  const parts = split(text.trim());
  if (!parts) throw plain;
  const [amount, unit] = [orFault(() => readNumber(parts[0])), findUnit(parts[1])];
  if (typeof amount !== 'number') throw unit ? amount : plain;
  if (!unit) throw nearMiss(parts[1], CONSTANT_NAMES) ? plain : unknownUnit(parts[1], expected);
  const { size, offset } = unit;
  // Rounded, so that 0.07 mm is the same double as 7e-5.
  const value = size === 1 && offset === 0 ? amount : significant((amount + offset) * size, 15);
  return { amount, value, unit };
}

/** The quantity in a value, if that is text with a known unit. */
export function quantityWithUnit(value: unknown): Required<Quantity> | undefined {
  if (typeof value !== 'string') return undefined;
  const quantity = orFault(() => readQuantity(value));
  return quantity instanceof InputError ? undefined : quantity.unit && { ...quantity, unit: quantity.unit };
}

/** The value in SI of text whose unit, if it has one, must be of the kind of `expected`. */
export function readInUnit(text: string, expected?: SiUnit, otherKinds = ''): number {
  const { value, unit } = readQuantity(text, expected);
  if (!unit || unit.si === expected) return value;
  throw new InputError(
    '',
    expected
      ? `must be ${kindName(expected)}, but ${quote(text)} is ${kindName(unit.si)}. Use ${listOf(usualSymbols(expected))}. ${otherKinds}`.trim()
      : `takes no unit, but is ${quote(text)}. ${otherKinds || 'Give a plain number.'}`,
  );
}
