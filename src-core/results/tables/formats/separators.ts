/** Finds what stands between the cells of a line, and cuts there. */
import Papa from 'papaparse';
import type { Remarks } from './block';
import { isNumber, isPlainNumber, isValue } from './cells';
import { fieldsOf, withoutRepeats } from './fortran';

export interface Separator {
  /** A space stands for any run of blanks. */
  mark: string;
  /** A mark that the file uses beside blanks, to the same end. */
  alike?: string;
}

export const BLANKS: Separator = { mark: ' ' };

const unquoted = (cell: string): string => cell.replace(/^"(.*)"$/, '$1').trim();

/** The blanks in 1.2 ± 0.1, 3 × 10^4 and 5 % separate nothing. */
const glued = (text: string): string =>
  /[±×%^\\/]/.test(text)
    ? text
        .replace(/(?<=[\d}]) ?(±|\+\/-|\\pm|×|\\times|x(?= 10\^)) ?(?=\d)/g, '$1')
        .replace(/(?<=\d) %/g, '%')
    : text;

function splitAtBlanks(text: string, line: number, remarks?: Remarks): string[] {
  const words = text.trim().split(/[ \t]+/);
  if (words.every(isPlainNumber)) return words;
  return fieldsOf(glued(text), line, remarks).flatMap(({ text: word }) =>
    word.includes('"') || isNumber(word)
      ? unquoted(word)
      : word
          .split(/\s+/)
          .filter(Boolean)
          .flatMap((part) => withoutRepeats(part)),
  );
}

export function split(text: string, { mark, alike }: Separator, line = 0, remarks?: Remarks): string[] {
  if (mark === ' ') return splitAtBlanks(alike ? text.replaceAll(alike, ' ') : text, line, remarks);
  const inner = mark === '|' ? text.trim().replace(/^\||\|$/g, '') : text;
  if (!inner.includes('"')) return inner.split(mark).map((cell) => cell.trim());
  // A quote opens a cell only if it comes first.
  const tight = inner
    .split(mark)
    .map((piece) => piece.replace(/^ +(?=")/, ''))
    .join(mark);
  return (Papa.parse<string[]>(tight, { delimiter: mark }).data[0] ?? []).map((cell) => cell.trim());
}

/** A comma may be a decimal mark, so any other separator that cuts the lines into numbers comes first. */
export function findSeparator(sample: string[], hasTabbedNames: boolean): Separator {
  const holds = (mark: string, test: (cells: string[]) => boolean): boolean =>
    2 * sample.filter((text) => test(split(text, { mark }))).length > sample.length;
  const hasNumbers = (cells: string[]): boolean => cells.length > 1 && cells.some(isNumber);
  const isCrowded = (cell: string): boolean => !isValue(cell) && splitAtBlanks(cell, 0).every(isNumber);
  const orBlanks = (mark: string): Separator =>
    holds(mark, (cells) => cells.some(isCrowded) && cells.every((cell) => isValue(cell) || isCrowded(cell)))
      ? { mark: ' ', alike: mark }
      : { mark };
  // "100 200" beside a tab is two numbers, unless a spreadsheet wrote it.
  const hasSpacedWholes = (cells: string[]): boolean =>
    cells.length > 1 && cells.some((cell) => /^\d+( [1-9]\d\d)+$/.test(cell));
  if (!hasTabbedNames && holds('\t', hasSpacedWholes) && !sample.some((text) => / 0\d/.test(text)))
    return BLANKS;
  const mark = [';', '\t', '|', '&'].find((each) => holds(each, hasNumbers));
  if (mark) return orBlanks(mark);
  const isCutAtComma = (cell: string): boolean =>
    /^,|,$/.test(cell) || (cell.includes(',') && !isNumber(cell));
  // "1,5 Pa" is two values, and "1,5 2,5" has decimal commas.
  const endsInText = (cells: string[]): boolean => cells[0].includes(',') && !cells.slice(1).some(isValue);
  if (holds(' ', (cells) => hasNumbers(cells) && !cells.some(isCutAtComma) && !endsInText(cells)))
    return BLANKS;
  // WebPlotDigitizer writes "0,5, 1,5" where the comma is the decimal mark.
  const hasDecimalCommas = (cells: string[]): boolean =>
    cells.length > 1 && cells.every(isNumber) && cells.some((cell) => cell.includes(','));
  const isSpaced = !sample.some((text) => /[."]/.test(text)) && holds(', ', hasDecimalCommas);
  return isSpaced ? { mark: ', ' } : orBlanks(',');
}
