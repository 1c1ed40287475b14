/** Brings the rows of a block to one width, or names the row that cannot be. */
import { quote } from '../../../base/errors';
import { LIMITS } from '../../../base/limits';
import { counted, fail, type Remarks, type Row } from './block';
import { isGap, isNumber, isValue } from './cells';
import { cutAt, fieldsOf } from './fortran';
import { commonest, type Line } from './lines';

/** Fortran breaks a record near the 80th column. */
const SHORTEST_BROKEN_LINE = 60;
const WHOLE = /^[+-]?\d+$/;
const FRACTION = /^\d+(e[+-]?\d+)?$/i;

/** The cells up to the last that holds a number. */
export function numberWidth(rows: Row[]): number {
  let width = 0;
  for (const { cells } of rows)
    for (let column = width; column < cells.length; column++) if (isNumber(cells[column])) width = column + 1;
  if (width > LIMITS.columns)
    fail(
      `has ${width} columns, past the limit of ${LIMITS.columns}. Put each quantity in a column, not a row.`,
    );
  return width;
}

function withoutCount(rows: Line[], remarks: Remarks): Line[] {
  const [{ cells, line }, next] = rows;
  if (cells.length > 1 || cells[0] !== String(rows.length - 1) || !(next?.cells.length > 1)) return rows;
  remarks.add('the count of the rows was left out.', line);
  return rows.slice(1);
}

function withRecordsJoined(rows: Line[], remarks: Remarks): Line[] {
  const period = rows.findIndex(({ cells }) => cells.length < rows[0].cells.length) + 1;
  const repeats = period > 1 && rows.length > period && rows.length % period === 0;
  if (!repeats || rows[0].text.length < SHORTEST_BROKEN_LINE) return rows;
  if (rows.some(({ cells }, index) => cells.length !== rows[index % period].cells.length)) return rows;
  remarks.add(`Each row goes on over ${period} lines, which were joined.`);
  return rows.flatMap((row, index) =>
    index % period === 0
      ? { ...row, cells: rows.slice(index, index + period).flatMap(({ cells }) => cells) }
      : [],
  );
}

function withFieldsAligned(rows: Line[], remarks: Remarks): Line[] {
  const width = numberWidth(rows);
  const isSound = ({ cells }: Line): boolean => cells.length >= width && cells.every(isValue);
  const sound = rows.filter(isSound);
  if (sound.length === 0 || sound.length === rows.length) return rows;
  const layouts = sound.slice(0, 100).map(({ text }) => fieldsOf(text, 0).map(({ end }) => end));
  if (layouts.some((ends) => ends.join() !== layouts[0].join())) return rows;
  return rows.map((row) => {
    const cells = isSound(row) ? undefined : cutAt(row.text, layouts[0]);
    if (cells) remarks.add('the values were told apart by their places in the line.', row.line);
    return cells ? { ...row, cells } : row;
  });
}

/** Mends what programs do to rows whose cells have only blanks between them. */
export const mendBlankSeparated = (rows: Line[], remarks: Remarks): Line[] =>
  withFieldsAligned(withRecordsJoined(withoutCount(rows, remarks), remarks), remarks);

/** The rows without their empty cells, if tabs were doubled to line the columns up. */
export function withoutDoubledTabs(rows: Line[]): Line[] | undefined {
  if (!rows.some(({ cells }) => cells.slice(0, -1).includes(''))) return undefined;
  const packed = rows.map((row) => ({ ...row, cells: row.cells.filter(Boolean) }));
  return packed.every(({ cells }) => cells.length === packed[0].cells.length) ? packed : undefined;
}

const isPaired = ({ cells }: Row, width: number): boolean =>
  cells.length === 2 * width &&
  cells.every((cell, column) => (column % 2 === 0 ? WHOLE : FRACTION).test(cell));

/** Whether the commas between the cells could as well be decimal marks. */
export const mayHaveDecimalCommas = (rows: Row[]): boolean =>
  rows.every((row) => isPaired(row, Math.ceil(rows[0].cells.length / 2)));

/** Rows with more whole numbers than there are names have commas as decimal marks too. */
export function withDecimalCommasJoined(rows: Line[], names: number, remarks: Remarks): Line[] {
  const long = rows.find(({ cells }) => cells.findLastIndex(Boolean) >= names);
  const isCut = ({ cells }: Row): boolean =>
    cells.length <= 2 * names &&
    cells.every((cell) => WHOLE.test(cell) || FRACTION.test(cell) || isGap(cell));
  if (names < 2 || !long || !rows.every(isCut)) return rows;
  if (!rows.every((row) => isPaired(row, names)))
    fail(
      `line ${long.line} has ${long.cells.length} whole numbers under ${names} names, so its commas may also be decimal marks. Save it with decimal points or with semicolons, or name every column.`,
    );
  const [whole, fraction] = rows[0].cells;
  remarks.add(
    `The rows have twice as many whole numbers as there are names, so every other comma was read as a decimal mark: ${quote(`${whole},${fraction}`)} is ${whole}.${fraction}.`,
  );
  return rows.map((row) => ({
    ...row,
    cells: row.cells.flatMap((cell, column) => (column % 2 === 0 ? `${cell}.${row.cells[column + 1]}` : [])),
  }));
}

/** Blames the row that differs from most, whether it is short or long. */
export function checkWidths(rows: Row[]): void {
  const width = numberWidth(rows);
  const widthOf = ({ cells }: Row): number => Math.min(cells.length, width);
  const usual = commonest(rows.map(widthOf));
  const odd = rows.find((row) => widthOf(row) !== usual);
  if (odd)
    fail(
      `line ${odd.line} has ${counted(odd.cells.length, 'value')} where others have ${usual}. Correct or remove it, and check the separators.`,
    );
}
