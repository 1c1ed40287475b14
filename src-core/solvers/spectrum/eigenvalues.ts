import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { range, repeat } from '../../base/arrays';
import { eigenvaluesOf, type Eigenvalue } from '../../base/eigenvalues';
import {
  familyCount,
  laguerreOrder,
  multiplicity,
  radialCount,
  raising,
} from '../../physics/gases/burnett-basis';
import type { LinearGas } from './linear-gas';

interface Polynomial {
  l: number;
  n: number;
  species: number;
}

/** The polynomials of one family and species whose degree is exactly `degree`. */
const level = (degree: number, m: number, species: number): Polynomial[] =>
  range(radialCount(degree, m)).map((n) => ({ l: degree - 2 * n, n, species }));

/** An element of −i vₓ. A factor iˡ in the basis makes it real and antisymmetric. */
function streaming(dimensions: number, m: number, row: Polynomial, column: Polynomial): number {
  if (row.l === column.l - 1) return -streaming(dimensions, m, column, row);
  if (row.l !== column.l + 1 || row.species !== column.species) return 0;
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
  { matrices, dimensions, speeds }: LinearGas,
  degree: number,
  m: number,
  wavenumber: number,
): Matrix {
  const count = speeds.length;
  const tabulated = (
    rows: Polynomial[],
    columns: Polynomial[],
    element: (row: Polynomial, column: Polynomial) => number,
  ): Matrix => new Matrix(rows.map((row) => columns.map((column) => element(row, column))));
  const coupling = (row: Polynomial, column: Polynomial): number =>
    wavenumber * speeds[row.species] * streaming(dimensions, m, row, column);
  const collision = (row: Polynomial, column: Polynomial): number =>
    row.l === column.l ? matrices[row.l][row.n * count + row.species][column.n * count + column.species] : 0;
  const basis = range(degree + 1 - m).flatMap((below) =>
    range(count).flatMap((species) => level(degree - below, m, species)),
  );
  const absorbed = Matrix.zeros(basis.length, basis.length);
  for (const species of range(count)) {
    const top = level(degree, m, species);
    const rate = tabulated(top, top, collision).trace() / top.length;
    const upwards = tabulated(level(degree + 1, m, species), top, coupling);
    absorbed.setSubMatrix(absorption(upwards, rate), species * top.length, species * top.length);
  }
  return tabulated(basis, basis, (row, column) => coupling(row, column) - collision(row, column)).sub(
    absorbed,
  );
}

function familyEigenvalues(gas: LinearGas, degree: number, m: number, wavenumber: number): Eigenvalue[] {
  if (wavenumber > 0) {
    const rows = familyMatrix(gas, degree, m, wavenumber).to2DArray();
    return eigenvaluesOf(rows.map((row) => Float64Array.from(row)));
  }
  return range(degree + 1 - m).flatMap((above) => {
    const last = gas.speeds.length * radialCount(degree, m + above) - 1;
    const block = new Matrix(gas.matrices[m + above]).subMatrix(0, last, 0, last).neg();
    const { realEigenvalues } = new EigenvalueDecomposition(block, { assumeSymmetric: true });
    return realEigenvalues.map((real) => ({ real, imag: 0 }));
  });
}

/** The basis is cut by this many degrees to see which eigenvalues have settled. */
const CUT = 4;
const SETTLED = 1e-3;

/** One that has settled belongs to the operator and not to the size of the basis. The rest sample its continuous spectrum. */
export interface Candidate extends Eigenvalue {
  isSettled: boolean;
}

/** Slowest first, and each as often as it occurs. The wavenumber is in units of the gas's rate over √(p/ρ). */
export function candidateEigenvalues(gas: LinearGas, wavenumber: number): Candidate[] {
  const [{ dimensions }, degree] = [gas, gas.matrices.length - 1];
  const found = range(familyCount(dimensions, degree - CUT)).flatMap((m) => {
    const [fine, coarse] = [degree, degree - CUT].map((each) => familyEigenvalues(gas, each, m, wavenumber));
    return fine.flatMap(({ real, imag }) => {
      const isSettled = coarse.some(
        (other) =>
          Math.hypot(other.real - real, other.imag - imag) <= SETTLED * Math.hypot(real, imag) + 1e-12,
      );
      const isConserved = wavenumber === 0 && real > -1e-12;
      return repeat({ real: isConserved ? 0 : real, imag, isSettled }, multiplicity(dimensions, m));
    });
  });
  return found.sort((left, right) => right.real - left.real || right.imag - left.imag);
}
