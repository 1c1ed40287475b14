import { EigenvalueDecomposition, Matrix, SingularValueDecomposition, solve } from 'ml-matrix';
import { range } from '../../base/arrays';
import type { Eigenvalue } from '../../base/eigenvalues';
import { InputError } from '../../base/errors';

export interface SeriesMode extends Eigenvalue {
  /** The size of its term at the first time that was used. */
  amplitude: number;
}

const MOST_SAMPLES = 240;
const MOST_MODES = 12;

/** What is weaker than this share of the leading term is taken for the run's error. */
const NOISE = 1e-5;

/** Writes a series as Σ aₙ exp(λₙt), by Hua and Sarkar's matrix pencil, and gives the terms by size. */
export function seriesModes(times: ArrayLike<number>, values: ArrayLike<number>, from = 0): SeriesMode[] {
  // A last, shorter interval does not fit the even spacing.
  const even = range(times.length).filter(
    (row) => times[row] >= from && Math.abs(times[row] - row * times[1]) < 1e-6 * times[1],
  );
  const rows = even.filter((_, index) => index % Math.ceil(even.length / MOST_SAMPLES) === 0);
  if (rows.length < 10)
    throw new InputError(
      '',
      'Ten evenly spaced rows are needed to find modes. Lower time.outputEvery, or start earlier.',
    );
  const [samples, spacing] = [rows.map((row) => values[row]), times[rows[1]] - times[rows[0]]];
  const width = Math.ceil(samples.length / 3);
  const hankel = new Matrix(
    range(samples.length - width).map((start) => samples.slice(start, start + width + 1)),
  );
  const { diagonal, rightSingularVectors } = new SingularValueDecomposition(hankel);
  const rank = Math.min(
    MOST_MODES,
    width - 1,
    diagonal.filter((value) => value > NOISE * diagonal[0]).length,
  );
  if (rank === 0) return [];
  const shift = solve(
    rightSingularVectors.subMatrix(0, width - 1, 0, rank - 1),
    rightSingularVectors.subMatrix(1, width, 0, rank - 1),
    true,
  );
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(shift);
  const modes = realEigenvalues
    .map((real, index) => ({
      real: Math.log(Math.hypot(real, imaginaryEigenvalues[index])) / spacing,
      imag: Math.atan2(imaginaryEigenvalues[index], real) / spacing,
    }))
    .filter(({ real, imag }) => imag >= 0 && Number.isFinite(real));
  const terms = (time: number): number[] =>
    modes.flatMap(({ real, imag }) =>
      [Math.cos, Math.sin].map((wave) => Math.exp(real * time) * wave(imag * time)),
    );
  const sizes = solve(
    new Matrix(samples.map((_, index) => terms(index * spacing))),
    Matrix.columnVector(samples),
    true,
  ).to1DArray();
  return modes
    .map((mode, index) => ({ ...mode, amplitude: Math.hypot(sizes[2 * index], sizes[2 * index + 1]) }))
    .sort((left, right) => right.amplitude - left.amplitude);
}
