/** The eigenvalues of a real matrix by Francis's QR steps. Without the eigenvectors, they take a fraction of the work. */

export interface Eigenvalue {
  real: number;
  imag: number;
}

/**
 * Applies from both sides the reflection that takes `vector`, which begins at the row `at`, to a multiple of its first axis.
 * Only the columns `left` to `right` of its rows, and the rows `top` to `bottom` of its columns, are changed.
 */
function reflect(
  rows: Float64Array[],
  vector: Float64Array,
  at: number,
  [left, right, top, bottom]: number[],
  sums: Float64Array,
): void {
  const { length } = vector;
  let square = 0;
  for (let index = 0; index < length; index++) square += vector[index] * vector[index];
  if (square < 1e-290) return;
  const norm = vector[0] < 0 ? -Math.sqrt(square) : Math.sqrt(square);
  vector[0] += norm;
  const scale = 1 / (norm * vector[0]);
  sums.fill(0, left, right + 1);
  for (let index = 0; index < length; index++) {
    const [row, factor] = [rows[at + index], scale * vector[index]];
    for (let column = left; column <= right; column++) sums[column] += factor * row[column];
  }
  for (let index = 0; index < length; index++) {
    const [row, factor] = [rows[at + index], vector[index]];
    for (let column = left; column <= right; column++) row[column] -= factor * sums[column];
  }
  for (let place = top; place <= bottom; place++) {
    const row = rows[place];
    let total = 0;
    for (let index = 0; index < length; index++) total += row[at + index] * vector[index];
    total *= scale;
    for (let index = 0; index < length; index++) row[at + index] -= total * vector[index];
  }
}

/** Clears a column below its subdiagonal, down to the row `end`, within the block from `first` to `last`. */
function clearColumn(
  rows: Float64Array[],
  column: number,
  end: number,
  [first, last]: number[],
  [vector, sums]: Float64Array[],
): void {
  for (let row = column + 1; row <= end; row++) vector[row - column - 1] = rows[row][column];
  const block = [column, last, first, Math.min(last, end + 1)];
  reflect(rows, vector.subarray(0, end - column), column + 1, block, sums);
  for (let row = column + 2; row <= end; row++) rows[row][column] = 0;
}

function ofTwoByTwo(rows: Float64Array[], at: number): Eigenvalue[] {
  const [upper, lower] = [rows[at], rows[at + 1]];
  const [half, links] = [(upper[at] - lower[at + 1]) / 2, upper[at + 1] * lower[at]];
  const [discriminant, base] = [half * half + links, lower[at + 1]];
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) return [root, -root].map((imag) => ({ real: base + half, imag }));
  const larger = half + (half < 0 ? -root : root);
  return [base + larger, base - (larger && links / larger)].map((real) => ({ real, imag: 0 }));
}

/** One step on a block of a Hessenberg matrix, shifted by the eigenvalues of its last two rows, or else by `oddShift`. */
function francisStep(rows: Float64Array[], block: number[], work: Float64Array[], oddShift?: number): void {
  const [first, last] = block;
  const [top, next] = [rows[first], rows[first + 1]];
  const [early, late, links] =
    oddShift === undefined
      ? [rows[last - 1][last - 1], rows[last][last], rows[last - 1][last] * rows[last][last - 1]]
      : [oddShift, oddShift, 0];
  const bulge = Float64Array.of(
    ((top[first] - early) * (top[first] - late) - links) / next[first] + top[first + 1],
    top[first] - early + (next[first + 1] - late),
    rows[first + 2][first + 1],
  );
  reflect(rows, bulge, first, [first, last, first, Math.min(last, first + 3)], work[1]);
  for (let column = first; column < last - 1; column++)
    clearColumn(rows, column, Math.min(last, column + 3), block, work);
}

const MOST_STEPS = 300;

/** In no particular order. The rows are overwritten. */
export function eigenvaluesOf(rows: Float64Array[]): Eigenvalue[] {
  const size = rows.length;
  const work = [new Float64Array(size), new Float64Array(size)];
  for (let column = 0; column < size - 2; column++) clearColumn(rows, column, size - 1, [0, size - 1], work);
  const isCut = (row: number): boolean =>
    Math.abs(rows[row][row - 1]) <=
    Number.EPSILON *
      (Math.abs(rows[row - 1][row - 1]) + Math.abs(rows[row][row]) || Math.abs(rows[row - 1][row]));
  const found: Eigenvalue[] = [];
  for (let last = size - 1, steps = 0; last >= 0;) {
    let first = last;
    while (first > 0 && !isCut(first)) first--;
    if (first > 0) rows[first][first - 1] = 0;
    if (last - first < 2) {
      found.push(...(first === last ? [{ real: rows[last][last], imag: 0 }] : ofTwoByTwo(rows, first)));
      [last, steps] = [first - 1, 0];
    } else {
      if (++steps > MOST_STEPS) throw new Error('The eigenvalues did not converge.');
      // Now and then another shift breaks a cycle.
      const oddShift =
        steps % 10 === 0 ? rows[last][last] + 0.75 * Math.abs(rows[last][last - 1]) : undefined;
      francisStep(rows, [first, last], work, oddShift);
    }
  }
  return found;
}
