/** Rows of numbers under their names: spreadsheets, gnuplot's blocks, Fortran's output and pasted text. */
import { range } from '../../../base/arrays';
import { counted, type Block, type Remarks, type Row } from './block';
import { isNumber, isValue } from './cells';
import { readHeading, titleOf, type Heading, type Widths } from './headings';
import { readLines, type Line } from './lines';
import {
  checkWidths,
  mayHaveDecimalCommas,
  mendBlankSeparated,
  numberWidth,
  withDecimalCommasJoined,
  withoutDoubledTabs,
} from './row-shapes';
import { split, type Separator } from './separators';

/** Rows that follow each other, and the lines between them and the rows before. */
interface Stretch {
  above: Line[];
  rows: Line[];
}

/** What the name of a first column looks like, unlike the first word of a title. */
const ABSCISSA = /^(..?|time|step|.*[/[(_].*)$/i;
const LEFT_OUT = 'text that is no row of the table was left out.';

function stretchesOf(lines: Line[], remarks: Remarks): Stretch[] {
  const stretches: Stretch[] = [];
  let above: Line[] = [];
  for (const line of lines) {
    if (line.kind !== 'row') above.push(line);
    else if (above.length === 0 && stretches.length > 0) stretches[stretches.length - 1].rows.push(line);
    else {
      stretches.push({ above, rows: [line] });
      above = [];
    }
  }
  for (const { kind, line } of above)
    if (kind === 'text' && stretches.length > 0) remarks.add(LEFT_OUT, line);
  return stretches;
}

const hasWords = ({ above }: Stretch): boolean => above.some(({ kind }) => kind === 'text');

/** A lone line of numbers at the top may be a count, or the names of curves or of columns. */
function withTopLineAsText(stretches: Stretch[], remarks: Remarks): Stretch[] {
  const [first, second, ...rest] = stretches;
  const [top, ...below] = first.rows;
  const above = [...first.above, { ...top, kind: 'text' as const }];
  const isAlone = below.length === 0 && second !== undefined && hasWords(second);
  if (isAlone && (top.cells.length !== second.rows[0].cells.length || top.cells.includes(''))) {
    if (!hasWords(first) || top.cells.includes('')) {
      remarks.add('the numbers above the names were not taken for a row.', top.line);
      return [{ above: [...above, ...second.above], rows: second.rows }, ...rest];
    }
  }
  const hasEmptyCorner =
    top.cells.length > 2 && top.cells.every((cell, column) => (cell === '') === (column === 0));
  if (first.above.length === 0 && hasEmptyCorner && below.length > 0 && below.every(({ cells }) => cells[0]))
    return [{ above, rows: below }, ...stretches.slice(1)];
  return stretches;
}

/** Whether the first column goes on across a break in the same direction. */
function goesOn(before: Line[], after: Line[]): boolean {
  const column = after[0].cells.findIndex(isNumber);
  const values = [...before.slice(-2), ...after.slice(0, 2)].map(({ cells }) =>
    parseFloat((cells[column] ?? '').replace(',', '.').replace(/d/i, 'e')),
  );
  const signs = values.slice(1).map((value, index) => Math.sign(value - values[index]));
  return signs.every((sign) => sign !== 0 && sign === signs[0]);
}

/** As in gnuplot, two empty lines start a new curve. One does, or a comment, if the first column starts again. */
function joinStretches(stretches: Stretch[], separator: Separator, remarks: Remarks): Stretch[] {
  const isSpacedOut = stretches.every(({ rows }) => rows.length === 1);
  const joined = [stretches[0]];
  for (const stretch of stretches.slice(1)) {
    const { above, rows } = stretch;
    const last = joined[joined.length - 1];
    const blanks = above.filter(({ kind }) => kind === 'blank').length;
    const { source, title } = readHeading(above, separator, widthsOf(rows));
    const hasNames =
      source && (source.kind === 'text' || stretches[0].above.some(({ text }) => text === source.text));
    const isMarked =
      hasNames || (blanks > 0 && (source ?? title) !== undefined) || (blanks > 1 && !isSpacedOut);
    if (isMarked || !(isSpacedOut || goesOn(last.rows, rows))) joined.push(stretch);
    else {
      for (const { kind, line } of above) if (kind === 'text') remarks.add(LEFT_OUT, line);
      for (const row of rows) last.rows.push(row);
    }
  }
  return joined;
}

const widthsOf = (rows: Line[]): Widths => ({
  least: numberWidth(rows),
  most: rows.reduce((most, { cells }) => Math.max(most, cells.length), 0),
});

function mended({ above, rows }: Stretch, separator: Separator, remarks: Remarks): Line[] {
  const isNamed = (lines: Line[]): boolean =>
    readHeading(above, separator, widthsOf(lines)).names !== undefined;
  if (separator.mark === ' ') return mendBlankSeparated(rows, remarks);
  if (separator.mark === '\t') {
    const packed = withoutDoubledTabs(rows);
    const isRagged = rows.some(({ cells }) => cells.length !== rows[0].cells.length);
    const { names } = readHeading(above, separator, widthsOf(rows));
    const hasGaps = names ? names.filter(Boolean).length > (packed?.[0].cells.length ?? 0) : !isRagged;
    return packed && (!hasGaps || (!names && isNamed(packed))) ? packed : rows;
  }
  const header = above.findLast(({ kind }) => kind !== 'blank');
  if (separator.mark !== ',' || isNamed(rows)) return rows;
  return header ? withDecimalCommasJoined(rows, split(header.text, separator).length, remarks) : rows;
}

/** A line above a later block is its title, unless it plainly names columns as the first block's did. */
function headingsOf(stretches: Stretch[], separator: Separator): Heading[] {
  const read = (above: Line[], { rows }: Stretch): Heading => readHeading(above, separator, widthsOf(rows));
  const headings = stretches.map((stretch) => read(stretch.above, stretch));
  const [{ names: firstNames }] = headings;
  const isTitle = ({ names, source, title }: Heading): boolean =>
    names !== undefined &&
    source !== undefined &&
    names.join() !== firstNames?.join() &&
    (names.length === firstNames?.length || !firstNames) &&
    (source.kind === 'comment' || separator.mark === ' ') &&
    title === undefined &&
    (names[0] !== firstNames?.[0] || !ABSCISSA.test(names[0]) || names.some(isNumber));
  const titled = headings.slice(1).find(isTitle);
  const asTitle = (index: number): Heading => {
    const [{ source }, stretch] = [headings[index], stretches[index]];
    const others = stretch.above.filter((line) => line !== source);
    return { ...read(others, stretch), title: source && titleOf(source) };
  };
  const isFirstTitled =
    titled !== undefined &&
    (asTitle(0).names !== undefined || firstNames?.some((name, column) => name === titled.names?.[column]));
  return headings.map((heading, index) =>
    (index === 0 ? isFirstTitled : isTitle(heading)) ? asTitle(index) : heading,
  );
}

function remarkOnNames(
  { above, rows }: Stretch,
  { names, source }: Heading,
  separator: Separator,
  remarks: Remarks,
): void {
  if (source && names?.some(isNumber) && split(source.text, separator).some(isNumber))
    remarks.add('this was taken for the names of the columns, though it holds numbers.', source.line);
  const nearest = above.at(-1);
  if (
    nearest?.kind === 'text' &&
    nearest !== source &&
    !/[=:]/.test(nearest.text) &&
    nearest.cells.some(isNumber)
  )
    remarks.add(LEFT_OUT, nearest.line);
  if (names) return;
  if (above.some(({ kind }) => kind !== 'blank'))
    remarks.add(
      `no line above has ${counted(numberWidth(rows), 'name')}, so the columns are numbered.`,
      rows[0].line,
    );
  if (separator.mark === ',' && mayHaveDecimalCommas(rows))
    remarks.add(
      'Every value is a whole number. If some commas are decimal marks, save the file with decimal points.',
    );
}

/** A few numbers among sentences or commands are no table. */
function isRunningText(blocks: Block[], lines: Line[]): boolean {
  const rows = blocks.flatMap((block) => block.rows);
  const texts = lines.filter(({ kind }) => kind === 'text');
  return (
    texts.length > rows.length &&
    !blocks[0].names.every(Boolean) &&
    !rows.some(({ cells }) => cells.every(isValue))
  );
}

/** Journals often print each quantity as a row, with its name in front. */
function upright(blocks: Block[], remarks: Remarks): Block[] {
  const [{ names, rows }] = blocks;
  const labels = rows.map(({ cells }) => cells[0]);
  const isLying =
    blocks.length === 1 &&
    names.length > rows.length + 1 &&
    !names.some(Boolean) &&
    new Set(labels).size === labels.length &&
    rows.every(({ cells }) => cells.every((cell, column) => isValue(cell) === column > 0));
  if (!isLying || rows.length < 2) return blocks;
  remarks.add('Each row starts with a name, so the rows became the columns.');
  const rowAt = (column: number): Row => ({
    line: rows[0].line,
    cells: rows.map(({ cells }) => cells[column + 1] ?? ''),
  });
  return [{ names: labels, rows: range(names.length - 1).map(rowAt) }];
}

export function readPlainText(texts: string[], remarks: Remarks): Block[] {
  const { lines, separator } = readLines(texts, remarks);
  const found = stretchesOf(lines, remarks);
  if (found.length === 0) return [];
  const stretches = joinStretches(withTopLineAsText(found, remarks), separator, remarks).map((stretch) => ({
    ...stretch,
    rows: mended(stretch, separator, remarks),
  }));
  let named: Heading | undefined;
  const blocks = headingsOf(stretches, separator).map((own, index): Block => {
    const { rows } = stretches[index];
    const { least, most } = widthsOf(rows);
    const inherits = !own.names && named?.names && named.names.length >= least && named.names.length <= most;
    const heading = (named = inherits ? { ...named, title: own.title, source: undefined } : own);
    // Editors and the clipboard drop the tabs at the end of a line, and curves side by side differ in length.
    if (!heading.groups && !(separator.mark === '\t' && heading.names)) checkWidths(rows);
    else if (!heading.groups)
      for (const { line, cells } of rows)
        if (cells.length < least) remarks.add('the row ends early, and was filled with gaps.', line);
    remarkOnNames(stretches[index], heading, separator, remarks);
    const { names = [], units, groups, title } = heading;
    return { title, names: range(most).map((column) => names[column] ?? ''), units, groups, rows };
  });
  return isRunningText(blocks, lines) ? [] : upright(blocks, remarks);
}
