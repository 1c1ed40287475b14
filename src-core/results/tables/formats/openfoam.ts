/** OpenFOAM's probes and function objects, which put vectors in brackets, and its samples along a line. */
import { range } from '../../../base/arrays';
import { fail, shortList, type Block, type Remarks, type Row } from './block';
import { checkWidths } from './row-shapes';

const COMPONENTS: Record<number, string[]> = {
  3: ['x', 'y', 'z'],
  6: ['xx', 'xy', 'xz', 'yy', 'yz', 'zz'],
  9: ['xx', 'xy', 'xz', 'yx', 'yy', 'yz', 'zx', 'zy', 'zz'],
};
/** What a probe outside the mesh reads. */
const NOT_FOUND = /^-1(\.0*)?e\+300$|^-1\.79769\d*e\+307$/;
const VECTOR_FIELD = /^(U|fD|momentum|wallShearStress|vorticity|grad)/;

const componentsOf = (name: string, count: number): string[] =>
  count === 1 ? [name] : (COMPONENTS[count] ?? range(count)).map((part) => `${name}_${part}`);

export const isOpenFoam = (head: string): boolean =>
  /^# *Probe +\d+ +\(|^#[ \t]*Time[ \t]*$/m.test(head) ||
  /^[ \t]*[-+.\de]+(?:[ \t]+[-+.\de]+)*[ \t]+\(+[-+.\de]+(?: +[-+.\de]+)+ *\)/m.test(head);

/** For each entry of a row, the size of each of its parts: 1 (2 3 4) gives [[1], [3]]. */
function shapeOf(text: string): number[][] {
  const entries = text.match(/\((?:\s*\([^()]*\))+\s*\)|\([^()]*\)|[^\s()]+/g) ?? [];
  return entries.map((entry) =>
    (entry.match(/\([^()]*\)/g) ?? [entry]).map((part) => part.match(/[^\s()]+/g)?.length ?? 0),
  );
}

function probeNames(shape: number[][], fileName: string): string[] {
  // OpenFOAM names the file after the field.
  const field = /^[A-Za-z]\w*$/.test(fileName) ? fileName : undefined;
  const nameOf = (probe: number): string =>
    field && shape.length === 2 ? field : `${field ?? 'probe'}_${probe}`;
  return ['Time', ...shape.slice(1).flatMap(([count], probe) => componentsOf(nameOf(probe), count))];
}

/** The last comment names the entries, and "forces(pressure viscous)" the parts of one. */
function headerNames(shape: number[][], header: string): string[] {
  const labels = (header.match(/[^\s()]+(?:\([^()]*\))?/g) ?? []).flatMap((label) => {
    const [name, ...parts] = label.split(/[\s()]+/).filter(Boolean);
    return parts.length > 1 ? parts.map((part) => `${name}_${part}`) : label;
  });
  const counts = shape.flat();
  if (labels.length === counts.length)
    return counts.flatMap((count, index) => componentsOf(labels[index], count));
  const blank = counts.flatMap((count) => range(count).map(() => ''));
  return labels.length === blank.length ? labels : blank;
}

export function readOpenFoam(texts: string[], remarks: Remarks, fileName: string): Block[] {
  const comments: string[] = [];
  const rows: Row[] = [];
  texts.forEach((text, index) => {
    const cells = text.replace(/#.*/, '').match(/[^\s()]+/g) ?? [];
    const isAbove = rows.length === 0 && (cells.length === 0 || /^\s*[a-z]/i.test(text));
    if (isAbove && text.trim()) comments.push(text.replace(/^\s*#/, '').trim());
    if (isAbove || cells.length === 0) return;
    if (cells.some((cell) => NOT_FOUND.test(cell)))
      remarks.add('A probe lies outside the mesh. Its values of -1e300 became gaps.');
    rows.push({ line: index + 1, cells: cells.map((cell) => (NOT_FOUND.test(cell) ? '' : cell)) });
  });
  if (rows.length === 0) return [];
  const [{ line }, last] = [rows[0], rows[rows.length - 1]];
  if (last.cells.length < rows[0].cells.length || /\([^)]*$/.test(texts[last.line - 1])) {
    if (rows.length === 1) fail(`line ${line} has a bracket that is not closed. Correct it.`);
    remarks.add('the file ends inside this row, which was left out.', rows.pop()?.line);
  }
  checkWidths(rows);
  const shape = shapeOf(texts[line - 1].replace(/#.*/, ''));
  const places = comments.flatMap((text) => {
    const [, probe, place] = /^Probe +(\d+) +(\([^()]*\))/.exec(text) ?? [];
    return probe ? `${probe} at ${place}` : [];
  });
  if (places.length > 0) remarks.add(`Probe${places.length > 1 ? 's' : ''} ${shortList(places)}.`);
  const hasProbes = places.length > 0 || comments.at(-1) === 'Time';
  const names = hasProbes ? probeNames(shape, fileName) : headerNames(shape, comments.at(-1) ?? '');
  return [{ names: rows[0].cells.map((_, column) => names[column] ?? ''), rows }];
}

/** A raw sample has no names, but its file is called after the line and the fields: line_p_U.xy. */
export function withSampleNames(blocks: Block[], remarks: Remarks, fileName: string): Block[] {
  const fields = /^[^_]+_(.+)\.xy$/.exec(fileName)?.[1].split(/_(?!rgh)/) ?? [];
  if (fields.length === 0 || blocks.length !== 1 || blocks[0].names.some(Boolean)) return blocks;
  const values = fields.flatMap((field) => componentsOf(field, VECTOR_FIELD.test(field) ? 3 : 1));
  const places = [['position'], ['x', 'y', 'z']].find(
    ({ length }) => length + values.length === blocks[0].names.length,
  );
  if (!places) return blocks;
  remarks.add("The names of the columns come from the file's name, as OpenFOAM forms it.");
  return [{ ...blocks[0], names: [...places, ...values] }];
}
