import { range } from '../../base/arrays';
import { sumConserved } from '../../phase-space/conserved';
import { axisMoment, Marginals } from '../../phase-space/marginals';
import type { Maxwellian } from '../../phase-space/maxwellian';
import { asThreeAxes, type VelocityGrid } from '../../phase-space/velocity-grid';
import { inwardSpeeds } from './rim';

/** Writes the mass, momenta and energy of f, and if asked its mass flux towards each side. */
export function createSums(
  velocities: VelocityGrid,
): (f: Float64Array, conserved: Float64Array, fluxes?: Float64Array) => void {
  const { axes } = velocities;
  const marginals = new Marginals(velocities);
  const outward = range(4).map((side) => inwardSpeeds(axes[side >> 1], side ^ 1));
  return (f, conserved, fluxes) => {
    const { masses } = marginals;
    marginals.measure(f);
    sumConserved(marginals, velocities, conserved);
    fluxes?.set(outward.map((speeds, side) => axisMoment(masses[side >> 1], speeds, 0, 1)));
  };
}

/** Adds the change of a Maxwellian, to first order in small changes of ln ρ, each u/√T and ln T. */
export function addMaxwellianChange(
  f: Float64Array,
  { density, velocity, temperature, paddedFactors }: Maxwellian,
  changes: readonly number[],
  { axes }: VelocityGrid,
): void {
  const polynomials = asThreeAxes(
    axes.map((speeds, axis) =>
      speeds.map((speed) => {
        const peculiar = (speed - velocity[axis]) / Math.sqrt(temperature);
        return changes[axis + 1] * peculiar + (changes[axes.length + 1] * (peculiar * peculiar - 1)) / 2;
      }),
    ),
    0,
  );
  const [outer, middle, inner] = paddedFactors;
  const last = polynomials[2];
  for (let slab = 0, point = 0; slab < outer.length; slab++) {
    for (let row = 0; row < middle.length; row++) {
      const height = density * outer[slab] * middle[row];
      const base = changes[0] + polynomials[0][slab] + polynomials[1][row];
      for (let column = 0; column < inner.length; column++)
        f[point++] += height * inner[column] * (base + last[column]);
    }
  }
}
