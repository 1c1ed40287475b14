import { dot } from '../../../base/arrays';
import { elementOf } from '../../../base/element';
import type { SweptCell } from '../engine';

/** Gaussian elimination in place. The matrices of upwind elements need no pivoting. */
function solveElement(matrix: number[][], values: number[]): number[] {
  const { length } = values;
  for (let pivot = 0; pivot < length; pivot++) {
    for (let row = pivot + 1; row < length; row++) {
      const factor = matrix[row][pivot] / matrix[pivot][pivot];
      for (let column = pivot + 1; column < length; column++)
        matrix[row][column] -= factor * matrix[pivot][column];
      values[row] -= factor * values[pivot];
    }
  }
  for (let row = length - 1; row >= 0; row--) {
    for (let column = row + 1; column < length; column++) values[row] -= matrix[row][column] * values[column];
    values[row] /= matrix[row][row];
  }
  return values;
}

export function sweep(
  { f, rate, frequency, start, step, order, speed, shift }: SweptCell,
  passing: Float64Array,
): void {
  const { derivative, exit } = elementOf(order);
  for (let point = 0; point < passing.length; point++) {
    const places = exit.map((_, node) => start + node * step + point);
    const rises = places.map((place) => f[place] - passing[point]);
    const changes = solveElement(
      derivative.map((row, node) =>
        row.map((value, other) => speed * value + (other === node ? frequency[places[node]] + shift : 0)),
      ),
      derivative.map((row, node) => rate[places[node]] - speed * dot(row, rises)),
    );
    places.forEach((place, node) => (rate[place] = changes[node]));
    passing[point] += dot(exit, rises) + dot(exit, changes);
  }
}
