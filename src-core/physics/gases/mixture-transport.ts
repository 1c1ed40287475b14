/** Chapman and Enskog's coefficients of a mixture. */
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { dot, range } from '../../base/arrays';
import { remembered } from '../../base/memo';
import type { FluidState } from '../../phase-space/maxwellian';
import type { Gas } from './gas';
import { fractionsOf, massesOf, meanMassOf } from './mixture';
import { mixtureMatrices, type Basis } from './mixture-matrices';

/** With the fractions x, at a uniform pressure: ∇xᵢ + xᵢaᵢ ∇ln T = −Σⱼ xᵢxⱼ (uᵢ − uⱼ)/Dᵢⱼ. */
export interface MixtureTransport {
  viscosity: number;
  /** The heat flux over −∇(p/ρ), where no species moves against another. */
  conductivity: number;
  prandtl: number;
  /** ρDᵢⱼ, which does not depend on the density. The diagonal has no meaning. */
  densityTimesDiffusion: number[][];
  /** aᵢ. With every species at rest, ∇ln xᵢ = −aᵢ ∇ln T. */
  separations: number[];
}

/** Like masses take the basis of a single gas, and so give its numbers. Unlike ones converge more slowly, and take ten Sonine terms. */
const basisFor = (masses: readonly number[]): Basis => ({
  degree: Math.max(...masses) < 1.2 * Math.min(...masses) ? 11 : 19,
  orders: 3,
});

/** An absent species is the limit of a trace. Cholesky's method never adds its small terms to large ones, so they keep their digits. */
const TRACE = 1e-40;

/** Gives Infinity where some species never collides. */
function solved(matrix: Matrix, right: Matrix): Matrix {
  const factors = new CholeskyDecomposition(matrix);
  return factors.isPositiveDefinite()
    ? factors.solve(right)
    : Matrix.zeros(right.rows, right.columns).fill(Infinity);
}

/** The solution for a right side that begins with `drive`, and is zero after it. */
const response = (matrix: Matrix, drive: number[]): Matrix =>
  solved(matrix, Matrix.columnVector(range(matrix.rows).map((row) => drive[row] ?? 0)));

function compute(gas: Gas, temperature: number, composition: FluidState['composition']): MixtureTransport {
  const [masses, meanMass] = [massesOf(gas), meanMassOf(gas, { composition })];
  const [count, energy] = [masses.length, temperature * meanMass];
  const fractions = fractionsOf(gas, { composition }).map((fraction) => Math.max(TRACE, fraction));
  const roots = fractions.map(Math.sqrt);
  const speeds = masses.map((mass, species) => roots[species] * Math.sqrt(energy / mass));
  const [, vectors, tensors] = mixtureMatrices(gas, energy, fractions, basisFor(masses));
  const viscosity = energy * dot(roots, response(tensors, roots).to1DArray());

  // The first vector of each species is its velocity. The higher ones follow from those and from ∇T.
  const [first, rest] = [range(count), range(vectors.rows).slice(count)];
  const [higher, links] = [vectors.selection(rest, rest), vectors.selection(first, rest)];
  const heated = response(higher, speeds);
  const conductivity = 2.5 * meanMass * dot(speeds, heated.to1DArray());
  const forces = links.mmul(heated).to1DArray();
  const friction = vectors.selection(first, first).sub(links.mmul(solved(higher, links.transpose())));
  return {
    viscosity,
    conductivity,
    prandtl: (2.5 * viscosity) / conductivity,
    densityTimesDiffusion: first.map((own) =>
      first.map((other) => (meanMass * speeds[own] * speeds[other]) / (0 - friction.get(own, other))),
    ),
    separations: forces.map((force, species) => (Math.sqrt(2.5) * force) / speeds[species]),
  };
}

const known = remembered(compute, 64);

export const mixtureTransport = (
  gas: Gas,
  { temperature, composition }: Pick<FluidState, 'temperature' | 'composition'>,
): MixtureTransport => known(gas, temperature, composition);

/** Every pair of unlike species, the earlier first. */
export const unlikePairs = (gas: Gas): [number, number][] =>
  massesOf(gas)
    .flatMap((_, second) => range(second).map((first): [number, number] => [first, second]))
    .sort();
