import { InputError } from '../base/errors';
import { formatNumber } from '../base/number-format';
import { warn, type Warning } from '../base/warnings';
import { mergeStates } from '../phase-space/maxwellian';
import { somePlaces } from '../phase-space/mesh';
import type { InitialCondition } from '../physics/initial/initial-condition';
import { survey } from '../physics/initial/tabulated';
import type { Problem } from '../physics/problem';
import type { Advice } from './approach';

function checkStart(
  { velocities, mesh }: Problem,
  initial: InitialCondition,
  whose: string,
  advice: Advice,
): Warning[] {
  const { isUniform } = initial;
  const { typicalStates, emptyPlace } = survey(velocities, somePlaces(mesh, isUniform ? 1 : 4), initial.fill);
  const [wanted, held] = [
    mergeStates(initial.typicalStates),
    emptyPlace ? { density: 0, temperature: 0 } : mergeStates(typicalStates),
  ];
  const [mass, temperature] = [held.density / wanted.density, held.temperature / wanted.temperature];
  const remedy = advice.boxTooSmall ? advice.widen : advice.refine;
  const finding = `the grid holds ${formatNumber(100 * mass)}% of the initial mass${whose}, at ${formatNumber(temperature)} times its temperature.`;
  if (emptyPlace || temperature > 1000 || (isUniform && !(mass > 0.5 && mass < 2)))
    throw new InputError(remedy.key, `${finding} ${remedy.text}`);
  const wrong = isUniform && Math.max(Math.abs(mass - 1), Math.abs(temperature - 1)) > 0.005;
  return wrong ? [warn('initial-moments', `T${finding.slice(1)}`, remedy)] : [];
}

/** Refuses a box or a grid that loses the initial f, and warns if its moments come out wrong. */
export function checkInitialOnGrid(problem: Problem, advice: Advice): Warning[] {
  const { initial } = problem;
  // Where f varies, a species may well be absent from the few cells that are looked at.
  if (!initial.species || !initial.isUniform) return checkStart(problem, initial, '', advice);
  return initial.species
    .flatMap((start, species) =>
      start.typicalStates.length > 0 ? checkStart(problem, start, ` of species ${species + 1}`, advice) : [],
    )
    .slice(0, 1);
}
