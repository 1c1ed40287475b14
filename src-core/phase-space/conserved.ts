/** The mass, the momenta and the energy, in that order. */
import { dot, range } from '../base/arrays';
import { axisMoment, type Marginals } from './marginals';
import type { FluidState } from './maxwellian';
import type { VelocityGrid } from './velocity-grid';

export const conservedOf = ({ density, velocity, temperature }: FluidState): number[] => [
  density,
  ...velocity.map((speed) => density * speed),
  (density * (dot(velocity, velocity) + velocity.length * temperature)) / 2,
];

export function stateOfConserved(conserved: ArrayLike<number>): FluidState {
  const [density, dimensions] = [conserved[0], conserved.length - 2];
  const velocity = range(dimensions).map((axis) => conserved[axis + 1] / density);
  const temperature = ((2 * conserved[dimensions + 1]) / density - dot(velocity, velocity)) / dimensions;
  return { density, velocity, temperature };
}

/** Writes those of the f whose marginals have been measured. */
export function sumConserved(
  { masses }: Marginals,
  { axes, dimensions, mirrored }: VelocityGrid,
  conserved: Float64Array,
): Float64Array {
  conserved.fill(0)[0] = axisMoment(masses[0], axes[0], 0, 0);
  axes.forEach((speeds, axis) => {
    if (!mirrored?.[axis]) conserved[axis + 1] = axisMoment(masses[axis], speeds, 0, 1);
    conserved[dimensions + 1] += axisMoment(masses[axis], speeds, 0, 2) / 2;
  });
  return conserved;
}

/** Those of all the species together. */
export const totalOf = (parts: readonly Float64Array[]): Float64Array =>
  parts[0].map((_, moment) => parts.reduce((total, part) => total + part[moment], 0));

/** What some moments have beyond those of their mass in a Maxwellian: the momenta about its velocity, and the energy. */
export function excessOver({ velocity, temperature }: FluidState, conserved: ArrayLike<number>): number[] {
  const momenta = velocity.map((speed, axis) => conserved[axis + 1] - speed * conserved[0]);
  const held = (dot(velocity, velocity) + velocity.length * temperature) / 2;
  return [...momenta, conserved[velocity.length + 1] - held * conserved[0] - dot(velocity, momenta)];
}
