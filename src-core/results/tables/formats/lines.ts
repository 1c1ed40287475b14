/** Sorts the lines of a plain file into rows of numbers, comments and other text. */
import { sum } from '../../../base/arrays';
import type { Remarks, Row } from './block';
import { isGap, isNumber, isPlainNumber, isValue, SPREADSHEET_ERROR } from './cells';
import { findSeparator, split, type Separator } from './separators';
import { isUnit } from './units';

export interface Line extends Row {
  /** Without its comment mark. */
  text: string;
  kind: 'blank' | 'comment' | 'text' | 'row';
}

const COMMENT = new RegExp(`^\\s*("?)(?!${SPREADSHEET_ERROR})(?:[#%!]+|//)`, 'i');
const TRAILING_COMMENT = new RegExp(
  `(?<![,;])(?:(?!${SPREADSHEET_ERROR}|#(?:qnan|in[df]))#|(?<=[\\s\\d])(?<!/0)!|(?<=\\s)//|(?<=\\s)%(?= *\\p{L}))`,
  'iu',
);
/** The rules and frames of printed, Markdown and LaTeX tables, and the settings of Grace. */
const RULE =
  /^(?:(?=.*(?:[-=_]{4}|\|))(?=.*[-=_]{3})[-=_+|:\s]+$|@|\\(?:hline|\w+rule|begin|end|centering)\b)/;
const SUMMARY = /^(totals?|sum|mean|average):?$/i;
const SAMPLED_LINES = 2000;

function withoutTrailingComment(text: string, line: number, remarks: Remarks): string {
  const at = text.search(TRAILING_COMMENT);
  if (at < 0) return text;
  const before = text.slice(0, at).trimEnd();
  const last = before.split(/[\s,;|]+/).findLast(Boolean) ?? '';
  if (before.split('"').length % 2 === 0 || !isValue(last.replaceAll('"', ''))) return text;
  remarks.add('a comment after the numbers was left out.', line);
  return before;
}

/** Takes off what LaTeX and a printed array put around a row. */
function unwrapped(text: string): string {
  if (text.includes('&') && text.includes('\\')) return text.replace(/\\\\.*|\$/g, '');
  if (text.includes('&') && text.includes('$')) return text.replaceAll('$', '');
  return (
    /^\s*(?:array\()?\[+([-+\s\d.,enaif]*\d[-+\s.,enaif]*)\]+\)?,?\s*$/.exec(text.slice(0, 500))?.[1] ?? text
  );
}

/** A spreadsheet's cell may hold a line break. This gives the count of further lines that its row takes. */
function linesInQuotes(texts: string[], index: number): number {
  const isOdd = (text: string): boolean => text.includes('"') && text.split('"').length % 2 === 0;
  if (!isOdd(texts[index]) || !/(^|[,;\t])"[^"]*$/.test(texts[index])) return 0;
  return texts.slice(index + 1, index + 12).findIndex(isOdd) + 1;
}

