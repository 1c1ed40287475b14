/** The columns that every run in time has: means over the gas of its moments and entropies. */
import { distance, sum } from '../../base/arrays';
import { ENTROPY_COLUMNS, stressColumns, vectorColumns } from '../../diagnostics/columns';
import { ABSENT, speciesColumns, speciesMeans } from '../../diagnostics/species-fields';
import { Maxwellian, mergeStates, type FluidState } from '../../phase-space/maxwellian';
import { fluidMeasurements, type Measurements } from '../../phase-space/moments';
import { massesOf, speciesStates } from '../../physics/gases/mixture';
import type { Problem } from '../../physics/problem';
import { meanNumbersOf } from '../plane/fields';
import type { PlaneGas } from '../plane/plane-gas';

export const totalColumns = ({ gas, velocities: { dimensions } }: Problem): string[] => [
  'mass',
  ...vectorColumns('momentum', dimensions),
  'energy',
  ...stressColumns(dimensions),
  ...ENTROPY_COLUMNS,
  ...speciesColumns({ gas }),
];

/** x ln x − x + 1, without the rounding that would swamp it near x = 1. */
function divergence(ratio: number): number {
  const excess = ratio - 1;
  if (Math.abs(excess) < 1e-2)
    return excess * excess * (1 / 2 - excess * (1 / 6 - excess * (1 / 12 - excess / 20)));
  return ratio > 0 ? ratio * Math.log(ratio) - excess : 1;
}

/** ∫ M ln M. */
const entropyOf = ({ density, velocity: { length }, temperature }: FluidState): number =>
  density * (Math.log(density) - (length / 2) * (1 + Math.log(2 * Math.PI * temperature)));

/** The entropy of one Maxwellian relative to another. */
const entropyBetween = (own: FluidState, other: FluidState): number =>
  other.density * divergence(own.density / other.density) +
  (own.density / (2 * other.temperature)) *
    (own.velocity.length * own.temperature * divergence(other.temperature / own.temperature) +
      distance(own.velocity, other.velocity) ** 2);

/** Those of one species, at a density of mass. */
function entropiesOf(gas: PlaneGas, species: number, mean: FluidState): { local: number; global: number } {
  const [{ f, velocities }, { shares, problem }] = [gas.species[species], gas];
  const [maxwellian, local] = [new Maxwellian(velocities), new Float64Array(velocities.count)];
  const found = { local: 0, global: 0 };
  f.forEach((values, node) => {
    const whole = gas.stateAt(node);
    const state = speciesStates(problem.gas, whole)[species];
    // An empty place is as far from the mean Maxwellian as that has mass.
    if (!gas.isSound(whole) || !(state.density > 0))
      return void (found.global += shares[node] * mean.density);
    maxwellian.set(state).fill(local);
    let total = 0;
    for (let point = 0; point < local.length; point++)
      if (local[point] > 1e-200) total += local[point] * divergence(values[point] / local[point]);
    found.local += shares[node] * total;
    found.global += shares[node] * (total + entropyBetween(state, mean));
  });
  return found;
}

export function totalsOf(gas: PlaneGas, cells: readonly Measurements[]): Measurements {
  const [{ problem }, mean] = [gas, gas.meanOf()];
  const entropies = { H: 0, H_local: 0, H_global: 0 };
  speciesStates(problem.gas, mean).forEach((own, species) => {
    if (!(own.density > ABSENT * mean.density)) return;
    // A mixture's entropy counts molecules.
    const weight = problem.gas.mixture ? problem.referenceMass / massesOf(problem.gas)[species] : 1;
    const { local, global } = entropiesOf(gas, species, own);
    entropies.H += entropyOf({ ...own, density: weight * own.density }) + weight * global;
    entropies.H_local += weight * local;
    entropies.H_global += weight * global;
  });
  const columns = [...stressColumns(mean.velocity.length), ...speciesColumns(problem)];
  const means = {
    ...Object.fromEntries(columns.map((name) => [name, sum(cells.map((cell) => cell.weight * cell[name]))])),
    ...meanNumbersOf(gas),
  };
  const amounts = speciesColumns(problem, ['number', 'fraction']);
  const weighted = cells.map((cell) => ({
    ...cell,
    ...Object.fromEntries(amounts.map((name) => [name, cell.weight * cell[name]])),
  }));
  return { ...fluidMeasurements(mean), ...means, ...speciesMeans(problem, weighted, means), ...entropies };
}

/** How far the gas is from one Maxwellian, or has come from its start: a share of its density, thermal speed or temperature. */
export function stirringOf({ initial }: Problem, gas: PlaneGas): number {
  const [now, start] = [gas.meanOf(), mergeStates(initial.typicalStates)];
  const moved = Math.max(
    distance(now.velocity, start.velocity) / Math.sqrt(start.temperature),
    Math.abs(now.temperature / start.temperature - 1),
    Math.abs(now.density / start.density - 1),
  );
  // The mean of a formula is known only roughly, and a weak flow must not be judged by that.
  return Math.max(gas.disturbance / now.density, initial.maxwelliansAt ? Math.min(1, moved) : 0);
}
