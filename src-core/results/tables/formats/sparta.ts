/** The dumps, logs and averages of the DSMC code SPARTA. LAMMPS writes the same forms. */
import { counted, fail, type Block, type Remarks, type Row } from './block';
import { isValue } from './cells';

const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

/** A file that is still being written may end in the middle of a row. */
function addRow(block: Block, row: Row, isLast: boolean, remarks: Remarks): void {
  const [found, wanted] = [row.cells.length, block.names.length];
  if (found === wanted) block.rows.push(row);
  else if (isLast && found < wanted)
    remarks.add('the file ends inside this row, which was left out.', row.line);
  else
    fail(
      `line ${row.line} has ${counted(found, 'value')} under ${counted(wanted, 'name')}. Correct or remove it.`,
    );
}

const lastLineOf = (texts: string[]): number => texts.findLastIndex((text) => text.trim() !== '');

export const isSpartaDump = (head: string): boolean => /^ITEM: (TIMESTEP|NUMBER OF)/m.test(head);

/** Each snapshot is a block. */
export function readSpartaDump(texts: string[], remarks: Remarks): Block[] {
  const snapshots: { block: Block; promised?: number }[] = [];
  const last = lastLineOf(texts);
  let item = '';
  let step = '';
  let promised: number | undefined;
  let open: Block | undefined;
  texts.forEach((text, index) => {
    const cells = wordsOf(text);
    if (cells.length === 0 || cells[0].startsWith('#')) return;
    if (cells[0] === 'ITEM:') {
      item = cells[1];
      const holdsRows = !['TIMESTEP', 'TIME', 'UNITS', 'NUMBER', 'BOX', undefined].includes(item);
      open = holdsRows ? { title: `step ${step}`, names: cells.slice(2), rows: [] } : undefined;
      if (open) snapshots.push({ block: open, promised });
    } else if (open) addRow(open, { line: index + 1, cells }, index === last, remarks);
    else if (item === 'TIMESTEP') step = cells[0];
    else if (item === 'NUMBER') promised = Number(cells[0]);
  });
  for (const { block, promised = block.rows.length } of snapshots)
    if (promised !== block.rows.length)
      remarks.add(
        `The snapshot of ${block.title} has ${counted(block.rows.length, 'row')}, but announces ${promised}.`,
      );
  return snapshots.map(({ block }) => block);
}

export const isSpartaLog = (head: string): boolean =>
  /^(SPARTA \(|LAMMPS \(|Memory usage per proc|Loop time of )/m.test(head);

/** The statistics of each `run` command are a block. */
export function readSpartaLog(texts: string[], remarks: Remarks): Block[] {
  const blocks: Block[] = [];
  const last = lastLineOf(texts);
  let open: Block | undefined;
  texts.forEach((text, index) => {
    const cells = wordsOf(text);
    if (cells.length === 0) return;
    const followsMemory = /^\s*total +\(ave,min,max\)|Mbytes$/.test(texts[index - 1] ?? '');
    if (cells[0] === 'Step' || (followsMemory && !cells.some(isValue)))
      blocks.push((open = { title: `run ${blocks.length + 1}`, names: cells, rows: [] }));
    else if (text.startsWith('Loop time of')) open = undefined;
    else if (open && cells.every(isValue)) addRow(open, { line: index + 1, cells }, index === last, remarks);
    else if (open) remarks.add('a message among the statistics was left out.', index + 1);
  });
  if (!blocks.some(({ rows }) => rows.length > 0))
    fail('is a log with no statistics. Add a "stats" command to the input script, and run it again.');
  return blocks;
}

export const isSpartaAverage = (head: string): boolean => /^# TimeStep Number-of-(rows|bins)/m.test(head);

/** `fix ave/time` in vector mode, and `fix ave/histo`, put each step and its count of rows above them. */
export function readSpartaAverage(texts: string[], remarks: Remarks): Block[] {
  const blocks: Block[] = [];
  const last = lastLineOf(texts);
  let names: string[] = [];
  let awaited = 0;
  texts.forEach((text, index) => {
    const cells = wordsOf(text);
    if (cells.length === 0) return;
    if (cells[0] === '#') names = cells.slice(1);
    else if (awaited-- > 0)
      addRow(blocks[blocks.length - 1], { line: index + 1, cells }, index === last, remarks);
    else if (/^\d+$/.test(cells[1] ?? '')) {
      blocks.push({ title: `step ${cells[0]}`, names, rows: [] });
      awaited = Number(cells[1]);
    } else fail(`line ${index + 1} should give a step and its count of rows. Correct or remove it.`);
  });
  if (awaited > 0) remarks.add(`The last step lacks ${counted(awaited, 'row')}.`);
  return blocks;
}
