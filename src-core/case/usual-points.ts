import { repeat } from '../base/arrays';
import { hasUnlikeMasses } from '../physics/gases/mixture';
import { chooseHalfWidth, gridErrorOf, type Contents } from './box';
import { eachAxis } from './resolved';
import { DEFAULTS, type Case } from './schema';

const SIZES = [DEFAULTS.points, 48, 64];

/** The spectrum of the heaviest species at the highest mode, with which the rates of relaxation are good to about half a per cent. */
export const UNLIKE_GRID_ERROR = 4.5e-3;

/** The points of a case that gives neither them nor an accuracy. Unequal masses need a box for the lightest and a spacing for the heaviest. */
export function usualPoints(
  { velocity: { dimensions, halfWidth }, method }: Case,
  contents: Contents,
): number {
  if (!hasUnlikeMasses(contents.gas) || method?.type === 'monte-carlo') return DEFAULTS.points;
  const resolves = (size: number): boolean => {
    const points = repeat(size, dimensions);
    return (
      gridErrorOf(contents, points, eachAxis(halfWidth ?? chooseHalfWidth(contents, points), dimensions)) <=
      UNLIKE_GRID_ERROR
    );
  };
  return SIZES.find(resolves) ?? Math.max(...SIZES);
}
