/** Transforms along a direction and across it, as sums over the nodes of a radial rule. */
import { innerProduct, range } from '../../../base/arrays';
import { once } from '../../../base/memo';
import type { Quadrature } from '../../../base/quadrature';
import { besselJ0 } from '../../../base/special-functions';

type Factor = (wave: number) => number;

/** The nodes that integrate the waves. */
export const leastNodes = (reach: number): number => Math.ceil(0.8 * reach) + 40;

/** What each node of a radial rule adds to the two transforms. */
export function nodeWaves(
  dimensions: number,
  { nodes, weights }: Quadrature,
): Record<'along' | 'across', (wave: number) => number[]> {
  const along = (s: number): number[] =>
    nodes.map((rho, node) => 2 * weights[node] * rho ** (dimensions - 2) * Math.cos(rho * s));
  const disc = (t: number): number[] =>
    nodes.map((rho, node) => 2 * Math.PI * weights[node] * rho * besselJ0(rho * t));
  return { along, across: dimensions === 2 ? along : disc };
}

const SPACING = 1 / 32;

/** Even or odd functions Σ coefficient · wave, tabulated together when first used. */
export const tablesOf = (
  waves: (wave: number) => number[],
  coefficients: number[][],
  reach: number,
  isOdd = false,
): (() => Float64Array[]) =>
  once(() => {
    const rows = range(Math.ceil(reach / SPACING) + 7).map((index) =>
      Float64Array.from(waves((isOdd ? index - 2 : Math.abs(index - 2)) * SPACING)),
    );
    return coefficients.map((each) => {
      const amounts = Float64Array.from(each);
      return Float64Array.from(rows, (row) => innerProduct(row, amounts));
    });
  });

/** Interpolates one of those at |wave|, by a quintic, to 1e-11. */
export function valueIn(table: Float64Array, wave: number): number {
  const position = Math.abs(wave) / SPACING;
  const start = Math.floor(position);
  const x = position - start;
  const low = (x + 2) * (x + 1) * x;
  const high = (x - 1) * (x - 2) * (x - 3);
  const left =
    -table[start] * (x + 1) * x +
    5 * table[start + 1] * (x + 2) * x -
    10 * table[start + 2] * (x + 2) * (x + 1);
  const right =
    10 * table[start + 3] * (x - 2) * (x - 3) -
    5 * table[start + 4] * (x - 1) * (x - 3) +
    table[start + 5] * (x - 1) * (x - 2);
  return (high * left + low * right) / 120;
}

/** Even ones, as functions. */
export function tabulated(
  waves: (wave: number) => number[],
  coefficients: number[][],
  reach: number,
): Factor[] {
  const tables = tablesOf(waves, coefficients, reach);
  return coefficients.map(
    (_, term) =>
      (wave): number =>
        valueIn(tables()[term], wave),
  );
}
