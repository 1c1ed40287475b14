/** What the reader of each format gives: cells that are still text, under their names. */
import { InputError } from '../../../base/errors';
import { listOf } from '../../../base/spelling';

export interface Row {
  line: number;
  cells: string[];
}

/** Neighbouring columns that hold one curve. `from` is that of its x. */
export interface ColumnGroup {
  name: string;
  from: number;
  to: number;
}

/** A zone, a time step or a stretch of rows. */
export interface Block {
  title?: string;
  /** A name may end in its unit, and is empty where the file has none. */
  names: string[];
  units?: string[];
  groups?: ColumnGroup[];
  rows: Row[];
}

export function fail(message: string): never {
  throw new InputError('', message);
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const MOST_LISTED = 4;

export function shortList(items: readonly (string | number)[]): string {
  const rest = items.length - MOST_LISTED;
  return listOf(rest > 1 ? [...items.slice(0, MOST_LISTED), `${rest} more`] : items, 'and');
}

/** All that a reader left out or had to decide. */
export class Remarks {
  private readonly places = new Map<string, Set<number>>();

  /** The same remark on many lines is made once. */
  add(text: string, line?: number): void {
    const lines = this.places.get(text) ?? new Set();
    this.places.set(text, line === undefined ? lines : lines.add(line));
  }

  get list(): string[] {
    return [...this.places].map(([text, lines]) => {
      const sorted = [...lines].sort((left, right) => left - right);
      return lines.size === 0 ? text : `Line${lines.size > 1 ? 's' : ''} ${shortList(sorted)}: ${text}`;
    });
  }
}
