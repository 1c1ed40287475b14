/** Reads a number as it is typed, and holds it to its bounds. */
import { InputError, quote } from '../errors';
import { orFault } from '../or-fault';
import { readInUnit } from '../quantity-text';
import { listOf } from '../spelling';
import type { SiUnit } from '../unit-table';

type Units = { unit?: SiUnit; otherKinds?: string; forAll?: string };

export function fail(message: string): never {
  throw new InputError('', message);
}

export interface Bounds {
  above?: number;
  least?: number;
  most?: number;
  whole?: boolean;
  among?: readonly number[];
  /** Lets 0 pass, whatever the other bounds. */
  orZero?: boolean;
  /** What to give in place of 0. */
  insteadOfZero?: string;
}

export const POSITIVE: Bounds = { above: 0 };

/** Beyond these, the eighth moment or the square of f leaves the range of doubles. */
const [SMALLEST, LARGEST] = [1e-30, 1e30];

/** A coordinate or the time as a word of its own, but for the x of "32 x 32". */
const VARIABLE = /(?<![\p{L}_])[xyt](?![\p{L}_]|\s*\d)/u;
const CANNOT_VARY = 'cannot vary with';

/** A stray variable would otherwise be taken for an unknown unit. */
function readConstant(typed: string, { unit, otherKinds }: Units): number {
  const number = orFault(() => readInUnit(typed, unit, otherKinds));
  if (typeof number === 'number') return number;
  const [variable] = VARIABLE.exec(typed) ?? [];
  if (variable) fail(`${CANNOT_VARY} ${variable}, but is ${quote(typed)}. Leave ${variable} out.`);
  throw number;
}

/** Whether a message refuses a formula in x or y. */
export const isAboutSpace = (message: string): boolean =>
  ['x', 'y'].some((axis) => message.startsWith(`${CANNOT_VARY} ${axis}`));

export function readBounded(value: unknown, about: Units, bounds: Bounds = {}): number {
  const { above, least, most, whole, among, orZero, insteadOfZero } = bounds;
  if (Array.isArray(value) && about.forAll)
    fail(`must be one number, which serves ${about.forAll}, but is ${quote(value)}.`);
  if (typeof value !== 'number' && typeof value !== 'string') {
    fail(`must be a number, or a formula in quotes such as "2pi", but is ${quote(value)}.`);
  }
  const number = typeof value === 'number' ? value : readConstant(value, about);
  if (number === 0 && orZero) return 0;
  const remedy = number === 0 && insteadOfZero ? ` ${insteadOfZero}` : '';
  const refuse = (demand: string): never => fail(`must be ${demand}, but is ${quote(value)}.${remedy}`);
  if (!Number.isFinite(number)) refuse('a finite number');
  if (among && !among.includes(number)) refuse(`one of ${listOf(among)}`);
  if (above !== undefined && number <= above) refuse(`${orZero ? '0 or ' : ''}greater than ${above}`);
  if (number < (least ?? -Infinity) || number > (most ?? Infinity)) {
    if (least === undefined) refuse(`at most ${most}`);
    refuse(most === undefined ? `at least ${least}` : `between ${least} and ${most}`);
  }
  if (whole && !Number.isInteger(number)) refuse('a whole number');
  if (Math.abs(number) > LARGEST) refuse(`at most ${LARGEST} in size`);
  if (above === 0 && number < SMALLEST) refuse(`at least ${SMALLEST}`);
  return number;
}
