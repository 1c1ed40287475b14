import { dot, range, sum } from '../../base/arrays';
import { elementOf, lagrangeAt } from '../../base/element';
import type { PlaneGas } from './plane-gas';

/** The highest Legendre polynomial that the nodes of an element hold, at those nodes. It is 1 at the element's end. */
function highestMode(order: number): number[] {
  return elementOf(order).nodes.map((node) => {
    let [before, current] = [0, 1];
    for (let degree = 1; degree < order; degree++)
      [before, current] = [
        current,
        ((2 * degree - 1) * (2 * node - 1) * current - (degree - 1) * before) / degree,
      ];
    return current;
  });
}

/**
 * ρu along x at each node, as the mesh conserves it (Raviart and Thomas). The equation of mass ties the lower modes of a
 * cell to the fluxes through its faces, and leaves the highest free. Those fluxes fix it.
 */
function conservedFlux(gas: PlaneGas, crossing: readonly number[]): number[] {
  const { layout } = gas;
  const [conserved, fluxes] = (['conserved', 'fluxes'] as const).map((table) =>
    layout.nodes.map((_, node) => gas.totalAt(table, node)),
  );
  const { order, cells, cellAt } = layout;
  const [{ exit }, mode] = [elementOf(order), highestMode(order)];
  const flux = conserved.map((moments) => moments[1]);
  const rowOf = (cell: number, row: number): number[] =>
    range(order).map((node) => (cell * order + node) * order + row);
  const atSide = (cell: number, row: number, side: number, valueAt: (node: number) => number): number =>
    dot(exit, (side === 1 ? rowOf(cell, row) : rowOf(cell, row).reverse()).map(valueAt));
  const leaving = (cell: number, row: number, side: number): number =>
    atSide(cell, row, side, (node) => fluxes[node][side]);
  cells.forEach(({ faces, place: [column, level] }, cell) => {
    for (const row of range(order)) {
      const [left, right] = [-1, 1].map((outward, side) => {
        const through =
          faces[side] >= 0
            ? crossing[faces[side] * order + row]
            : outward * (leaving(cell, row, side) - leaving(cellAt[column + outward][level], row, side ^ 1));
        return through - atSide(cell, row, side, (node) => conserved[node][1]);
      });
      const amount = (right + (order % 2 === 1 ? left : -left)) / 2;
      rowOf(cell, row).forEach((node, at) => (flux[node] += amount * mode[at]));
    }
  });
  return flux;
}

/** Row i integrates the values at the nodes of an element from its start to node i. */
function partialIntegrals(order: number): number[][] {
  const { nodes, weights } = elementOf(order);
  return nodes.map((end) =>
    range(order).map(
      (own) => end * sum(nodes.map((node, at) => weights[at] * lagrangeAt(nodes, end * node)[own])),
    ),
  );
}

/** ψ at each node, with ρu = (∂ψ/∂y, −∂ψ/∂x) and ψ = 0 at the origin. `crossing` is the mass flux at each node of a face. */
export function streamFunction(gas: PlaneGas, crossing: readonly number[]): number[] {
  const [{ mesh, cells, cellAt, order }, flux] = [gas.layout, conservedFlux(gas, crossing)];
  const [partial, { weights }] = [partialIntegrals(order), elementOf(order)];
  const stream = flux.map(() => 0);
  let corner = 0;
  cellAt.forEach((column, index) => {
    const width = mesh.edges[0][index + 1] - mesh.edges[0][index];
    const below = range(order).map((node) =>
      column[0] < 0 ? 0 : crossing[cells[column[0]].faces[2] * order + node],
    );
    for (const i of range(order)) {
      let level = corner - width * dot(partial[i], below);
      for (const cell of column.filter((each) => each >= 0)) {
        const [first, height] = [(cell * order + i) * order, cells[cell].widths[1]];
        const fluxes = flux.slice(first, first + order);
        partial.forEach((row, j) => (stream[first + j] = level + height * dot(row, fluxes)));
        level += height * dot(weights, fluxes);
      }
    }
    corner -= width * dot(weights, below);
  });
  return stream;
}
