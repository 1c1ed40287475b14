/** What Monte Carlo needs of a kernel: a pair's rate, a bound on that, and random deflections. */
import { cumsum } from 'd3-array';
import { remembered } from '../../base/memo';
import type { Random } from '../../base/random';
import { isPowerLaw, lawOf, type KernelLaw } from './kernel';
import { angularRule } from './kernel-means';

export interface Scatterer {
  /** The mean of the kernel's shape over the sphere, at a relative speed. */
  rate(g: number): number;
  /** The largest such rate up to a speed. */
  bound(fastest: number): number;
  /** A random χ. The nodes of a fine rule are drawn by their weights, so every smooth mean over χ is right. */
  deflection(g: number, random: Random): number;
}

interface AngleTable {
  angles: Float64Array;
  totals: Float64Array;
  rate: number;
}

function tableAt(law: KernelLaw, dimensions: number, g: number): AngleTable {
  const { nodes, weights } = angularRule(law, dimensions, g);
  const totals = cumsum(weights);
  return { angles: Float64Array.from(nodes), totals, rate: totals[totals.length - 1] };
}

function powerLawScatterer(law: KernelLaw, dimensions: number): Scatterer {
  const { angles, totals, rate: unit } = tableAt(law, dimensions, 1);
  const rate = (g: number): number => unit * g ** law.exponent;
  return { rate, bound: rate, deflection: (_g, random) => angles[random.pick(totals)] };
}

/** Fewer than one pair in a million is slower than the fastest by so many octaves. */
const [TABLES_PER_OCTAVE, OCTAVES] = [96, 12];

/** Between two tables, the kernel is linear in log g. */
function tabulatedScatterer(law: KernelLaw, dimensions: number): Scatterer {
  const [tables, bounds] = [new Map<number, AngleTable>(), new Map<number, number>()];
  const placeOf = (g: number): number => TABLES_PER_OCTAVE * Math.log2(Math.max(g, 1e-12));
  const table = (index: number): AngleTable => {
    let found = tables.get(index);
    if (!found) tables.set(index, (found = tableAt(law, dimensions, 2 ** (index / TABLES_PER_OCTAVE))));
    return found;
  };
  const rate = (g: number): number => {
    const place = placeOf(g);
    const index = Math.floor(place);
    return (index + 1 - place) * table(index).rate + (place - index) * table(index + 1).rate;
  };
  return {
    rate,
    bound(fastest) {
      const top = Math.ceil(placeOf(fastest));
      if (!bounds.has(top)) {
        const below = Array.from(
          { length: TABLES_PER_OCTAVE * OCTAVES },
          (_, step) => table(top - step).rate,
        );
        bounds.set(top, Math.max(...below));
      }
      return bounds.get(top) as number;
    },
    deflection(g, random) {
      const place = placeOf(g);
      const index = Math.floor(place);
      const isUpper = random.uniform() * rate(g) < (place - index) * table(index + 1).rate;
      const { angles, totals } = table(index + Number(isUpper));
      return angles[random.pick(totals)];
    },
  };
}

const scatterers = remembered(
  (law: KernelLaw, dimensions: number): Scatterer =>
    (isPowerLaw(law) ? powerLawScatterer : tabulatedScatterer)(law, dimensions),
  4,
);

export const scattererOf = (law: KernelLaw, dimensions: number): Scatterer =>
  scatterers(lawOf(law), dimensions);

/** Turns a vector of 2 or 3 numbers by χ, towards a random side. `spare` is as long, and is overwritten. */
export function deflect(vector: Float64Array, chi: number, random: Random, spare: Float64Array): void {
  let [square, along, across] = [0, 0, 0];
  for (let axis = 0; axis < vector.length; axis++) square += vector[axis] ** 2;
  if (square === 0) return;
  // The part of a random direction that is across the vector. One nearly along it would lose digits.
  while (across < 1e-4) {
    random.direction(1, spare);
    along = 0;
    for (let axis = 0; axis < vector.length; axis++) along += spare[axis] * vector[axis];
    across = 1 - (along * along) / square;
  }
  const sideways = Math.sin(chi) * Math.sqrt(square / across);
  const forwards = Math.cos(chi) - (sideways * along) / square;
  for (let axis = 0; axis < vector.length; axis++)
    vector[axis] = forwards * vector[axis] + sideways * spare[axis];
}
