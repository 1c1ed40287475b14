import type { ProductSum, ProductTerm } from '../engine';

/** How a term reads a table that was made for another direction. */
export interface TableView {
  table: number;
  mirrorOuter: boolean;
  mirrorInner: boolean;
  swapped: boolean;
}

export interface SharedTables {
  /** The terms that need a table of their own. */
  originals: ProductTerm[];
  /** One view for each term, with the readers of a table side by side so that it stays in the cache. */
  views: TableView[];
}

const isClose = (left: number, right: number): boolean =>
  Math.abs(left - right) <= 2e-15 * Math.max(1, Math.abs(left));

/**
 * Finds the directions that are mirror images of one another. Reflecting the outer or the inner axis, or
 * swapping the two, only changes a stride; the weights are even, so that reflects the middle axis too.
 */
export function shareTables({ points, halfWidths, band, terms }: ProductSum): SharedTables {
  const spatial = points.length === 3;
  const canSwap = spatial && [points, halfWidths, band].every((values) => values[0] === values[2]);
  const originals: ProductTerm[] = [];
  const views = terms.map((term): TableView => {
    const [outer, middle, inner] = spatial ? term.direction : [0, ...term.direction];
    const sign = middle < 0 ? -1 : 1;
    const swapped = canSwap && Math.abs(outer) > Math.abs(inner);
    const direction = (swapped ? [inner, middle, outer] : [outer, middle, inner])
      .map(Math.abs)
      .slice(-points.length);
    let table = originals.findIndex(
      (original) =>
        original.profile === term.profile &&
        original.weight === term.weight &&
        original.direction.every((component, axis) => isClose(component, direction[axis])),
    );
    if (table < 0) table = originals.push({ ...term, direction }) - 1;
    return { table, mirrorOuter: sign * outer < 0, mirrorInner: sign * inner < 0, swapped };
  });
  return { originals, views: views.sort((left, right) => left.table - right.table) };
}
