/** Fortran writes fields of fixed width, with nothing between two that are full. */
import { LIMITS } from '../../../base/limits';
import type { Remarks } from './block';
import { isGap, isNumber, isPlainNumber, isValue } from './cells';

export interface Field {
  text: string;
  /** Where it ends in its line. */
  end: number;
}

/** Before a sign that starts no exponent, and around stars and words such as NaN. */
const JOINT =
  /(?<=[\d.*]|NaN|Infinity)(?=[+-])(?!(?<=(?<!\d)\d?\.\d+)[+-][0-3]?\d\d(?![\d.]))|(?<=[\d.])(?=\*|NaN|Inf)|(?<=\*)(?=[^*])/;
const LONGEST_WORD = 20000;

/** Numbers with no sign between them can be cut only if their fields are alike. `room` includes the blanks in front. */
function cutEvenly(word: string, room: number): string[] {
  const points = [...word.matchAll(/\./g)].map(({ index }) => index);
  if (points.length < 2) return [word];
  const width = points[1] - points[0];
  if (room !== width * points.length) return [word];
  const padded = word.padStart(room);
  const pieces = points.map((_, field) => padded.slice(field * width, (field + 1) * width));
  const isAlike = (piece: string): boolean =>
    piece.indexOf('.') === pieces[0].indexOf('.') && /^ *[+-]?(0|[1-9]\d*)\.\d/.test(piece);
  return pieces.every(isAlike) ? pieces.map((piece) => piece.trim()) : [word];
}

function cutWord(word: string, blanks: number): string[] | undefined {
  if (word.length > LONGEST_WORD || !/[.*]/.test(word) || !/^[\d.+\-*edNaInfity]+$/i.test(word))
    return undefined;
  if (/\d\*[\d.+-]/.test(word)) return undefined;
  const pieces = word
    .split(JOINT)
    .flatMap((piece, index) => cutEvenly(piece, piece.length + (index === 0 ? blanks : 0)));
  return pieces.every(isValue) ? pieces : undefined;
}

/** The words of a line, with numbers that touch cut apart. */
export function fieldsOf(text: string, line: number, remarks?: Remarks): Field[] {
  const fields: Field[] = [];
  for (const { 0: word, index } of text.matchAll(/(?:"[^"]*"|[^ \t])+/g)) {
    let end = index;
    const pieces = isValue(word) ? undefined : cutWord(word, index - (fields.at(-1)?.end ?? 0));
    if (pieces) remarks?.add('numbers that touch were cut apart.', line);
    for (const piece of pieces ?? [word]) fields.push({ text: piece, end: (end += piece.length) });
  }
  return fields;
}

/** List-directed output writes three zeros as 3*0.0. */
export function withoutRepeats(cell: string, most: number = LIMITS.columns): string[] {
  const [, count, value] = /^([1-9]\d*)\*(.+)$/.exec(cell) ?? [];
  return count && Number(count) <= most && isPlainNumber(value)
    ? new Array(Number(count)).fill(value)
    : [cell];
}

/** Cuts a line where the fields of the other lines end, if that splits no number and leaves none astray. */
export function cutAt(text: string, ends: number[]): string[] | undefined {
  const last = ends[ends.length - 1];
  if (text.length < last || text.trimEnd().length > last) return undefined;
  const isWhole = ({ text: word, end }: Field): boolean =>
    ends.includes(end) && !(isNumber(word) && ends.some((cut) => cut > end - word.length && cut < end));
  if (!fieldsOf(text, 0).every(isWhole)) return undefined;
  const cells = ends.map((end, field) => text.slice(ends[field - 1] ?? 0, end).trim());
  return cells.every((cell) => isPlainNumber(cell) || isGap(cell)) ? cells : undefined;
}