function takeLines(texts: string[], remarks: Remarks): Line[] {
  const lines: Line[] = [];
  for (let index = 0; index < texts.length; index++) {
    const [line, further] = [index + 1, COMMENT.test(texts[index]) ? 0 : linesInQuotes(texts, index)];
    const text = further === 0 ? texts[index] : texts.slice(index, index + further + 1).join(' ');
    index += further;
    if (COMMENT.test(text))
      lines.push({ line, kind: 'comment', text: text.replace(COMMENT, '$1'), cells: [] });
    else if (/^[\s,;&"]*$/.test(text)) lines.push({ line, kind: 'blank', text, cells: [] });
    else if (!RULE.test(text.trim()))
      lines.push({
        line,
        kind: 'text',
        text: unwrapped(withoutTrailingComment(text, line, remarks)),
        cells: [],
      });
  }
  return lines;
}

/** Lines that start with a number say most about the separator. */
function sampleOf(lines: Line[]): string[] {
  const texts = lines
    .filter(({ kind, text }) => kind === 'text' && /\d/.test(text))
    .slice(0, SAMPLED_LINES)
    .map(({ text }) => text);
  const leading = texts.filter((text) => /^[\s"|]*[+\-−]?[.,]?\d/.test(text));
  return (leading.length > 1 || leading[0] === texts.at(-1) ? leading : texts)
    .filter((text) => !isPlainNumber(text.trim()))
    .slice(-20);
}

export function commonest<Item>(items: Item[]): Item {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best))[0];
}

const isPure = ({ cells }: Line): boolean => cells.every(isValue) && cells.some(isNumber);

/** For each column, whether it holds numbers. Settings above the table, as in "Mach = 3", have no say. */
function findNumberColumns(lines: Line[]): boolean[] {
  const numbered = lines.filter(({ cells }) => cells.some(isNumber)).slice(0, SAMPLED_LINES);
  const pure = numbered.filter((line) => line.cells.length > 1 && isPure(line));
  if (pure.length > 0) {
    const columns: boolean[] = [];
    for (const { cells } of pure) cells.forEach((cell, column) => (columns[column] ||= isNumber(cell)));
    return columns;
  }
  const patterns = numbered
    .filter(({ cells }) => !cells.some((cell) => /[=:]$/.test(cell)))
    .map(({ cells }) => cells.map((cell) => Number(cell !== '' && isValue(cell))).join(''));
  return patterns.length > 0 ? [...commonest(patterns.reverse())].map((flag) => flag === '1') : [];
}

/** Whether a line with text in place of a number is still a row, so that its fault must be named. */
function isDamagedRow({ cells }: Line, columns: boolean[], before?: Line, after?: Line): boolean {
  const values = cells.filter((_, column) => columns[column]);
  const [follows, precedes] = [before?.kind === 'row', after?.kind === 'row'];
  if (values.length < sum(columns.map(Number)) || cells.some((cell) => /[=:]$/.test(cell))) return false;
  if (!follows && cells.every(isUnit)) return false;
  const fits = cells.findLastIndex(Boolean) < columns.length;
  if (isNumber(values[0])) return follows ? precedes || fits : precedes && fits;
  const isUnderNames =
    before?.kind === 'text' &&
    before.cells.length === cells.length &&
    before.cells.every((cell) => !isValue(cell));
  if (isUnderNames) return precedes && fits && values.length > 1 && values.slice(1).every(isNumber);
  const isMistyped = /^\D?[\d.,+-]*\d[\d.,+-]*\D?[\d.,+-]*$/.test(values[0].slice(0, 60));
  return follows && fits && values.slice(1).every(isValue) && (precedes || isMistyped);
}

function markRows(lines: Line[]): void {
  const columns = findNumberColumns(lines);
  const isRow = (line: Line): boolean =>
    isPure(line) ||
    (line.cells.some((cell, column) => columns[column] && isNumber(cell)) &&
      line.cells.every((cell, column) => !columns[column] || isValue(cell))) ||
    (line.cells.length === columns.length && line.cells.every(isGap) && !line.cells.every(isUnit));
  for (const line of lines) if (line.kind === 'text' && isRow(line)) line.kind = 'row';
  const last = lines.findLast(({ kind }) => kind === 'row');
  if (last?.cells.some((cell) => SUMMARY.test(cell))) last.kind = 'text';
  const first = lines.find(({ kind }) => kind === 'row');
  lines.forEach((line, index) => {
    if (line.kind !== 'text' || !first || line === last) return;
    // Names that are numbers come again above each block.
    const isRepeat = line.line > first.line && line.text === lines[lines.indexOf(first) - 1]?.text;
    if (!isRepeat && isDamagedRow(line, columns, lines[index - 1], lines[index + 1])) line.kind = 'row';
  });
}

export function readLines(texts: string[], remarks: Remarks): { lines: Line[]; separator: Separator } {
  const declared = /^"?sep=(.)/i.exec(texts[0])?.[1];
  const lines = takeLines(declared ? texts.with(0, '') : texts, remarks);
  const hasTabbedNames = lines.slice(0, SAMPLED_LINES).some(({ text }) => /\t\p{L}/u.test(text));
  const separator = declared ? { mark: declared } : findSeparator(sampleOf(lines), hasTabbedNames);
  for (const line of lines)
    if (line.kind === 'text') line.cells = split(line.text, separator, line.line, remarks);
  markRows(lines);
  return { lines, separator };
}
