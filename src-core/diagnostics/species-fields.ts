/** What is reported of each species of a mixture. */
import { sum } from '../base/arrays';
import type { FluidState } from '../phase-space/maxwellian';
import type { Measurements } from '../phase-space/moments';
import { AXIS_NAMES } from '../phase-space/velocity-grid';
import { massesOf, meanMassOf } from '../physics/gases/mixture';
import type { Problem } from '../physics/problem';
import type { Quantity } from './diagnostic';

export const SPECIES_QUANTITIES: readonly Quantity[] = [
  { pattern: /^number_(\d)$/, label: 'n_{$1}', unit: '1/m³' },
  { pattern: /^fraction_(\d)$/, label: 'X_{$1}' },
  { pattern: /^shock_lag_\d$/, unit: 'm' },
  { pattern: /^velocity_(.)_(\d)$/, label: 'u_{$1,$2}', unit: 'm/s' },
];

const FIELDS = ['number', 'fraction', ...AXIS_NAMES.map((axis) => `velocity_${axis}`), 'temperature'];

/** Species count from 1. None for a single gas. */
export const speciesColumns = (
  { gas }: { gas: Pick<Problem['gas'], 'mixture'> },
  fields = FIELDS,
): string[] => (gas.mixture ?? []).flatMap((_, species) => fields.map((field) => `${field}_${species + 1}`));

/** A species with less than this share of the molecules has no velocity or temperature but rounding, and is given those of the gas. */
export const ABSENT = 1e-10;

/**
 * Those columns, and the `temperature` of the gas, which is p/n. `parts` are the moments of each species' own f, and `whole` those of
 * their sum. Nothing for a single gas.
 */
export function speciesMeasurements(
  { gas, referenceMass }: Pick<Problem, 'gas' | 'referenceMass'>,
  parts: readonly FluidState[],
  whole: FluidState,
): Measurements {
  if (!gas.mixture) return {};
  const masses = massesOf(gas);
  const numbers = parts.map(({ density }, species) => density / masses[species]);
  const temperature = (whole.density * whole.temperature) / (sum(numbers) * referenceMass);
  const values: Measurements = { temperature };
  parts.forEach((part, species) => {
    const [count, fraction] = [species + 1, numbers[species] / sum(numbers)];
    const isThere = fraction > ABSENT && part.temperature > 0;
    values[`number_${count}`] = numbers[species];
    values[`fraction_${count}`] = fraction;
    (isThere ? part : whole).velocity.forEach(
      (speed, axis) => (values[`velocity_${AXIS_NAMES[axis]}_${count}`] = speed),
    );
    values[`temperature_${count}`] = isThere
      ? (part.temperature * masses[species]) / referenceMass
      : temperature;
  });
  return values;
}

/** The mean of a value over some cells, by a weight that each has. NaN if none has any. */
export function weightedMean(cells: readonly Measurements[], name: string, weight: string): number {
  const weights = cells.map((cell) => Math.max(0, cell[weight]));
  return sum(cells.map((cell, index) => weights[index] * cell[name])) / sum(weights);
}

/**
 * Those columns of the series that are not plain means, since a cell without a species says nothing of it. The velocities are
 * those of each species' whole mass, and the temperatures are weighed by its fraction.
 */
export function speciesMeans(
  problem: Pick<Problem, 'gas'>,
  cells: readonly Measurements[],
  means: Measurements,
): Measurements {
  const values: Measurements = {};
  const numbers = speciesColumns(problem, ['number']);
  numbers.forEach((number, species) => {
    const [fraction, temperature] = ['fraction', 'temperature'].map((field) => `${field}_${species + 1}`);
    values[fraction] = means[number] / sum(numbers.map((each) => means[each]));
    if (cells.length === 1 || values[fraction] <= ABSENT) return;
    values[temperature] = weightedMean(cells, temperature, fraction);
    for (const name of AXIS_NAMES.map((axis) => `velocity_${axis}_${species + 1}`))
      values[name] = weightedMean(cells, name, number);
  });
  return values;
}

/** The `temperature` that is reported of a state. */
export const reportedTemperature = (
  { gas, referenceMass }: Pick<Problem, 'gas' | 'referenceMass'>,
  state: FluidState,
): number => (gas.mixture ? (state.temperature * meanMassOf(gas, state)) / referenceMass : state.temperature);

/** Each species' share of the mass, in a cell or a row of the series. Nothing for a single gas. */
export const compositionIn = (
  { gas }: Pick<Problem, 'gas'>,
  row: Measurements,
): Pick<FluidState, 'composition'> =>
  gas.mixture
    ? {
        composition: massesOf(gas).map(
          (mass, species) => (mass * Math.max(0, row[`number_${species + 1}`])) / row.mass,
        ),
      }
    : {};

/** The state of the whole gas in a cell. */
export function stateIn(
  problem: Pick<Problem, 'gas' | 'referenceMass' | 'velocities'>,
  cell: Measurements,
): FluidState {
  const axes = AXIS_NAMES.slice(0, problem.velocities.dimensions);
  const atUnit = {
    density: cell.mass,
    velocity: axes.map((axis) => cell[`momentum_${axis}`] / cell.mass),
    temperature: 1,
    ...compositionIn(problem, cell),
  };
  return { ...atUnit, temperature: cell.temperature / reportedTemperature(problem, atUnit) };
}
