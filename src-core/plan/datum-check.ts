import type { Advice } from '../analysis/advice';
import { warn, type Warning } from '../analysis/warnings';
import { gridOf } from '../case/resolved';
import { formatNumber } from '../formats/numbers';
import { InputError } from '../problems';
import { meshOf, somePlaces } from '../transport/mesh';
import { survey } from '../velocity/initial/tabulated';
import { mergeStates } from '../velocity/maxwellian';
import type { Resolution } from './resolve';

/** Refuses a box that misses the datum or a grid that it falls through, and warns if its moments come out wrong. */
export function checkDatumOnGrid({ resolved, datum }: Resolution, advice: Advice): Warning[] {
  if (resolved.method.type === 'monte-carlo') return [];
  const uniform = datum.crest === undefined;
  const { outline, emptyPlace } = survey(
    gridOf(resolved),
    somePlaces(meshOf(resolved), uniform ? 1 : 4),
    datum.fill,
  );
  const [wanted, held] = [
    mergeStates(datum.outline),
    emptyPlace ? { density: 0, temperature: 0 } : mergeStates(outline),
  ];
  const [mass, heat] = [held.density / wanted.density, held.temperature / wanted.temperature];
  const remedy = advice.boxTooSmall ? advice.widen : advice.refine;
  const finding = `the grid holds ${formatNumber(100 * mass)}% of the initial mass, at ${formatNumber(heat)} times its temperature.`;
  if (emptyPlace || heat > 1000 || (uniform && !(mass > 0.5 && mass < 2)))
    throw new InputError(remedy.key, `${finding} ${remedy.text}`);
  const wrong = uniform && Math.max(Math.abs(mass - 1), Math.abs(heat - 1)) > 0.005;
  return wrong ? [warn('initial-moments', `T${finding.slice(1)}`, remedy)] : [];
}
