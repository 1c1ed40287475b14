import { range } from './arrays';

/** Factors a row-major square matrix in place, with partial pivoting. Gives a function that solves with it, in place too. */
export function factorise(matrix: Float64Array): (values: Float64Array) => Float64Array {
  const size = Math.round(Math.sqrt(matrix.length));
  const rows = range(size).map((row) => matrix.subarray(row * size, (row + 1) * size));
  const order = range(size);
  for (let pivot = 0; pivot < size; pivot++) {
    let best = pivot;
    for (let row = pivot + 1; row < size; row++)
      if (Math.abs(rows[row][pivot]) > Math.abs(rows[best][pivot])) best = row;
    [rows[pivot], rows[best], order[pivot], order[best]] = [
      rows[best],
      rows[pivot],
      order[best],
      order[pivot],
    ];
    const leading = rows[pivot];
    for (let row = pivot + 1; row < size; row++) {
      const line = rows[row];
      const factor = (line[pivot] /= leading[pivot]);
      if (factor !== 0)
        for (let column = pivot + 1; column < size; column++) line[column] -= factor * leading[column];
    }
  }
  const work = new Float64Array(size);
  return (values) => {
    for (let row = 0; row < size; row++) {
      let rest = values[order[row]];
      for (let column = 0; column < row; column++) rest -= rows[row][column] * work[column];
      work[row] = rest;
    }
    for (let row = size - 1; row >= 0; row--) {
      let rest = work[row];
      for (let column = row + 1; column < size; column++) rest -= rows[row][column] * values[column];
      values[row] = rest / rows[row][row];
    }
    return values;
  };
}

/** The inverse of a small row-major matrix, which is overwritten. */
export function invert(matrix: Float64Array): Float64Array {
  const size = Math.round(Math.sqrt(matrix.length));
  const [solveFor, inverse, column] = [
    factorise(matrix),
    new Float64Array(matrix.length),
    new Float64Array(size),
  ];
  for (let unit = 0; unit < size; unit++) {
    column.fill(0)[unit] = 1;
    solveFor(column);
    for (let row = 0; row < size; row++) inverse[row * size + unit] = column[row];
  }
  return inverse;
}

/** A row-major square matrix times a vector. */
export function applyMatrix(matrix: Float64Array, values: ArrayLike<number>): Float64Array {
  const { length } = values;
  const result = new Float64Array(length);
  for (let row = 0; row < length; row++)
    for (let column = 0; column < length; column++)
      result[row] += matrix[row * length + column] * values[column];
  return result;
}
