/** Means of a kernel's shape over the directions of scattering, and over the pairs of a Maxwellian. */
import { range, sum } from '../../base/arrays';
import { remembered } from '../../base/memo';
import { adaptiveRule, type Quadrature } from '../../base/quadrature';
import { gammaFunction } from '../../base/special-functions';
import { kernelShape, typedKernel, type KernelLaw } from './kernel';

/** Deflections χ, with weights that sum to the mean of the shape over the sphere at the speed g. */
export function angularRule(law: KernelLaw, dimensions: number, g: number): Quadrature & { error: number } {
  const shape = kernelShape(law, dimensions);
  return adaptiveRule(
    (chi) => shape(g, chi) * (dimensions === 2 ? 1 / Math.PI : Math.sin(chi) / 2),
    Math.PI,
    1e-10,
  );
}

/** The mean of the shape over the sphere. Times the sphere's area and the constant, it is a pair's rate of collisions. */
export function meanShape(law: KernelLaw, dimensions: number, g: number): number {
  if (law.kernel === undefined) return g ** law.exponent;
  const { shape, isIsotropic } = typedKernel(law.kernel);
  return isIsotropic ? shape(g, 1) : sum(angularRule(law, dimensions, g).weights);
}

/**
 * λⱼ for j = 0 to `degree`: the mean over the sphere of the shape times 1 − Pⱼ(cos χ), where Pⱼ is Legendre's polynomial,
 * or in 2D cos jχ. The shape's own moment of degree j is its mean less λⱼ.
 */
export function dampingRatesAt(law: KernelLaw, dimensions: number, g: number, degree: number): number[] {
  const { nodes, weights } = angularRule(law, dimensions, g);
  const rates = range(degree + 1).fill(0);
  nodes.forEach((chi, node) => {
    const cosine = Math.cos(chi);
    let [previous, current] = [1, cosine];
    for (let j = 1; j <= degree; j++) {
      rates[j] += weights[node] * (1 - current);
      const next = cosine * current + (j / (j + dimensions - 2)) * (cosine * current - previous);
      previous = current;
      current = next;
    }
  });
  return rates;
}

/** The largest mean of the shape between two speeds. */
export const largestMeanShape = remembered(
  (law: KernelLaw, dimensions: number, slowest: number, fastest: number): number =>
    Math.max(
      ...range(257).map((step) => meanShape(law, dimensions, slowest + ((fastest - slowest) * step) / 256)),
    ),
);

/**
 * Relative speeds g, and the share of a Maxwellian's pairs that each stands for. They follow the jumps and peaks of the
 * kernel, and reach far enough for polynomials of `degree` in g².
 */
export function speedRule(law: KernelLaw, dimensions: number, temperature: number, degree = 0): Quadrature {
  const unit = 2 * Math.sqrt(temperature);
  const norm = 2 / gammaFunction(dimensions / 2);
  const share = (u: number): number => norm * u ** (dimensions - 1) * Math.exp(-u * u);
  const means = new Map<number, number>();
  const { nodes, weights } = adaptiveRule(
    (u) => {
      const mean = meanShape(law, dimensions, unit * u);
      means.set(u, mean);
      return share(u) * mean;
    },
    Math.sqrt(45 + 2.5 * degree),
    1e-8,
  );
  return {
    nodes: nodes.map((u) => unit * u),
    weights: nodes.map((u, node) => weights[node] && weights[node] / (means.get(u) as number)),
  };
}
