import { dot } from '../../base/arrays';
import type { FluidState } from '../../phase-space/maxwellian';

/** Changes of ln ρ, u/√T and ln T that come with small changes of the conserved moments. */
export function primitiveChanges(
  { density, velocity, temperature }: FluidState,
  conserved: ArrayLike<number>,
): number[] {
  const drifts = velocity.map((speed, axis) => (conserved[axis + 1] - speed * conserved[0]) / density);
  const [share, heat] = [conserved[0] / density, (velocity.length * temperature) / 2];
  const energy =
    conserved[velocity.length + 1] / density -
    share * (dot(velocity, velocity) / 2 + heat) -
    dot(velocity, drifts);
  return [share, ...drifts.map((drift) => drift / Math.sqrt(temperature)), energy / heat];
}

export const sizeOfChange = (changes: readonly number[]): number =>
  Math.max(
    ...changes.map((change, index) => Math.abs(change) / (index > 0 && index < changes.length - 1 ? 3 : 1)),
  );

export const changedState = (
  { density, velocity, temperature, composition }: FluidState,
  changes: readonly number[],
): FluidState => ({
  composition,
  density: density * Math.exp(changes[0]),
  velocity: velocity.map((speed, axis) => speed + changes[axis + 1] * Math.sqrt(temperature)),
  temperature: temperature * Math.exp(changes[velocity.length + 1]),
});
