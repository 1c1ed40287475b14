/** Reads the tables of numbers that people have: from spreadsheets, Fortran, NumPy or this program. */
import Papa from 'papaparse';
import { InputError, quote } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { freeName } from '../../base/names';
import { parseDecimal } from '../../base/number-text';
import { decodeText } from '../../base/text';
import type { Table } from './table';

interface Row {
  line: number;
  cells: string[];
}

const SPREADSHEET_ERROR = '#(n/a|div/0!|value!|num!|ref!|name\\?)';
const MISSING = new RegExp(`^(|nan|na|n/a|null|none|-|[+-]?inf(inity)?|${SPREADSHEET_ERROR})$`, 'i');
const COMMENT = new RegExp(`^\\s*"?(?!${SPREADSHEET_ERROR})[#%!]`, 'i');
const UNIT = /^(|-|\[.*\]|\(.*\)|(1|[mµnk]?(s|m|g|K|Pa|W|J))(\/[a-z]+\^?[23²³]?)?)$/;
/** An accountant's negative number, which must not pass for text. */
const BRACKETED = /^\(?[\d.,]+[)-]$/;
const NUMBER_LIKE = /^[+\-−]?[.,]?\d[\d.,'’\u00a0\u202f ]*([ed]?[+-]?\d+)?$/i;

function fail(message: string): never {
  throw new InputError('', message);
}

function split(line: string, delimiter: string): string[] {
  if (delimiter === ' ')
    return (line.match(/(?:"[^"]*"|[^ \t])+/g) ?? []).map((cell) => cell.replace(/^"|"$/g, ''));
  const cells = line.includes('"')
    ? (Papa.parse<string[]>(line, { delimiter }).data[0] ?? [])
    : line.split(delimiter);
  return cells.map((cell) => cell.trim());
}

const isNumber = (cell: string): boolean => cell.length < 60 && NUMBER_LIKE.test(cell);

/** A comma may be a decimal mark, so any other separator that cuts the last lines into numbers comes first. */
function findDelimiter(lines: string[]): string {
  const sample = lines.filter((line) => /\d/.test(line) && !COMMENT.test(line)).slice(-20);
  const fits = (delimiter: string): boolean => {
    const isPlain = (cell: string): boolean =>
      isNumber(cell) && !(delimiter === ' ' && /^,|,$|,.*[,.]/.test(cell));
    const counts = sample
      .map((line) => split(line, delimiter))
      .filter(
        (cells) =>
          cells.length > 1 &&
          cells.some(isPlain) &&
          !(delimiter === ' ' && cells.some((cell) => cell.endsWith(','))),
      );
    return 2 * counts.length > sample.length;
  };
  return [';', '\t', '|', ' '].find(fits) ?? ',';
}

/** The decimal mark of the whole file, from the numbers that can be read only one way. */
function findDecimalMark(rows: Row[]): '.' | ',' {
  const proof = new Map<string, string>();
  let doubt: string | undefined;
  const doubted = new Set<string>();
  for (const { line, cells } of rows) {
    for (const cell of cells) {
      const mark = cell[Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','))];
      if (
        mark === undefined ||
        proof.has(mark) ||
        !isNumber(cell) ||
        cell.indexOf(mark) !== cell.lastIndexOf(mark)
      )
        continue;
      if (!/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(cell)) proof.set(mark, `${quote(cell)} on line ${line}`);
      else doubted.add(mark);
      if (mark === ',') doubt ??= `${quote(cell)} on line ${line}`;
    }
  }
  if (proof.size === 2)
    fail(`mixes decimal points and commas: ${[...proof.values()].join(' and ')}. Use one of them.`);
  if (proof.size === 0 && doubted.has(','))
    fail(`has ${doubt}, whose comma may mark decimals or thousands. Save it with decimal points.`);
  return proof.has(',') ? ',' : '.';
}

function readCell(cell: string, mark: string): number | undefined {
  const plain = mark === '.' || !cell.includes('.') ? parseDecimal(cell.replace(mark, '.')) : undefined;
  if (plain !== undefined) return plain;
  if (MISSING.test(cell)) return NaN;
  if (!isNumber(cell)) return undefined;
  const [whole, ...fraction] = cell.replace('−', '-').split(mark);
  const digits = /^[+-]?\d{1,3}(\D\d{3})+$/.test(whole)
    ? whole.replace(/(?<=\d)\D/g, '')
    : /^[+-]?\d*$/.test(whole)
      ? whole
      : '?';
  // Fortran drops the E of an exponent with three digits.
  return parseDecimal([digits, ...fraction].join('.').replace(/(?<=\.\d+)(?=[+-]\d{3}$)/, 'e'));
}

/** The names on the last line above the numbers that has one for each column, even if it is a comment. */
function findNames(above: string[], delimiter: string, width: number, room: number): string[] {
  const candidates = above
    .slice(-50)
    .reverse()
    .flatMap((line) =>
      [delimiter, ' ', ',']
        .map((each) => split(line.replace(/^\s*[#%!]+\s*/, ''), each))
        .slice(0, COMMENT.test(line) ? 3 : 1),
    );
  const fitting = candidates.filter((cells) => cells.length >= width && !cells.slice(room).some(Boolean));
  if (fitting.length > 1 && fitting[0].every((cell) => UNIT.test(cell))) fitting.shift();
  const names =
    fitting.find((cells) => cells.slice(0, width).every(Boolean)) ??
    fitting.find((cells) => cells.some(Boolean)) ??
    [];
  const taken: string[] = [];
  for (let column = 0; column < width; column++)
    taken.push(freeName(names[column] || `column ${column + 1}`, taken));
  return taken;
}

/** Columns of text are left out, and an empty cell is NaN. */
export function readCsv(bytes: Uint8Array): Table {
  const lines = decodeText(bytes).split('\n');
  const delimiter = /^sep=(.)/i.exec(lines[0])?.[1] ?? findDelimiter(lines.slice(0, 2000));
  const isData = (cells: string[]): boolean =>
    cells.some(isNumber) &&
    2 * cells.filter((cell) => isNumber(cell) || MISSING.test(cell)).length >= cells.length;
  let rows: Row[] = [];
  lines.forEach((text, index) => {
    const cells = COMMENT.test(text) ? [] : split(text, delimiter);
    if (cells.some(Boolean)) rows.push({ line: index + 1, cells });
  });
  // A title can hold a number too, but not in the pattern of the rows that follow.
  const pattern = ({ cells }: Row): string =>
    cells
      .map((cell) => Number(isNumber(cell) || MISSING.test(cell)))
      .join('')
      .replace(/1+$/, '');
  const data = rows.filter(({ cells }) => isData(cells));
  if (data.length === 0) fail('has no rows of numbers. Save it as CSV, with one row for each point.');
  const usual = pattern(data[data.length >> 1]);
  const start = rows.findIndex((row) => isData(row.cells) && pattern(row) === usual);
  const header = rows.slice(0, start).findLastIndex(({ cells }) => cells.filter(isNumber).length < 2);
  rows = rows.slice(header + 1);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.findLastIndex(Boolean) + 1), 0);
  if (width > LIMITS.columns)
    fail(
      `has ${width} columns, past the limit of ${LIMITS.columns}. Put each quantity in a column, not a row.`,
    );
  const short = rows.find(({ cells }) => cells.length < width);
  if (short)
    fail(
      `line ${short.line} has ${short.cells.length} values where others have ${width}. Fill or remove it, and check the separators.`,
    );
  const mark = findDecimalMark(rows);
  const table: Table = { columns: [], rows: rows.length, storage: [] };
  findNames(lines.slice(0, rows[0].line - 1), delimiter, width, rows[0].cells.length).forEach(
    (name, column) => {
      if (!rows.some(({ cells }) => isNumber(cells[column]) || BRACKETED.test(cells[column]))) return;
      const read = ({ line, cells }: Row): number =>
        readCell(cells[column], mark) ??
        fail(
          `line ${line} has ${quote(cells[column])} in the column ${quote(name)}, which is not a number. Correct it, or leave the cell empty.`,
        );
      table.columns.push(name);
      table.storage.push(Float64Array.from(rows, read));
    },
  );
  return table;
}
