/** Turns the cells of all blocks into columns of numbers. Blocks share the columns that have one name. */
import { quote } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { freeName } from '../../base/names';
import { listOf } from '../../base/spelling';
import { fail, type Block, type Remarks, type Row } from './formats/block';
import {
  findDecimalMark,
  isGap,
  isNumber,
  isValue,
  PLUS_MINUS,
  readCell,
  type DecimalMark,
} from './formats/cells';
import { isSymbol, splitUnit } from './formats/units';

export interface Column {
  name: string;
  unit: string;
  /** False if the file gave it no name. */
  isNamed: boolean;
  /** Its place in each block that has it. */
  places: Map<Block, number>;
  cells: string[];
}

export interface NumberColumn extends Omit<Column, 'cells'> {
  values: Float64Array;
}

const LONGEST_NAME = 200;
const MOST_CELLS = 1e8;
/** An accountant's negative number, or one with its error in brackets, must not pass for text. */
const UNCLEAR_NUMBER = /^\(?[\d.,]+[)-]$|^[+-]?[\d.,]+\(\d+\)$/;

/** A name is one short line. */
export const cleanName = (name: string): string =>
  name
    .slice(0, LONGEST_NAME)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();

function labelsOf({ names, units }: Block): Pick<Column, 'name' | 'unit' | 'isNamed'>[] {
  return names.map((label, place) => {
    // An apostrophe keeps a spreadsheet from running a name such as -q.
    const { name, unit } = splitUnit(cleanName(label).replace(/^'(?=[=+\-@])/, ''));
    return {
      name: name || `column ${place + 1}`,
      unit: unit || cleanName(units?.[place] ?? ''),
      isNamed: name !== '',
    };
  });
}

function gather(blocks: Block[], rows: number): Column[] {
  const columns = new Map<string, Column>();
  for (const block of blocks) {
    const seen = new Map<string, number>();
    labelsOf(block).forEach((label, place) => {
      const text = `${label.name}\n${label.unit}`;
      const key = `${text}\n${seen.set(text, (seen.get(text) ?? 0) + 1).get(text)}`;
      if (!label.isNamed && !block.rows.some(({ cells }) => cells[place])) return;
      const column = columns.get(key) ?? { ...label, places: new Map(), cells: [] };
      columns.set(key, column).get(key)?.places.set(block, place);
    });
  }
  if (columns.size > LIMITS.columns)
    fail(
      `has ${columns.size} columns, past the limit of ${LIMITS.columns}. Put each quantity in a column, not a row.`,
    );
  if (columns.size * rows > MOST_CELLS)
    fail(`has ${rows} rows of ${columns.size} columns, which is too many. Split it.`);
  for (const { places, cells } of columns.values())
    for (const block of blocks) {
      const place = places.get(block) ?? -1;
      for (const row of block.rows) cells.push(row.cells[place] ?? '');
    }
  return [...columns.values()];
}

/** "1.5 ± 0.1" is a value and its error. */
function withErrorsApart(column: Column, remarks: Remarks): Column[] {
  if (!column.cells.some((cell) => PLUS_MINUS.test(cell) && isNumber(cell))) return [column];
  const name = `${column.name} error`;
  remarks.add(`What follows ± in ${quote(column.name)} became the column ${quote(name)}.`);
  const parts = column.cells.map((cell) => (isNumber(cell) ? cell.split(PLUS_MINUS) : [cell]));
  return [
    { ...column, cells: parts.map(([value]) => value) },
    { ...column, name, cells: parts.map(([, error = '']) => error) },
  ];
}

function suffixOf(cell: string): string {
  const [, number, suffix] = /^(.*?[\d.])\s?(%|(?![ed][+-]?\d)[\p{L}°].*)$/iu.exec(cell.slice(0, 60)) ?? [];
  return suffix && isNumber(number) && isSymbol(suffix) ? suffix : '';
}

/** A sign or a unit behind every value is the column's unit. */
function withUnitApart(column: Column, rows: Row[], remarks: Remarks): Column {
  const first = column.cells.findIndex((cell) => !isGap(cell));
  const hasSigns = column.cells.some((cell) => cell.endsWith('%') && isNumber(cell));
  const unit = hasSigns ? '%' : suffixOf(column.cells[first] ?? '');
  if (!unit) return column;
  const odd = column.cells.findIndex((cell) => !isGap(cell) && suffixOf(cell) !== unit);
  if (odd >= 0 && (hasSigns || suffixOf(column.cells[odd])))
    fail(
      `line ${rows[odd].line} has ${quote(column.cells[odd])} in the column ${quote(column.name)}, where other values are in ${unit}. Give them all one unit.`,
    );
  if (odd >= 0) return column;
  if (hasSigns) remarks.add(`The column ${quote(column.name)} is in percent: 5% was read as 5, not as 0.05.`);
  return {
    ...column,
    unit,
    cells: column.cells.map((cell) => (isGap(cell) ? cell : cell.slice(0, -unit.length).trim())),
  };
}

/** A few numbers among much text, as in a column of notes, do not make it one of numbers. */
function holdsNumbers({ cells }: Column): boolean {
  let [numbers, texts] = [0, 0];
  for (const cell of cells) {
    if (isNumber(cell) || UNCLEAR_NUMBER.test(cell)) numbers++;
    else if (!isGap(cell)) texts++;
  }
  return numbers > 0 && numbers >= texts;
}

function readColumn(
  { cells, ...column }: Column,
  rows: Row[],
  mark: DecimalMark,
  remarks: Remarks,
): NumberColumn {
  const values = new Float64Array(cells.length);
  cells.forEach((cell, row) => {
    values[row] =
      readCell(cell, mark, rows[row].line, remarks) ??
      fail(
        `line ${rows[row].line} has ${quote(cell)} in the column ${quote(column.name)}, which is not a number. Correct it, or leave the cell empty.`,
      );
  });
  return { ...column, values };
}

export function readColumns(
  blocks: Block[],
  remarks: Remarks,
): { numbers: NumberColumn[]; others: Column[] } {
  const rows = blocks.flatMap((block) => block.rows);
  const mark = findDecimalMark(blocks);
  if (mark === ',') remarks.add('The comma was read as the decimal mark.');
  const numbers: NumberColumn[] = [];
  const others: Column[] = [];
  for (const part of gather(blocks, rows.length).flatMap((column) => withErrorsApart(column, remarks))) {
    const column = withUnitApart(part, rows, remarks);
    const name = freeName(
      column.name,
      numbers.map((taken) => taken.name),
    );
    if (holdsNumbers(column)) numbers.push(readColumn({ ...column, name }, rows, mark, remarks));
    else others.push(column);
  }
  return { numbers, others };
}

export function remarkOnLeftOut(columns: Column[], remarks: Remarks): void {
  const empty = columns.filter(({ cells }) => cells.every(isGap));
  if (empty.length > 0)
    remarks.add(
      `Left out for holding no number: ${listOf(
        empty.map(({ name }) => quote(name)),
        'and',
      )}.`,
    );
  for (const { name, cells } of columns.filter((column) => !empty.includes(column)))
    remarks.add(
      `The column ${quote(name)} was left out: it holds text, such as ${quote(cells.find((cell) => !isValue(cell)))}.`,
    );
}
