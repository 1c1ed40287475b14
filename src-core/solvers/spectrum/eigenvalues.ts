import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { range, repeat } from '../../base/arrays';
import {
  familyCount,
  laguerreOrder,
  multiplicity,
  radialCount,
  raising,
} from '../../physics/gases/burnett-basis';

export interface Eigenvalue {
  real: number;
  imag: number;
}

interface Polynomial {
  l: number;
  n: number;
}

/** The polynomials of one family whose degree is exactly `degree`. */
const level = (degree: number, m: number): Polynomial[] =>
  range(radialCount(degree, m)).map((n) => ({ l: degree - 2 * n, n }));

/** An element of −i vₓ. A factor iˡ in the basis makes it real and antisymmetric. */
function streaming(dimensions: number, m: number, row: Polynomial, column: Polynomial): number {
  if (row.l === column.l - 1) return -streaming(dimensions, m, column, row);
  if (row.l !== column.l + 1) return 0;
  const { l, n } = column;
  const radial =
    row.n === n ? Math.sqrt(n + laguerreOrder(dimensions, l) + 1) : row.n === n - 1 ? -Math.sqrt(n) : 0;
  return -raising(dimensions, l, m) * Math.SQRT2 * radial;
}

/**
 * Streaming carries a disturbance to ever higher degrees, and a basis that just ends would reflect it. So the top
 * degree is damped as if an endless chain followed, with its coupling σ and its collision rate ν: by √(σ² + ν²/4) − ν/2.
 */
function absorption(upwards: Matrix, rate: number): Matrix {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    upwards.transpose().mmul(upwards),
    { assumeSymmetric: true },
  );
  const damping = Matrix.diag(realEigenvalues.map((square) => Math.sqrt(square + rate ** 2 / 4) - rate / 2));
  return eigenvectorMatrix.mmul(damping).mmul(eigenvectorMatrix.transpose());
}

/** L − i k vₓ on one family of harmonics. */
function familyMatrix(
  matrices: number[][][],
  dimensions: number,
  degree: number,
  m: number,
  wavenumber: number,
): Matrix {
  const coupling = (rows: Polynomial[], columns: Polynomial[]): Matrix =>
    new Matrix(
      rows.map((row) => columns.map((column) => wavenumber * streaming(dimensions, m, row, column))),
    );
  const top = level(degree, m);
  const basis = range(degree + 1 - m).flatMap((below) => level(degree - below, m));
  const collisions = new Matrix(
    basis.map((row) => basis.map((column) => (row.l === column.l ? matrices[row.l][row.n][column.n] : 0))),
  );
  const rate = collisions.subMatrix(0, top.length - 1, 0, top.length - 1).trace() / top.length;
  const absorbed = Matrix.zeros(basis.length, basis.length).setSubMatrix(
    absorption(coupling(level(degree + 1, m), top), rate),
    0,
    0,
  );
  return coupling(basis, basis).sub(collisions).sub(absorbed);
}

function familyEigenvalues(
  matrices: number[][][],
  dimensions: number,
  degree: number,
  m: number,
  wavenumber: number,
): Eigenvalue[] {
  const blocks =
    wavenumber > 0
      ? [familyMatrix(matrices, dimensions, degree, m, wavenumber)]
      : range(degree + 1 - m).map((above) => {
          const last = radialCount(degree, m + above) - 1;
          return new Matrix(matrices[m + above]).subMatrix(0, last, 0, last).neg();
        });
  return blocks.flatMap((block) => {
    const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(block, {
      assumeSymmetric: wavenumber === 0,
    });
    return realEigenvalues.map((real, index) => ({ real, imag: imaginaryEigenvalues[index] }));
  });
}

/** The basis is cut by this many degrees to see which eigenvalues have settled. */
const CUT = 4;
const SETTLED = 1e-3;

/**
 * The eigenvalues that belong to the operator and not to the size of the basis, slowest first, each as often as it
 * occurs. The rest sample its continuous spectrum.
 */
export function settledEigenvalues(
  matrices: number[][][],
  dimensions: number,
  wavenumber: number,
): Eigenvalue[] {
  const degree = matrices.length - 1;
  const found = range(familyCount(dimensions, degree - CUT)).flatMap((m) => {
    const [fine, coarse] = [degree, degree - CUT].map((each) =>
      familyEigenvalues(matrices, dimensions, each, m, wavenumber),
    );
    const hasSettled = ({ real, imag }: Eigenvalue): boolean =>
      coarse.some(
        (other) =>
          Math.hypot(other.real - real, other.imag - imag) <= SETTLED * Math.hypot(real, imag) + 1e-12,
      );
    return fine
      .filter(hasSettled)
      .flatMap((value) =>
        repeat(
          wavenumber === 0 && value.real > -1e-12 ? { real: 0, imag: 0 } : value,
          multiplicity(dimensions, m),
        ),
      );
  });
  return found.sort((left, right) => right.real - left.real || right.imag - left.imag);
}
