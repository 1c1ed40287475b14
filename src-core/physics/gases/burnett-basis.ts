/** Burnett's polynomials: a Laguerre polynomial in |v|²/2 times a harmonic of degree l, orthonormal under the Maxwellian. */
import { range } from '../../base/arrays';
import { gaussLegendre, laguerreValues, type Quadrature } from '../../base/quadrature';
import { gammaFunction } from '../../base/special-functions';

export const laguerreOrder = (dimensions: number, l: number): number => l + dimensions / 2 - 1;

/** How many radial functions go with the harmonics of degree l, among the polynomials up to `degree`. */
export const radialCount = (degree: number, l: number): number => Math.floor((degree - l) / 2) + 1;

export function createRadial(dimensions: number, degree: number, l: number): (speed: number) => number[] {
  const alpha = laguerreOrder(dimensions, l);
  const norm = Math.sqrt(gammaFunction(dimensions / 2) / gammaFunction(alpha + 1));
  return (speed) => {
    const scale = norm * (speed / Math.SQRT2) ** l;
    return laguerreValues(radialCount(degree, l), alpha, (speed * speed) / 2).map((value) => scale * value);
  };
}

/** Harmonics about the x axis fall into families m that nothing couples: in 2D the cosines and the sines. */
export const familyCount = (dimensions: number, l: number): number =>
  dimensions === 2 ? Math.min(2, l + 1) : l + 1;

/** In 3D a family stands for +m and −m. */
export const multiplicity = (dimensions: number, m: number): number => (dimensions === 3 && m > 0 ? 2 : 1);

/** cos θ · Y(l, m) holds this much of Y(l + 1, m). */
export function raising(dimensions: number, l: number, m: number): number {
  if (dimensions === 2) return l === 0 ? Math.SQRT1_2 : 0.5;
  return Math.sqrt(((l + 1) ** 2 - m * m) / ((2 * l + 1) * (2 * l + 3)));
}

/** Y[m][l] at an angle from the axis, without the azimuth, each with a mean square of 1. */
export function harmonics(dimensions: number, degree: number, angle: number): Float64Array[] {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  let first = 1;
  return range(familyCount(dimensions, degree)).map((m) => {
    const values = new Float64Array(degree + 1);
    if (m > 0) first *= sine * (dimensions === 2 ? Math.SQRT2 : Math.sqrt((2 * m + 1) / (2 * m)));
    values[m] = first;
    for (let l = m; l < degree; l++) {
      values[l + 1] =
        (cosine * values[l] - (l > m ? raising(dimensions, l - 1, m) * values[l - 1] : 0)) /
        raising(dimensions, l, m);
    }
    return values;
  });
}

/** Angles from the axis that give the mean over the sphere of any polynomial below degree 2 · count. */
export function polarRule(dimensions: number, count: number): Quadrature {
  if (dimensions === 2)
    return {
      nodes: range(count).map((index) => ((index + 0.5) * Math.PI) / count),
      weights: range(count).map(() => 1 / count),
    };
  const { nodes, weights } = gaussLegendre(count);
  return { nodes: nodes.map(Math.acos), weights: weights.map((weight) => weight / 2) };
}
