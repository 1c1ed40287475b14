import { InputError, quote } from './errors';
import { compileFormula } from './formula';

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

/** A plain decimal, with Fortran's D exponent too. */
export function parseDecimal(text: string): number | undefined {
  return PLAIN.test(text) ? Number(text.replace(/d/i, 'e')) : undefined;
}

/** A number as a user types it: 0.5, 0,5, 1.0D-3, or a formula such as 2pi. */
export function readNumber(typed: string): number {
  const text = typed.trim().replace('−', '-');
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) {
    const readings = `${text.replace(',', '')} or ${text.replace(',', '.')}`;
    throw new InputError('', `${quote(typed)} could mean ${readings}. Write one of those.`);
  }
  return parseDecimal(text.replace(',', '.')) ?? compileFormula(text).evaluate([]);
}
