/** What a formula does in space, from its values at a few velocities. That is cheap enough to ask in every cell. */
import { range, sum } from '../../base/arrays';
import type { Formula } from '../../base/formula';
import { once } from '../../base/memo';
import type { FluidState } from '../../phase-space/maxwellian';
import { createMesh, placeOf, type Mesh, type Place } from '../../phase-space/mesh';
import { outlyingPlaces } from './tabulated';

/** So many thermal speeds along each axis from the mean velocity. */
const PROBE_SPEEDS = [-4, -1.3, 1.3, 4];

/** By the dimensions of space, the cells along each axis of a mesh that is taken to miss nothing. */
const FINE_CELLS: Record<number, number> = { 1: 4096, 2: 160 };

export type Probes = (place: Place) => number[];

export function probesOf(evaluate: Formula, { velocity, temperature }: FluidState): Probes {
  // A little off the axes, where a formula may divide by zero.
  const shifted = (axis: number, speed: number): number[] =>
    range(3).map((each) => (velocity[each] ?? 0) + (each === axis ? speed : 0.01) * Math.sqrt(temperature));
  const probes = [
    shifted(0, 0.01),
    ...velocity.flatMap((_, axis) => PROBE_SPEEDS.map((speed) => shifted(axis, speed))),
  ];
  return ({ position }) => probes.map((probe) => evaluate([...probe, ...position]));
}

/** The values and their ratios show where the gas is densest, hottest and fastest. */
export const outliersOf = (probes: Probes, mesh: Mesh): Place[] =>
  outlyingPlaces(mesh, (place) => {
    const [middle, ...others] = probes(place);
    return [middle, ...others, ...others.map((value) => value / middle)];
  });

const valuesOn = (probes: Probes, mesh: Mesh): number[][] =>
  range(mesh.count).map((cell) => probes(placeOf(mesh, cell)));

const meansOf = (rows: number[][]): number[] =>
  rows[0].map((_, probe) => sum(rows.map((row) => row[probe])) / rows.length);

export function samplingErrorOf(probes: Probes, { lengths, dimensions }: Mesh): (mesh: Mesh) => number {
  const fine = once(() => {
    const rows = valuesOn(
      probes,
      createMesh(
        lengths.map(() => FINE_CELLS[dimensions]),
        lengths,
      ),
    );
    const means = meansOf(rows);
    return {
      means,
      variation: sum(meansOf(rows.map((row) => row.map((value, probe) => Math.abs(value - means[probe]))))),
    };
  });
  return (mesh) => {
    if (Math.min(...mesh.cells) > FINE_CELLS[dimensions] / 3) return 0;
    const { means, variation } = fine();
    const missed = sum(meansOf(valuesOn(probes, mesh)).map((mean, probe) => Math.abs(mean - means[probe])));
    // Something narrow varies about its mean by twice its own amount.
    return (2 * missed) / (variation + 1e-10 * sum(means)) || 0;
  };
}
