/** Which rows and columns of a user's table belong to one curve. */
import { quote } from '../../base/errors';
import type { Block, Remarks } from './formats/block';
import { cleanName, type Column, type NumberColumn } from './outside-columns';

/** The rows from `from` up to `to`. `x` and `y` are given where curves have columns of their own. */
export interface Curve {
  name: string;
  from: number;
  to: number;
  x?: string;
  y?: string;
}

/** The column that names each row's curve in a table that this program prints. */
export const CURVE_COLUMN = 'curve';

function curvesOfBlock(block: Block, index: number, from: number, columns: NumberColumn[]): Curve[] {
  const to = from + block.rows.length;
  const between = (first: number, end: number): NumberColumn[] =>
    columns.filter(({ places }) => (places.get(block) ?? -1) >= first && (places.get(block) ?? -1) < end);
  if (block.groups)
    return block.groups.flatMap((group) => {
      const [x, y] = between(group.from, group.to);
      const length = y?.values.subarray(from, to).findLastIndex((value) => !Number.isNaN(value)) + 1;
      return length > 0 ? { name: group.name, from, to: from + length, x: x.name, y: y.name } : [];
    });
  const own = between(0, Infinity);
  const axes = own.length < columns.length && own.length > 1 ? { x: own[0].name, y: own[1].name } : {};
  return [{ name: block.title || `block ${index + 1}`, from, to, ...axes }];
}

function withFreeNames(curves: Curve[]): Curve[] {
  const counts = new Map<string, number>();
  return curves.map((curve) => {
    const name = cleanName(curve.name);
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return { ...curve, name: count > 1 ? `${name} (${count})` : name };
  });
}

/** None if the table is all one curve. */
export function curvesOfBlocks(blocks: Block[], columns: NumberColumn[]): Curve[] {
  if (blocks.length === 1 && !blocks[0].groups) return [];
  let to = 0;
  return withFreeNames(
    blocks.flatMap((block, index) =>
      curvesOfBlock(block, index, (to += block.rows.length) - block.rows.length, columns),
    ),
  );
}

/** A column of text names curves if each of its values has one stretch of rows. */
export function curvesOfLabels({ name, cells }: Column, remarks: Remarks): Curve[] {
  const starts = cells.flatMap((cell, row) => (cell === cells[row - 1] ? [] : row));
  const areLong = name === CURVE_COLUMN || 2 * starts.length <= cells.length;
  if (starts.length < 2 || !areLong || cells.includes('') || new Set(cells).size < starts.length) return [];
  remarks.add(`The column ${quote(name)} gave the names of the curves.`);
  return withFreeNames(
    starts.map((from, index) => ({
      name: cells[from].replace(/^'(?=[=+\-@])/, ''),
      from,
      to: starts[index + 1] ?? cells.length,
    })),
  );
}
