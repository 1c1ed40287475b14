/** The start of a mixture: that of the whole gas, and that of each species. */
import { mergeStates, type FluidState } from '../../phase-space/maxwellian';
import type { Place } from '../../phase-space/mesh';
import type { VelocityGrid } from '../../phase-space/velocity-grid';
import type { Gas } from '../gases/gas';
import { asAlone, speciesOf, speciesStates } from '../gases/mixture';
import type { InitialCondition } from './initial-condition';
import { sumOfMaxwellians } from './maxwellian-sums';
import { survey } from './tabulated';

const fillOfAll =
  (species: readonly InitialCondition[]): InitialCondition['fill'] =>
  (grid, target, place) => {
    const part = new Float64Array(target.length);
    target.fill(0);
    for (const { fill } of species) {
      fill(grid, part, place);
      for (let point = 0; point < part.length; point++) target[point] += part[point];
    }
  };

/** A heavy gas that starts hot ends narrower than it starts. */
function joined(
  gas: Gas,
  whole: Omit<InitialCondition, 'fill' | 'coldestTemperature'>,
  species: InitialCondition[],
): InitialCondition {
  const settled = speciesStates(gas, mergeStates(whole.typicalStates)).filter(({ density }) => density > 0);
  return {
    ...whole,
    species,
    fill: fillOfAll(species),
    coldestTemperature: Math.min(
      ...species.map(({ coldestTemperature }) => coldestTemperature),
      ...settled.map(({ temperature }) => temperature),
    ),
    exact: undefined,
    createSampler: undefined,
  };
}

/** From a sum of Maxwellians that each have a composition. A species that is nowhere has no states. */
export function splitBySpecies(gas: Gas, whole: InitialCondition): InitialCondition {
  const species = speciesOf(gas).map((index): InitialCondition => {
    const own = (states: readonly FluidState[] = []): FluidState[] =>
      states.map((state) => speciesStates(gas, state)[index]).filter(({ density }) => density > 0);
    const maxwelliansAt: InitialCondition['maxwelliansAt'] = (place) => own(whole.maxwelliansAt?.(place));
    return {
      ...sumOfMaxwellians(own(whole.typicalStates)),
      isUniform: whole.isUniform,
      extremeStates: own(whole.extremeStates),
      exact: undefined,
      maxwelliansAt,
      fill: (grid, target, place) => sumOfMaxwellians(maxwelliansAt(place)).fill(grid, target, place),
    };
  });
  return joined(gas, whole, species);
}

/** From the start of each species. */
export function joinSpecies(gas: Gas, species: InitialCondition[]): InitialCondition {
  const ofAll = (statesOf: (each: InitialCondition) => FluidState[] | undefined): FluidState[] =>
    species.flatMap((each, index) => statesOf(each)?.map((state) => asAlone(gas, index, state)) ?? []);
  const misses = species.flatMap(({ missedBy }) => missedBy ?? []);
  const whole = {
    typicalStates: ofAll(({ typicalStates }) => typicalStates),
    extremeStates: ofAll(({ extremeStates }) => extremeStates),
    isUniform: species.every(({ isUniform }) => isUniform),
    peakDensityRatio: Math.max(...species.map(({ peakDensityRatio = 1 }) => peakDensityRatio)),
    ...(misses.length > 0 && { missedBy: (mesh) => Math.max(...misses.map((missedBy) => missedBy(mesh))) }),
  } satisfies Partial<InitialCondition>;
  return joined(gas, whole, species);
}

/** The start of each species; of a single gas, its own. */
export const startsOf = (initial: InitialCondition): InitialCondition[] => initial.species ?? [initial];

/** The moments of each species at some places, as sums over a grid. Merged, they are the mean state of the gas there. */
export const surveyedStates = (
  gas: Gas,
  initial: InitialCondition,
  grid: VelocityGrid,
  places: readonly Place[],
): FluidState[] =>
  startsOf(initial).flatMap(({ fill }, species) =>
    survey(grid, places, fill).typicalStates.map((state) =>
      gas.mixture ? asAlone(gas, species, state) : state,
    ),
  );
