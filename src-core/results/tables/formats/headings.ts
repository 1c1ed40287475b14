/** Finds the names, the units and the title in the lines above some rows. */
import { range } from '../../../base/arrays';
import type { ColumnGroup } from './block';
import { isNumber, isValue } from './cells';
import type { Line } from './lines';
import { BLANKS, split, type Separator } from './separators';
import { bareUnit, isUnit } from './units';

export interface Heading {
  names?: string[];
  units?: string[];
  groups?: ColumnGroup[];
  /** The line that the names are on. */
  source?: Line;
  title?: string;
}

/** The names must reach the last column of numbers, and may go on over columns of text. */
export interface Widths {
  least: number;
  most: number;
}

const LONGEST_LINE = 100000;
const LEAD_IN = /^\s*(?:columns?|fields|variables|format)\s*[:=]\s*/i;
const WORD_WITH_UNIT =
  /"[^"]*"(?:\s*\[[^\]]*\])?|(?:\[[^[\]]*\]|\([^()]*\)|\S)+(?:\s+(?:\[[^[\]]*\]|\([^()]*\)))?/g;
const COLUMN_NUMBER = /(?:^|\s)(?:\((\d+)\)|\[(\d+)\]|(\d+)[:)]|(\d+)\.(?=\s))/g;

const tidy = (cell: string): string =>
  cell
    .replaceAll('"', '')
    .replace(/^'(.*)'$/, '$1')
    .trim();

/** As in "1:x 2:T" or "(1) x (2) T". */
function numberedNames(text: string): string[] {
  const marks = [...text.matchAll(COLUMN_NUMBER)];
  if (marks[0]?.index !== 0 || marks.some((mark, index) => Number(mark.slice(1).join('')) !== index + 1))
    return [];
  return marks.map((mark, index) => text.slice(mark.index + mark[0].length, marks[index + 1]?.index));
}

/** The ways in which a line may hold a cell for each column, the likeliest first. */
function cutsOf({ text: whole, kind }: Line, separator: Separator): string[][] {
  const text = whole.replace(LEAD_IN, '');
  const [trimmed, mark] = [text.trim(), separator.alike ?? separator.mark.replace(', ', ',')];
  const own = mark === ' ' ? [] : [split(kind === 'comment' ? text.replace(/^ +/, '') : text, { mark })];
  if (kind !== 'comment' && separator.mark !== ' ' && own[0].length > 1 && mark !== '\t') return own;
  const bracketed = trimmed.match(/\[[^[\]]*\]|\([^()]*\)|\S+/g) ?? [];
  const others = [
    numberedNames(trimmed),
    ...['\t', ',', ';', '|']
      .filter((each) => trimmed.includes(each))
      .map((each) => split(trimmed, { mark: each })),
    trimmed.split(/\s{2,}|\t/),
    trimmed.match(WORD_WITH_UNIT) ?? [],
    bracketed.every(isUnit) ? bracketed : [],
  ];
  return [...own, ...others.map((cells) => cells.map(tidy))];
}

/** A setting or a sentence may happen to have a word for each column. */
const isProse = (cells: string[]): boolean =>
  cells.some((cell) => /^=|[=:]$|^(and|at|by|for|from|of|the|with)$/.test(cell));

/** A row that was commented out is neither names nor a title. */
const isOldRow = ({ kind, text }: Line, separator: Separator): boolean =>
  kind === 'comment' &&
  /\d/.test(text) &&
  [separator, BLANKS].some((each) => split(text.replace(/\s[#!].*/, ''), each).every(isValue));

/** Some programs give each column a comment of its own: "# column 2: density". */
function listedNames(lines: Line[], { least, most }: Widths): string[] | undefined {
  const listed = lines.flatMap(({ text }) => {
    const [, number, name] = /^\s*(?:col(?:umn|\.)?\s*)?(\d+)\s*[:=)-]\s*(\D.*)$/i.exec(text) ?? [];
    return number ? [{ number: Number(number), name: name.trim() }] : [];
  });
  const fits = listed.length > 1 && listed.length >= least && listed.length <= most;
  return fits && listed.every(({ number }, index) => number === index + 1)
    ? listed.map(({ name }) => name)
    : undefined;
}

/** WebPlotDigitizer and spreadsheets put each curve's name above its columns. */
function withGroups(names: string[], above: string[]): Pick<Heading, 'names' | 'groups'> | undefined {
  const starts = range(names.length).filter((column) => above[column] && above[column] !== above[column - 1]);
  const groups = starts.map((from, index) => ({
    name: above[from],
    from,
    to: starts[index + 1] ?? names.length,
  }));
  if (names.join() === 'X,Y' && above.length === 2 && starts.join() === '0') return { names, groups };
  if (groups.length < 2 || new Set(names).size === names.length) return undefined;
  const areCurves =
    starts[0] === 0 && groups.every(({ from, to }) => to > from + 1 && names[from] === names[0]);
  return {
    names: names.map((name, column) =>
      `${groups.findLast(({ from }) => from <= column)?.name ?? ''} ${name}`.trim(),
    ),
    groups: areCurves ? groups : undefined,
  };
}

export const titleOf = ({ text }: Line): string =>
  tidy(
    text
      .slice(0, 200)
      .replace(/^\s*(?:curve )?title\s*[:=]/i, '')
      .replace(/[\s,;]+$/, ''),
  );

/** The names are on the last line that has one for each column, even if it is a comment. */
export function readHeading(above: Line[], separator: Separator, widths: Widths): Heading {
  const lines = above
    .filter(
      (line) => line.kind !== 'blank' && line.text.length < LONGEST_LINE && /[\p{L}\d%[(-]/u.test(line.text),
    )
    .filter((line) => !isOldRow(line, separator))
    .slice(-Math.max(50, widths.most));
  const listed = listedNames(lines, widths);
  if (listed) return { names: listed };
  const fits = (cells: string[]): boolean =>
    cells.length >= widths.least && cells.findLastIndex(Boolean) < widths.most && cells.some(Boolean);
  const fitting = lines
    .flatMap((line) => {
      const cells = cutsOf(line, separator).find(fits);
      const isFreeText = line.kind === 'comment' || separator.mark === ' ';
      return cells && !(isFreeText && isProse(cells)) ? [{ line, cells }] : [];
    })
    .reverse();
  const units = fitting.length > 1 && fitting[0].cells.every(isUnit) ? fitting.shift() : undefined;
  const full = fitting.filter(({ cells }) => 2 * cells.filter(Boolean).length > widths.least);
  const chosen =
    full.find(({ line }) => line.kind !== 'comment' && separator.mark !== ' ') ??
    full.find(({ cells }) => !cells.some(isNumber)) ??
    full[0] ??
    fitting[0];
  const upper = chosen && lines[lines.indexOf(chosen.line) - 1];
  const grouped = upper && separator.mark !== ' ' && withGroups(chosen.cells, cutsOf(upper, separator)[0]);
  const titled = lines.findLast(
    (line) => line !== chosen?.line && line !== units?.line && !(grouped && line === upper),
  );
  return {
    names: chosen?.cells,
    ...grouped,
    units: units?.cells.map(bareUnit),
    source: chosen?.line,
    title: titled && titleOf(titled),
  };
}
