/** What one cell may hold: a number as programs, spreadsheets and journals write it, or a gap. */
import { quote } from '../../../base/errors';
import { parseDecimal } from '../../../base/number-text';
import { fail, type Block, type Remarks } from './block';

export type DecimalMark = '.' | ',';

export const SPREADSHEET_ERROR = '#(?:n/a|nv|div/0!|value!|num!|ref!|null!|name\\?)';

const GAP = new RegExp(
  `^(|[+-]?nan(\\(\\w*\\))?|na|n/a|null|none|[-–—]{1,3}|\\?|[+-]?1\\.#(qnan|ind)\\d*|${SPREADSHEET_ERROR})$`,
  'i',
);
const INFINITE = /^[+\-−]?(inf(inity)?|∞|1\.#inf\d*)$/i;
const STARS = /^\*+$/;
const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
const WRITTEN =
  /^[+-]?(?=[.,]?\d)(\d*|[1-9]\d{0,2}([.,'’\u00a0\u202f\u2009 ])\d{3}(\2\d{3})*)([.,]\d*)?([ed][+-]?\d+)?$/i;
/** Fortran drops the E of an exponent with three digits, and old tables that of one with two. */
const BARE_EXPONENT = /(?<=^[+-]?\d?\.\d+)(?=[+-][0-3]\d\d$)|(?<=^[+-]?\d?\.\d{2,})(?=[+-]\d\d$)/;
/** Older tables of kinetic theory print 1.2e-3 as 1.2(-3). With no sign, it could be an uncertainty. */
const BRACKETED_EXPONENT = /(?<=\d)\(([+-]\d{1,3})\)$/;
const POWER_OF_TEN = /(?<=\d) ?(?:[×x·*]|\\times|\\cdot) ?10(?:\^\{?([+-]?\d+)\}?|([+-]\d+))$/;
const RAISED_DIGITS = /[⁺⁻]?[⁰¹²³⁴-⁹]+$/;
const LONGEST_CELL = 60;

export const PLUS_MINUS = /\s?(?:±|\+\/-|\\pm)\s?/;

const withUsualExponent = (cell: string): string =>
  cell
    .replace(RAISED_DIGITS, (digits) => `^${digits.normalize('NFKC')}`)
    .replace(/[−–]/g, '-')
    .replace(POWER_OF_TEN, 'e$1$2')
    .replace(/^10\^\{?([+-]?\d+)\}?$/, '1e$1')
    .replace(BRACKETED_EXPONENT, 'e$1')
    .replace(BARE_EXPONENT, 'e');

export const isPlainNumber = (cell: string): boolean => PLAIN.test(cell);

export const isGap = (cell: string): boolean => GAP.test(cell) || STARS.test(cell) || INFINITE.test(cell);

/** With either decimal mark, and perhaps a percent sign or an error. */
export function isNumber(cell: string): boolean {
  if (PLAIN.test(cell)) return true;
  if (cell.length > LONGEST_CELL || !/\d/.test(cell)) return false;
  const parts = cell.split(PLUS_MINUS);
  return (
    parts.length <= 2 && parts.every((part) => WRITTEN.test(withUsualExponent(part.replace(/\s?%$/, ''))))
  );
}

export const isValue = (cell: string): boolean => isNumber(cell) || isGap(cell);

/** The decimal mark of the whole file, from the numbers that can be read only one way. */
export function findDecimalMark(blocks: Block[]): DecimalMark {
  const proof = new Map<string, string>();
  let doubt: string | undefined;
  for (const { line, cells } of blocks.flatMap(({ rows }) => rows)) {
    for (const cell of cells) {
      const mark = cell[Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','))];
      if (mark === undefined || proof.has(mark)) continue;
      const number = cell.split(PLUS_MINUS)[0].replace(/\s?[%\p{L}°][^\d]*$/u, '');
      if (!number.includes(mark) || number.indexOf(mark) !== number.lastIndexOf(mark) || !isNumber(number))
        continue;
      if (!/^[+\-−]?[1-9]\d{0,2}[.,]\d{3}$/.test(number)) proof.set(mark, `${quote(cell)} on line ${line}`);
      else if (mark === ',') doubt ??= `${quote(cell)} on line ${line}`;
    }
  }
  if (proof.size === 2)
    fail(`mixes decimal points and commas: ${[...proof.values()].join(' and ')}. Use one of them.`);
  if (proof.size === 0 && doubt)
    fail(`has ${doubt}, whose comma may mark decimals or thousands. Save it with decimal points.`);
  return proof.has(',') ? ',' : '.';
}

function readWritten(cell: string, mark: DecimalMark, line: number, remarks: Remarks): number | undefined {
  const usual = cell.length > LONGEST_CELL ? '' : withUsualExponent(cell);
  if (!WRITTEN.test(usual)) return undefined;
  if (BARE_EXPONENT.test(cell)) remarks.add('a number such as 0.5-100 was read as 0.5e-100.', line);
  if (BRACKETED_EXPONENT.test(cell.replace(/[−–]/g, '-')))
    remarks.add('a number such as 1.2(-3) was read as 1.2e-3.', line);
  const digits = usual.replace(/[^\ded+-]/gi, (sign) => (sign === mark ? '.' : ''));
  if (digits.length < usual.length) {
    if (!/^[+-]?[1-9]\d{0,2}(\D\d{3})+(?!\d)/.test(usual) || /\..*\./.test(digits)) return undefined;
    if (usual.includes(mark) && /[^\ded+-]/i.test(usual.slice(usual.indexOf(mark) + 1))) return undefined;
    remarks.add(`${quote(/(?<=\d)\D/.exec(usual)?.[0])} inside a number was taken to mark thousands.`, line);
  }
  return parseDecimal(digits);
}

/** A gap is NaN, and text is undefined. */
export function readCell(
  cell: string,
  mark: DecimalMark,
  line: number,
  remarks: Remarks,
): number | undefined {
  const plain = mark === '.' || !cell.includes('.') ? parseDecimal(cell.replace(mark, '.')) : undefined;
  const value = plain ?? (INFINITE.test(cell) ? Infinity : readWritten(cell, mark, line, remarks));
  if (value === undefined) {
    if (STARS.test(cell))
      remarks.add('stars stand for a number too wide for its field, and became a gap.', line);
    return isGap(cell) ? NaN : undefined;
  }
  if (Number.isFinite(value)) return value;
  remarks.add('an infinite value became a gap.', line);
  return NaN;
}
