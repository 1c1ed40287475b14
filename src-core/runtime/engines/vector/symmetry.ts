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
  // Images have equal weights, which narrows the search in a large rule.
  const byWeight = new Map<number, number[]>();
  const views = terms.map((term): TableView => {
    const [outer, middle, inner] = spatial ? term.direction : [0, ...term.direction];
    const sign = middle < 0 ? -1 : 1;
    const swapped = canSwap && Math.abs(outer) > Math.abs(inner);
    const direction = (swapped ? [inner, middle, outer] : [outer, middle, inner])
      .map(Math.abs)
      .slice(-points.length);
    const alike = byWeight.get(term.weight) ?? [];
    let table = alike.find(
      (index) =>
        originals[index].profile === term.profile &&
        originals[index].direction.every((component, axis) => isClose(component, direction[axis])),
    );
    if (table === undefined) {
      table = originals.push({ ...term, direction }) - 1;
      byWeight.set(term.weight, [...alike, table]);
    }
    return { table, mirrorOuter: sign * outer < 0, mirrorInner: sign * inner < 0, swapped };
  });
  return { originals, views: views.sort((left, right) => left.table - right.table) };
}
